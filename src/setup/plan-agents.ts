import testReviewer from '../../templates/agents/review-test.md?raw';
import voiceReviewer from '../../templates/agents/voice-and-tone-lead.md?raw';
import hooksBuilder from '../../templates/skills/hooks-builder/SKILL.md?raw';
import type { Config } from '../project/config/schema.ts';
import { fingerprint } from '../base/fingerprint.ts';
import { oneLine } from '../base/format.ts';
import type { Draft } from './draft.ts';
import { normaliseText } from '../base/encoding.ts';
import { agentFile } from '../agents/claude/files.ts';

const TEMPLATES: Record<string, string> = {
  [agentFile('voice-and-tone-lead')]: voiceReviewer,
  [agentFile('review-test')]: testReviewer,
  '.claude/skills/hooks-builder/SKILL.md': hooksBuilder,
};

const SEAL_START = '\n<!-- hookctl ';

/** The seal lets any later version tell a file that it may replace from one that the user made their own. */
function sealed(body: string): string {
  return `${body}${SEAL_START}${fingerprint(body)}: init keeps this file up to date until you edit it. -->\n`;
}

function isUnedited(saved: string): boolean {
  const text = normaliseText(saved);
  return text === sealed(text.slice(0, text.lastIndexOf(SEAL_START)));
}

/** The reviewer agents and the skill. */
export function planAgents(draft: Draft, config: Config): void {
  for (const [name, template] of Object.entries(TEMPLATES)) {
    const saved = draft.read(name);
    const current = sealed(template.replaceAll('{{guide}}', () => oneLine(config.voice.guide)));
    if (saved !== undefined && !isUnedited(saved)) draft.notes.push(`Kept your version of ${name}.`);
    else if (normaliseText(saved ?? '') !== current) draft.write(name, current);
  }
}

export function planAgentsRemoval(draft: Draft): void {
  for (const name of Object.keys(TEMPLATES)) {
    const saved = draft.read(name);
    if (saved === undefined) continue;
    if (isUnedited(saved)) draft.remove(name);
    else draft.notes.push(`Kept your version of ${name}.`);
  }
}
