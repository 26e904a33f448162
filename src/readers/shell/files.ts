import type { Dirent } from 'node:fs';
import { isAbsolute, join, parse, resolve } from 'node:path';
import { escapeRegExp } from '../../base/format.ts';
import { UNKNOWN } from './analysis.ts';
import { checkoutTop, entriesAt, statAt } from './disk.ts';
import { enforce } from './limits.ts';
import type { Scope } from './scope.ts';
import { withoutClues, type Text, type Trace } from './trace.ts';
import { foundBySearch } from './search-filters.ts';

const NEVER_SEARCHED = ['.git', 'node_modules'];

export const isFolder = (path: string): boolean => statAt(path)?.isDirectory() ?? false;

/** The path that a word names, with `…` for an unknown part. Gives nothing when even its start is unknown. */
export function pathOf(word: string, cwd: string | undefined): string | undefined {
  if (word === '' || word.startsWith(UNKNOWN) || (cwd === undefined && !isAbsolute(word))) return undefined;
  // Git Bash spells C:\ as /c/.
  const native = process.platform === 'win32' ? word.replace(/^\/([a-z])\//i, '$1:/') : word;
  return resolve(cwd ?? '', withoutClues(native, '…'));
}

/** Whether the folder is there by this point of the line. */
export function folderExists(path: string, trace: Trace): boolean {
  return trace.madeFolders.has(path) || isFolder(path);
}

export const topFolder = ({ startFolder }: Trace): string => checkoutTop(startFolder) ?? startFolder;

/**
 * Where scripts are looked for. A folder that is unknown or not there yet is taken as the one where the line started:
 * the `cd` may fail, or lead to a new worktree or clone.
 */
export function likelyFolder({ cwd, trace }: Scope): string {
  return cwd !== undefined && (folderExists(cwd, trace) || trace.writtenInside(cwd).length > 0)
    ? cwd
    : trace.startFolder;
}

/** The files that a script's name may stand for. An unknown folder, as in `$ROOT/deploy.sh`, may be the project's. */
export function scriptPaths(word: string, scope: Scope): string[] {
  if (/^\/dev\/fd\//.test(word)) return [word];
  const plain = withoutClues(word);
  if (plain.startsWith(`${UNKNOWN}/`)) return [join(topFolder(scope.trace), plain.slice(2))];
  return targetsOf(word, { ...scope, cwd: likelyFolder(scope) });
}

export function wildcard(pattern: string): RegExp {
  const source = pattern.split(/\*+/).map((piece) => piece.split('?').map(escapeRegExp).join('.'));
  // A piece between stars takes its first match and keeps it, so that many stars cannot make matching slow.
  const middle = source.slice(1, -1).map((piece, index) => `(?=(.*?${piece}))(?:\\${index + 1})`);
  return new RegExp(`^${source[0]}${middle.join('')}${source.length > 1 ? `.*${source.at(-1)}` : ''}$`, 's');
}

interface Search {
  found: Set<string>;
  folders: number;
}

function collectMatches(folder: string, [segment, ...rest]: string[], search: Search): void {
  const { found } = search;
  if (segment === undefined) {
    if (statAt(folder)) enforce('matches', found.add(folder).size);
  } else if (segment === '**') {
    if (!isFolder(folder)) return collectMatches(folder, [], search);
    enforce('folders', ++search.folders);
    const name = wildcard(rest.join('/') || '*');
    for (const entry of entriesAt(folder).filter((each) => !NEVER_SEARCHED.includes(each.name))) {
      if (entry.isDirectory()) collectMatches(join(folder, entry.name), [segment, ...rest], search);
      else if (name.test(entry.name)) enforce('matches', found.add(join(folder, entry.name)).size);
    }
  } else if (/[*?]/.test(segment)) {
    const name = wildcard(segment);
    const isListed = (entry: Dirent): boolean => entry.name.startsWith('.') === segment.startsWith('.');
    for (const entry of entriesAt(folder)) {
      if (isListed(entry) && name.test(entry.name)) collectMatches(join(folder, entry.name), rest, search);
    }
  } else {
    collectMatches(join(folder, segment), rest, search);
  }
}

export const hasWildcard = (word: string): boolean => /[*?]/.test(word);

/** What an absolute glob matches on disk. After `**` comes one file name, at any depth. */
export function matchFiles(pattern: string): string[] {
  const { root } = parse(pattern);
  const search = { found: new Set<string>(), folders: 0 };
  collectMatches(root, pattern.slice(root.length).split(/[\\/]/), search);
  return [...search.found];
}

/** The files that an operand names. As in Bash, a glob that matches nothing is taken as a name. */
export function targetsOf(word: string, scope: Scope): string[] {
  const path = pathOf(word, scope.cwd);
  if (path === undefined || /^\/dev\/(?!shm\/)/.test(path)) return [];
  if (!hasWildcard(word)) return [path];
  const matches = matchFiles(path);
  return matches.length > 0 || word.includes('**') ? foundBySearch(word, matches, scope.trace) : [path];
}

/** The text of a file operand, where `-` is standard input. */
export function readOperand(word: string, scope: Scope): Text {
  if (word === '-' || word === '/dev/stdin') return scope.stdin ?? (() => UNKNOWN);
  if (word === '/dev/null') return () => '';
  const path = pathOf(word, scope.cwd);
  if (path === undefined) return () => UNKNOWN;
  const { trace } = scope;
  const text = trace.fileText(path);
  return () => {
    if (trace.areFilesInDoubt) trace.doubtfulReads++;
    return text();
  };
}
