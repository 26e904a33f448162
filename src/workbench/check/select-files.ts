import { existsSync } from 'node:fs';
import { relative, resolve, sep } from 'node:path';
import { UserError } from '../../base/errors.ts';
import { ancestors, findCheckout, realPath, relativeTo, type Checkout, type Project } from '../../project/root.ts';
import { oneLine } from '../../base/format.ts';
import { isIgnoredByGit } from '../../project/is-ignored.ts';
import { listChanges, listCheckout, listFolder, type ListedFile } from '../../project/list-files.ts';
import { readBlobs, readFromDisk } from '../../project/read-content.ts';

/** The flags that the `check` commands share. */
export interface CheckOptions {
  staged?: boolean;
  since?: string;
  json?: boolean;
}

export interface Selection extends CheckOptions {
  /** Files and folders as typed in `cwd`. None means the whole project. */
  paths: string[];
  cwd: string;
  /** Asked, with the file's `name`, before any content is read. */
  wants: (name: string) => boolean;
}

/** Both texts have `\n` line ends and no byte-order mark. */
export interface SelectedFile {
  /** From the project's root, with forward slashes. */
  name: string;
  /** Missing when all of the text is to be checked. */
  before: string | undefined;
  after: string;
  /** What git ignores is selected only when a path names it. */
  isIgnored: boolean;
}

type Candidate = ListedFile & { isIgnored?: boolean };

const FILES_PER_READ = 1000;

async function listAll(selection: Selection, checkout: Checkout | undefined): Promise<ListedFile[]> {
  const { staged = false, since } = selection;
  if (!staged && since === undefined) return checkout ? listCheckout(checkout) : [];
  if (checkout) return listChanges(checkout, staged, since);
  throw new UserError(`${staged ? '--staged' : '--since'} needs a git repository. Name files or folders instead.`);
}

async function listCandidates(project: Project, selection: Selection, checkout?: Checkout): Promise<Candidate[]> {
  const { paths, cwd, staged, since } = selection;
  const typed = new Map(paths.map((path) => [realPath(resolve(cwd, path)), path]));
  const targets = typed.size > 0 ? typed : new Map([[project.root, '.']]);
  const unlisted = new Set(targets.keys());
  const candidates: Candidate[] = (await listAll(selection, checkout)).filter((file) => {
    const holders = ancestors(file.path).filter((path) => targets.has(path));
    for (const holder of holders) unlisted.delete(holder);
    return holders.length > 0;
  });
  for (const target of unlisted) {
    if (!existsSync(target)) throw new UserError(`there is no file or folder "${oneLine(targets.get(target) ?? '')}".`);
    const isListedInFull = checkout && typed.size === 0;
    if (staged || since !== undefined || isListedInFull) continue;
    const isIgnored = relativeTo(project.root, target) !== undefined && (await isIgnoredByGit(target));
    for (const file of listFolder(target)) candidates.push({ ...file, isIgnored });
  }
  return [...new Map(candidates.map((file) => [file.path, file])).values()];
}

/**
 * The text files that a `check` command was pointed at, in order of name, a few at a time. `staged` reads the
 * index. `since` compares the work tree, untracked files included, with the commit where the branch left that ref.
 */
export async function* selectFiles(project: Project, selection: Selection): AsyncGenerator<SelectedFile> {
  const checkout = findCheckout(realPath(selection.cwd));
  const nameOf = (path: string): string => relative(project.root, path).replaceAll(sep, '/');
  const files = (await listCandidates(project, selection, checkout))
    .map((file) => ({ ...file, name: nameOf(file.path) }))
    .filter(({ name }) => selection.wants(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1));

  for (let start = 0; start < files.length; start += FILES_PER_READ) {
    const batch = files.slice(start, start + FILES_PER_READ);
    const ids = batch.flatMap(({ source, earlier }) => [earlier?.blob ?? [], 'blob' in source ? source.blob : []]);
    const blobs = await readBlobs(checkout?.top ?? project.root, ids.flat());
    for (const { name, source, earlier, isIgnored = false } of batch) {
      const after = 'blob' in source ? blobs.get(source.blob) : readFromDisk(source.onDisk);
      // Text that moves in from a file that is not checked has never been held to the rules.
      const before = earlier && selection.wants(nameOf(earlier.path)) ? blobs.get(earlier.blob) : undefined;
      if (after !== undefined) yield { name, before, after, isIgnored };
    }
  }
}
