import { extensionOf } from '../../readers/copy/formats/table.ts';
import type { Verdict } from './judge-file.ts';
import { codeSuffixOf, foldersOf, isCopyFolder } from './places.ts';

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
const MANY = 8;
/** For these, `app` is a folder of pages. In Rails it holds all of the code. */
const COMPONENT = /^(?:[jt]sx|vue|svelte|astro|component\.ts)$/;
/** Beside one of these, the next file is as likely to be code or config. */
const MOSTLY_CODE = /^(?:m?[jt]s|json|ya?ml|toml|php|rb|txt)$/;

export const escapeGlob = (path: string): string => path.replace(/[()[\]{}!+@]/g, '\\$&').replace(/[*?,|]/g, '[$&]');
const anyOf = (parts: string[]): string => (parts.length === 1 ? (parts[0] ?? '') : `{${parts.sort().join(',')}}`);

/** Angular's components are told from other code by their names. */
const kindOf = (name: string): string => (name.endsWith('.component.ts') ? 'component.ts' : extensionOf(name));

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

/** Whether the next file of this kind, anywhere in the folder, is likely to hold copy too. */
function isHome(folder: string, extension: string, isFork: boolean, count: number): boolean {
  const name = foldersOf(folder).at(-1) ?? '';
  if (!MOSTLY_CODE.test(extension))
    return isFork || (isCopyFolder(name) && (name !== 'app' || COMPONENT.test(extension)));
  return (isFork && count >= MANY) || (isCopyFolder(name) && !/^(?:app|routes|components|features)$/.test(name));
}

/** The widest folders in which nearly every file of this kind is wanted. */
function coverFolder(folder: string, files: File[], extension: string): Cover[] {
  const wanted = files.filter(({ isWanted }) => isWanted);
  if (wanted.length === 0) return [];
  const childOf = ({ name }: File): string => name.slice(folder.length, name.indexOf('/', folder.length) + 1);
  const branches = new Set(wanted.map(childOf));
  const isFork = branches.size > 1 || branches.has('');
  const isWhole = wanted.length === files.length || (isFork && isClean(files));
  if (folder !== '' && isWhole && isHome(folder, extension, isFork, wanted.length))
    return [{ folder, reach: '**/*', extension }];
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
    // One exclusion takes out all the templates that write code, so they need not break up a folder.
    .filter(([name, verdict]) => verdict !== 'neutral' && !codeSuffixOf(name))
    .map(([name, verdict]) => ({ name, isWanted: verdict !== 'other' }));
  const covers = [...groupBy(files, ({ name }) => kindOf(name))].flatMap(([extension, alike]) =>
    coverFolder('', alike, extension),
  );
  const byStart = groupBy(covers, ({ folder, reach }) => `${escapeGlob(folder)}${reach}.`);
  return joinSiblings([...byStart].map(([start, all]) => start + anyOf(all.map(({ extension }) => extension)))).sort();
}
