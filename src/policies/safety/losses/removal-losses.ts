// What a recursive removal would take.
import { lstatSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { Context } from '../../../core/policy.ts';
import { realPath, relativeTo } from '../../../project/root.ts';
import { isKnown, UNKNOWN, type Run } from '../../../readers/shell/analysis.ts';
import { hasWildcard, isFolder, matchFiles, pathOf } from '../../../readers/shell/files.ts';
import { parseOptions } from '../../../readers/shell/options.ts';
import { placeOf } from '../places.ts';
import { unpushedCommits } from './lost-commits.ts';
import { asUntracked, lostChanges, lostSecrets, untrackedNames } from './lost-files.ts';
import type { Loss } from './loss.ts';
import type { Repository, repositoryOpener } from './repository.ts';

type Opener = ReturnType<typeof repositoryOpener>;

/** All that there is to go by where git is not. */
const BUILD_FOLDER = /^(dist|build|out|target|coverage|tmp|\.next|\.nuxt|\.cache)$/;

/** A link itself is removed, unless a slash follows its name. */
const removedAt = (path: string, word: string): string =>
  word.endsWith('/') ? realPath(path) : join(realPath(dirname(path)), basename(path));

interface Target {
  path: string;
  /** For a search: the names that it takes, at any depth below the path. */
  names?: string;
}

function targetsOf(word: string, cwd: string | undefined): Target[] {
  const path = pathOf(word, cwd);
  if (path === undefined) return [];
  const [folder = '', names] = path.split(/[\\/]\*\*[\\/]/);
  // A search with no name picks its files by some other test, and an unknown word names none.
  if (names !== undefined) return [{ path: realPath(folder), names: names === '*' ? UNKNOWN : names }];
  if (!isKnown(word))
    return [{ path: realPath(dirname(`${pathOf(word.slice(0, word.indexOf(UNKNOWN)) + 'x', cwd)}`)), names: UNKNOWN }];
  return (hasWildcard(word) ? matchFiles(path) : [path]).map((each) => ({ path: removedAt(each, word) }));
}

function pathspecsOf({ top }: Repository, { path, names }: Target): string[] {
  const name = relativeTo(top, path) ?? '';
  if (names === undefined) return [name ? `:(top,literal)${name}` : ':/'];
  const glob = `:(top,glob)${name && `${name.replace(/[[\]*?\\]/g, '\\$&')}/`}**/${names}`;
  return [glob, `${glob}/**`];
}

async function lostIn(repository: Repository, targets: Target[], open: Opener): Promise<Loss[]> {
  const pathspecs = targets.flatMap((target) => pathspecsOf(repository, target));
  const takes = (path: string): boolean =>
    targets.some((target) => !target.names && relativeTo(target.path, path) !== undefined);
  const [changes, names, secrets, commits] = await Promise.all([
    lostChanges(repository, pathspecs, true),
    untrackedNames(repository, pathspecs),
    lostSecrets(repository, pathspecs),
    takes(repository.commonDir) ? unpushedCommits(repository) : [],
  ]);
  const inner = names.filter((name) => name.endsWith('/')).flatMap((name) => open(join(repository.top, name)) ?? []);
  const nested = await Promise.all(
    inner.filter(({ top }) => top !== repository.top).map((each) => lostIn(each, [{ path: each.top }], open)),
  );
  return [
    ...changes,
    ...asUntracked(
      repository,
      names.filter((name) => !name.endsWith('/')),
    ),
    ...secrets,
    ...commits,
    ...nested.flat(),
  ];
}

export async function removalLosses({ args, cwd }: Run, open: Opener, context: Context): Promise<Loss[]> {
  const losses: Loss[] = [];
  const byRepository = new Map<string, { repository: Repository; targets: Target[] }>();
  for (const target of parseOptions(args).operands.flatMap((word) => targetsOf(word, cwd))) {
    const { path, names } = target;
    const place = placeOf(names === undefined ? path : join(path, 'x'), context);
    if (place === 'outside') losses.push({ kind: 'outside', path });
    const stats = place === 'project' && names !== UNKNOWN && lstatSync(path, { throwIfNoEntry: false });
    if (!stats || stats.isSymbolicLink()) continue;
    const around = open(isFolder(path) ? path : dirname(path));
    const repository = around && { ...around, cwd: around.top };
    if (repository) {
      const group = byRepository.get(repository.top) ?? { repository, targets: [] };
      byRepository.set(repository.top, group).get(repository.top)?.targets.push(target);
    } else if (!names && !BUILD_FOLDER.test(basename(path))) {
      losses.push({ kind: 'untracked', path });
    }
  }
  const inRepositories = await Promise.all(
    [...byRepository.values()].map(({ repository, targets }) => lostIn(repository, targets, open)),
  );
  return [...losses, ...inRepositories.flat()];
}
