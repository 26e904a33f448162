import { extensionOf } from '../../readers/copy/formats/table.ts';
import type { Verdict } from './judge-file.ts';
import { foldersOf, isCopyFolder } from './places.ts';

/** A glob in parts: `folder` + `reach` + `.` + `extension`. */
interface Cover {
  folder: string;
  reach: string;
  extension: string;
}

interface File {
  name: string;
  isWanted: boolean;
}

/** A glob may take in this many other files for each that holds copy, but no more than are easy to list. */
const STRAYS_PER_FILE = 0.25;
const MAX_STRAYS = 3;
/** A file of these kinds that has no words is no plain code, and may get some. */
const ALWAYS_MARKUP = /^(?:[jt]sx|vue|svelte|astro|blade\.php)$/;
/** Beside one of these, the next file is as likely to be code or config. */
const MOSTLY_CODE = /^(?:m?[jt]s|json|ya?ml|toml|php|txt)$/;

export const escapeGlob = (path: string): string => path.replace(/[()[\]{}!+@]/g, '\\$&').replace(/[*?,|]/g, '[$&]');
const anyOf = (parts: string[]): string => (parts.length === 1 ? (parts[0] ?? '') : `{${parts.sort().join(',')}}`);

function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) if (!groups.get(keyOf(item))?.push(item)) groups.set(keyOf(item), [item]);
  return groups;
}

function isClean(files: File[]): boolean {
  const strays = files.filter(({ isWanted }) => !isWanted).length;
  return strays <= Math.min(MAX_STRAYS, (files.length - strays) * STRAYS_PER_FILE);
}

/** For the files that lie directly in the folder. */
function coverLoose(folder: string, files: File[], extension: string): Cover {
  const wanted = files.filter(({ isWanted }) => isWanted);
  const isLowerCase = ({ name }: File): boolean => /^[a-z\d]/.test(name);
  // In the root, pages have lower-case names, and the repository's own files have capitals.
  if (folder === '' && extension === 'md' && files.every((file) => file.isWanted === isLowerCase(file))) {
    return { folder, reach: '[a-z0-9]*', extension };
  }
  const isSeries = wanted.length > 2 || isCopyFolder(foldersOf(folder).at(-1) ?? '');
  if (isSeries && isClean(files) && (folder !== '' || !/^(?:md|m?[jt]s|json|ya?ml)$/.test(extension))) {
    return { folder, reach: '*', extension };
  }
  const stems = wanted.map(({ name }) => escapeGlob(name.slice(folder.length, -extension.length - 1)));
  return { folder, reach: anyOf(stems), extension };
}

/** The widest folders in which nearly every file of this kind is wanted. */
function coverFolder(folder: string, files: File[], extension: string): Cover[] {
  const wanted = files.filter(({ isWanted }) => isWanted);
  if (wanted.length === 0) return [];
  const childOf = ({ name }: File): string => name.slice(folder.length, name.indexOf('/', folder.length) + 1);
  const branches = new Set(wanted.map(childOf));
  const isNamed = isCopyFolder(foldersOf(folder).at(-1) ?? '');
  const isHome = MOSTLY_CODE.test(extension)
    ? isNamed && !/(?:^|\/)(?:app|routes|components|features)\/$/.test(folder)
    : (isNamed && (!folder.endsWith('app/') || ALWAYS_MARKUP.test(extension))) || branches.size > 1 || branches.has('');
  if (folder !== '' && isHome && isClean(files)) return [{ folder, reach: '**/*', extension }];
  return [...groupBy(files, childOf)].flatMap(([child, inside]) => {
    if (child !== '') return coverFolder(folder + child, inside, extension);
    return branches.has('') ? [coverLoose(folder, inside, extension)] : [];
  });
}

/** Joins the globs that differ in one folder's name. */
function joinSiblings(globs: string[]): string[] {
  let paths = globs.map((glob) => glob.split('/'));
  for (let at = 0; paths.some((parts) => at < parts.length - 1); at++) {
    const canJoin = (parts: string[]): boolean => at < parts.length - 1 && parts[at] !== '**';
    const groups = groupBy(paths, (parts) => (canJoin(parts) ? parts.with(at, '\0') : parts).join('/'));
    paths = [...groups.values()].map(([first = [], ...others]) =>
      others.length > 0 ? first.with(at, anyOf([first, ...others].map((parts) => parts[at] ?? ''))) : first,
    );
  }
  return paths.map((parts) => parts.join('/'));
}

/** Few globs that cover the files with copy and the blank templates, and hardly any other. */
export function chooseGlobs(verdicts: Map<string, Verdict>): string[] {
  const files = [...verdicts]
    .filter(([name, verdict]) => verdict !== 'other' || !ALWAYS_MARKUP.test(extensionOf(name)))
    .map(([name, verdict]) => ({ name, isWanted: verdict !== 'other' }));
  const covers = [...groupBy(files, ({ name }) => extensionOf(name))].flatMap(([extension, alike]) =>
    coverFolder('', alike, extension),
  );
  const byStart = groupBy(covers, ({ folder, reach }) => `${escapeGlob(folder)}${reach}.`);
  return joinSiblings([...byStart].map(([start, all]) => start + anyOf(all.map(({ extension }) => extension)))).sort();
}

export function isStray(name: string, verdicts: Map<string, Verdict>): boolean {
  return verdicts.get(name) === 'other' && !ALWAYS_MARKUP.test(extensionOf(name));
}
