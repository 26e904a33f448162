// What a recursive removal would take.
import { lstatSync } from 'node:fs';
import { dirname, join } from 'node:path';
import type { Context } from '../../../core/policy.ts';
import { relativeTo } from '../../../project/root.ts';
import { UNKNOWN } from '../../../readers/shell/analysis.ts';
import { isFolder } from '../../../readers/shell/files.ts';
import { holds, placeOf } from '../places.ts';
import { inSubmodules, inWorktreesUnder } from './inner-checkouts.ts';
import { unpushedCommits } from './lost-commits.ts';
import { asUntracked, lostChanges, lostSecrets, untrackedNames } from './lost-files.ts';
import { together, type Loss } from './loss.ts';
import { isBuildFolder } from './made-again.ts';
import type { Target } from './removal-targets.ts';
import type { Opener, Repository } from './repository.ts';

function pathspecsOf({ top }: Repository, { path, names }: Target): string[] {
  const name = relativeTo(top, path) ?? '';
  if (names === undefined) return [name ? `:(top,literal)${name}` : ':/'];
  const glob = `:(top,glob)${name && `${name.replace(/[[\]*?\\]/g, '\\$&')}/`}**/${names}`;
  return [glob, `${glob}/**`];
}

async function lostIn(repository: Repository, targets: Target[], open: Opener): Promise<Loss[]> {
  const pathspecs = targets.flatMap((target) => pathspecsOf(repository, target));
  const whole = targets.filter(({ names }) => !names).map(({ path }) => path);
  const names = await untrackedNames(repository, pathspecs);
  const files = names.filter((name) => !name.endsWith('/'));
  const clones = names
    .filter((name) => name.endsWith('/'))
    .flatMap((name) => open(join(repository.top, name)) ?? [])
    .filter(({ commonDir }) => commonDir !== repository.commonDir);
  const losses = await together(
    lostChanges(repository, pathspecs, true),
    asUntracked(repository, files),
    lostSecrets(repository, pathspecs),
    whole.some((path) => holds(path, repository.commonDir)) ? unpushedCommits(repository) : [],
    inSubmodules(repository, pathspecs),
    inWorktreesUnder(repository, whole),
    ...clones.map((clone) => lostIn(clone, [{ path: clone.top }], open)),
  );
  const isTaken = (file: string): boolean => targets.some(({ path, takes }) => takes?.(file) ?? holds(path, file));
  return losses.filter((loss) => !('path' in loss) || isTaken(loss.path));
}

export async function removalLosses(targets: Target[], open: Opener, context: Context): Promise<Loss[]> {
  const losses: Loss[] = [];
  const byTop = new Map<string, { repository: Repository; targets: Target[] }>();
  for (const target of targets) {
    const { path, names } = target;
    const place = placeOf(names === undefined ? path : join(path, 'x'), context);
    if (place === 'outside') losses.push({ kind: 'outside', path });
    const stats = place === 'project' && names !== UNKNOWN && lstatSync(path, { throwIfNoEntry: false });
    if (!stats || stats.isSymbolicLink()) continue;
    const around = open(isFolder(path) ? path : dirname(path));
    if (around) {
      const group = byTop.get(around.top) ?? { repository: { ...around, cwd: around.top }, targets: [] };
      group.targets.push(target);
      byTop.set(around.top, group);
    } else if (!names && !isBuildFolder(path)) {
      losses.push({ kind: 'untracked', path });
    }
  }
  return together(losses, ...[...byTop.values()].map((group) => lostIn(group.repository, group.targets, open)));
}
