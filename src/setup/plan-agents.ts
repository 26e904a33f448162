import { dirname, join } from 'node:path';
import testReviewer from '../../templates/agents/review-test.md?raw';
import voiceReviewer from '../../templates/agents/voice-and-tone-lead.md?raw';
import hooksBuilder from '../../templates/skills/hooks-builder/SKILL.md?raw';
import { agentFile } from '../agents/claude/files.ts';
import { loadAgents } from '../agents/table.ts';
import { normaliseText } from '../base/encoding.ts';
import { oneLine } from '../base/format.ts';
import { namesIn } from '../base/list-folder.ts';
import type { ReviewerText } from '../core/agent-setup.ts';
import type { Agent } from '../core/agent.ts';
import type { Config } from '../project/config/schema.ts';
import { SKILL_FILE } from '../project/paths.ts';
import type { Draft } from './draft.ts';
import type { InitContext } from './init-context.ts';
import { isUnedited, saysTheSame, sealed } from './seal.ts';
import { shieldMarkdown } from './tidy/shield.ts';

const VOICE_REVIEWER = 'voice-and-tone-lead';
const TEMPLATES = new Map([
  [VOICE_REVIEWER, voiceReviewer],
  ['review-test', testReviewer],
]);
const PROMISE = 'init keeps this file up to date';

function wantedReviewers({ voice, reviews, testReview }: Config): string[] {
  const names = [
    ...(voice.enabled ? [VOICE_REVIEWER, voice.agent] : []),
    ...reviews.map(({ agent }) => agent),
    ...(testReview.enabled ? ['review-test'] : []),
  ];
  return [...new Set(names)].filter((name) => /^[\w-]+$/.test(name));
}

/** Makes a file hold `wanted`, or removes it where nothing is wanted, unless the user has edited it. */
function planFile(draft: Draft, name: string, guide: string, wanted?: string): void {
  const saved = draft.read(name);
  const body =
    wanted && (name.endsWith('.md') ? sealed(shieldMarkdown(wanted), PROMISE) : sealed(wanted, PROMISE, '# '));
  if (saved !== undefined && !isUnedited(saved, guide)) draft.notes.push(`Kept your version of ${name}.`);
  else if (body === undefined) draft.remove(name);
  else if (!saysTheSame(saved ?? '', body)) draft.write(name, body);
}

const templateOf = (name: string, guide: string): string | undefined =>
  TEMPLATES.get(name)?.replaceAll('{{guide}}', () => guide);

/** The team's own version of a reviewer, in Claude Code's format, is the one that every agent gets. */
function readReviewer(draft: Draft, name: string, guide: string): ReviewerText | undefined {
  const saved = draft.read(agentFile(name));
  const text = saved !== undefined && !isUnedited(saved, guide) ? saved : templateOf(name, guide);
  const [, frontMatter = '', body] = /^---\s*\n([^]*?)\n---\s*\n([^]*)$/.exec(normaliseText(text ?? '')) ?? [];
  const written = /^description:[ >|+-]*(.*(?:\n +.*)*)/m.exec(frontMatter)?.[1] ?? '';
  const description = oneLine(written, 1000).replace(/^(["'])(.*)\1$/, '$2') || `The ${name} reviewer.`;
  const instructions = body?.replace(/^<!-- (hookctl|markdownlint-|prettier-).*-->$/gm, '').trim();
  return instructions ? { name, description, instructions } : undefined;
}

/** `reviewers` is empty for an agent that is not wired. */
function planConverted(draft: Draft, { reviewerFile, setup }: Agent, reviewers: ReviewerText[], guide: string): void {
  if (!setup?.renderReviewer) return;
  const wanted = new Map(reviewers.map((reviewer) => [reviewerFile(reviewer.name), setup.renderReviewer?.(reviewer)]));
  const folder = dirname(reviewerFile('any'));
  const present = namesIn(join(draft.root, folder))
    .filter((name) => /\.(md|toml)$/.test(name))
    .map((name) => `${folder}/${name}`);
  const earlier = present.filter((name) => draft.read(name)?.includes('<!-- hookctl '));
  for (const name of new Set([...wanted.keys(), ...earlier])) planFile(draft, name, guide, wanted.get(name));
}

/** The reviewers, in each agent's format, and the skill. */
export async function planAgents({ draft, config }: InitContext): Promise<void> {
  const guide = oneLine(config.voice.guide);
  const names = wantedReviewers(config);
  const wired = await loadAgents(config);
  const usesOriginals = wired.some(({ reviewerFile }) => reviewerFile === agentFile);
  for (const name of TEMPLATES.keys()) {
    planFile(
      draft,
      agentFile(name),
      guide,
      usesOriginals && names.includes(name) ? templateOf(name, guide) : undefined,
    );
  }
  planFile(draft, SKILL_FILE, guide, usesOriginals && config.hooksBuilder.enabled ? hooksBuilder : undefined);
  const reviewers = names.flatMap((name) => readReviewer(draft, name, guide) ?? []);
  for (const agent of await loadAgents()) planConverted(draft, agent, wired.includes(agent) ? reviewers : [], guide);
}

export async function planAgentsRemoval(draft: Draft, guide: string): Promise<void> {
  for (const name of [...[...TEMPLATES.keys()].map(agentFile), SKILL_FILE]) planFile(draft, name, guide);
  for (const agent of await loadAgents()) planConverted(draft, agent, [], guide);
}
