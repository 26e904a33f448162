// Two ways in which an agent drops every hook without a word. hookctl cannot prevent them, only say so in time.
import { join } from 'node:path';
import { readText } from '../../base/encoding.ts';
import { conflictLine } from '../../base/conflict-line.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { detectRemote, detectTrunk } from '../../project/branches.ts';
import { git } from '../../project/git.ts';
import { CONFIG_FILE } from '../../project/paths.ts';

/** The hooks outlive a change to their file by a few seconds, which is long enough for the call that made it. */
export function warnOfConflictedWiring({ project, agent }: Context): Decision[] {
  const { file } = agent.wiring;
  if (conflictLine(readText(join(project.setupRoot, file)) ?? '') === undefined) return [];
  const text = `Health: ${file} has conflict markers, so every hook is off until they are gone. Resolve that file first, or undo the merge.`;
  return [{ kind: 'inform', agent: text, person: text }];
}

export async function warnOfUnpushedSetup({ project, config }: Context): Promise<Decision[]> {
  const { setupRoot, isSetUp } = project;
  if (!isSetUp) return [];
  const [remote, trunk] = await Promise.all([detectRemote(setupRoot, config), detectTrunk(setupRoot, config)]);
  const listed = await git(setupRoot, 'ls-tree', `refs/remotes/${remote}/${trunk}`, CONFIG_FILE);
  if (listed !== '') return [];
  const person = `Health: hookctl's set-up is not on ${remote}/${trunk} yet, so a session started with --worktree has no hooks. Commit and push it.`;
  return [{ kind: 'inform', person }];
}
