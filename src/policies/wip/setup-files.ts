import type { Context } from '../../core/policy.ts';
import { CONFIG_FILE, OWN_REVIEWERS, SKILL_FILE } from '../../project/paths.ts';

/** The files outside the runtime that `init` writes. */
export async function setupFiles({ agents, config }: Context): Promise<string[]> {
  const wired = await Promise.all(
    agents.filter(({ name }) => config.agents.some((each) => each === name)).map((entry) => entry.load()),
  );
  const ofAgents = wired.flatMap(({ wiring, reviewerFile }) => [wiring.file, ...OWN_REVIEWERS.map(reviewerFile)]);
  return [CONFIG_FILE, SKILL_FILE, 'VOICE-AND-TONE.md', ...ofAgents];
}
