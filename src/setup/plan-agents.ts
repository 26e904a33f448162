import testReviewer from '../../templates/agents/review-test.md?raw';
import voiceReviewer from '../../templates/agents/voice-and-tone-lead.md?raw';
import hooksBuilder from '../../templates/skills/hooks-builder/SKILL.md?raw';
import { agentFile } from '../agents/claude/files.ts';
import { oneLine } from '../base/format.ts';
import type { Config } from '../project/config/schema.ts';
import type { Draft } from './draft.ts';
import type { InitContext } from './init-context.ts';
import { isUnedited, saysTheSame, sealed } from './seal.ts';
import { shieldMarkdown } from './tidy/shield.ts';

const VOICE_REVIEWER = 'voice-and-tone-lead';

const FILES: { name: string; template: string; isWanted(config: Config): boolean }[] = [
  {
    name: agentFile(VOICE_REVIEWER),
    template: voiceReviewer,
    isWanted: ({ voice, reviews }) => voice.enabled || reviews.some(({ agent }) => agent === VOICE_REVIEWER),
  },
  { name: agentFile('review-test'), template: testReviewer, isWanted: ({ testReview }) => testReview.enabled },
  {
    name: '.claude/skills/hooks-builder/SKILL.md',
    template: hooksBuilder,
    isWanted: ({ hooksBuilder: skill }) => skill.enabled,
  },
];

/** Makes a file hold `wanted`, or removes it where nothing is wanted, unless the user has edited it. */
function planFile(draft: Draft, name: string, guide: string, wanted?: string): void {
  const saved = draft.read(name);
  if (saved !== undefined && !isUnedited(saved, guide)) draft.notes.push(`Kept your version of ${name}.`);
  else if (wanted === undefined) draft.remove(name);
  else if (!saysTheSame(saved ?? '', wanted)) draft.write(name, wanted);
}

/** The reviewer agents and the skill. */
export function planAgents({ draft, config }: InitContext): void {
  const guide = oneLine(config.voice.guide);
  for (const { name, template, isWanted } of FILES) {
    const body = shieldMarkdown(template.replaceAll('{{guide}}', () => guide));
    planFile(draft, name, guide, isWanted(config) ? sealed(body, 'init keeps this file up to date') : undefined);
  }
}

export function planAgentsRemoval(draft: Draft, guide: string): void {
  for (const { name } of FILES) planFile(draft, name, guide);
}
