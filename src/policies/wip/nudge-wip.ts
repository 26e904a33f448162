import type { Decision } from '../../core/decision.ts';
import { runGit } from '../../project/git.ts';
import { findCheckout } from '../../project/root.ts';
import type { StateFile } from '../../project/state/store.ts';
import { age, oneLine, plural } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { measureLocalWork, type Uncommitted, type Unpushed } from './measure.ts';

const MAX_FILES_NAMED = 3;
const TOLD: StateFile<{ ofMissingGit: boolean }> = {
  name: 'wip',
  scope: 'session',
  empty: () => ({ ofMissingGit: false }),
};

function uncommittedLine({ lines, files, isLowerBound }: Uncommitted, { config }: Context): string | undefined {
  if (lines < config.wip.lines) return undefined;
  const figure = `${isLowerBound ? 'at least ' : ''}${plural(lines, 'uncommitted line')} in ${plural(files, 'file')}`;
  return `WIP: ${figure}. Commit what is finished before starting more.`;
}

function staleLine({ modified }: Uncommitted, { config }: Context): string | undefined {
  const cutOff = Date.now() - config.wip.hours * 3_600_000;
  const stale = modified.filter(({ savedAt }) => savedAt < cutOff).sort((a, b) => a.savedAt - b.savedAt);
  if (!stale[0]) return undefined;
  const names = stale.slice(0, MAX_FILES_NAMED).map(({ name }) => oneLine(name, 80));
  const list = names.join(', ') + (stale.length > names.length ? ', …' : '');
  const figure = `${plural(stale.length, 'tracked file')} left modified for over ${plural(config.wip.hours, 'hour')}`;
  return `WIP: ${figure}, the oldest for ${age(Date.now() - stale[0].savedAt)} (${list}). Commit or revert the changes.`;
}

function unpushedLine({ commits, branch }: Unpushed, context: Context): string | undefined {
  if (commits < context.config.wip.commits) return undefined;
  const next = branch ? `Push with: ${context.hint('push-watch')}` : 'Put them on a branch, then push it.';
  return `WIP: ${plural(commits, 'unpushed commit')}${branch ? ` on ${oneLine(branch, 80)}` : ''}. ${next}`;
}

/** Silence would pass for "nothing is piling up", so the person hears this once. */
async function reportMissingGit({ project, state }: Context): Promise<Decision[]> {
  if (!findCheckout(project.root) || state.read(TOLD).ofMissingGit) return [];
  if ((await runGit(project.root, ['--version'])).status === 0) return [];
  state.update(TOLD, (told) => (told.ofMissingGit = true));
  return [{ kind: 'inform', person: 'hookctl cannot run git, so it cannot report piled-up work. Put git on PATH.' }];
}

export async function nudgeWip(context: Context): Promise<Decision[]> {
  const { uncommitted, unpushed } = await measureLocalWork(context);
  if (!uncommitted && !unpushed) return reportMissingGit(context);
  const lines = [
    uncommitted && uncommittedLine(uncommitted, context),
    uncommitted && staleLine(uncommitted, context),
    unpushed && unpushedLine(unpushed, context),
  ];
  const text = lines.filter(Boolean).join('\n');
  return text ? [{ kind: 'inform', agent: text, person: text }] : [];
}
