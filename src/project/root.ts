import { existsSync, lstatSync, readlinkSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { readText } from '../base/encoding.ts';
import { CONFIG_FILE, ENTRY_FILE } from './paths.ts';

export interface Project {
  /** The checkout that is being worked in. */
  root: string;
  /** The same folder in the main checkout: it differs from `root` only in a linked worktree. */
  mainRoot: string;
  /** Where hookctl's files are: `root`, or `mainRoot` for a worktree whose branch lacks them. */
  setupRoot: string;
  isSetUp: boolean;
}

export interface ProjectFile {
  /** The checkout that holds the file. */
  root: string;
  /** From that root, with forward slashes and symlinks resolved. */
  relative: string;
  /** `relative`, and the name that it was reached by if a symlink makes that another. Globs match either. */
  names: string[];
}

const MAX_LINKS = 40;

let known: { paths: Map<string, string>; projects: Map<string, Project> } | undefined;

/** For a gate, whose policies look at the same paths again and again, and change none of them. */
export function lookAtPathsOnce(): void {
  known = { paths: new Map(), projects: new Map() };
}

function once<T>(answers: Map<string, T> | undefined, path: string, look: () => T): T {
  const answer = answers?.get(path) ?? look();
  answers?.set(path, answer);
  return answer;
}

/** Resolves symlinks, also where the last parts of the path do not exist yet. */
export function realPath(path: string, linksLeft = MAX_LINKS): string {
  return once(known?.paths, path, () => followLinks(path, linksLeft));
}

function followLinks(path: string, linksLeft: number): string {
  if (existsSync(path)) return realpathSync.native(path);
  if (dirname(path) === path) return path;
  const folder = realPath(dirname(path), linksLeft);
  const real = join(folder, basename(path));
  try {
    // Looking first spares an exception, which costs more.
    const isLink = linksLeft > 0 && lstatSync(real, { throwIfNoEntry: false })?.isSymbolicLink();
    return isLink ? realPath(resolve(folder, readlinkSync(real)), linksLeft - 1) : real;
  } catch {
    return real;
  }
}

/** The folder and each one above it, nearest first. */
export function ancestors(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...ancestors(dirname(folder))];
}

/** The path from `root` with forward slashes, or nothing when it lies outside. */
export function relativeTo(root: string, path: string): string | undefined {
  const fromRoot = relative(root, path).replaceAll(sep, '/');
  return fromRoot === '..' || fromRoot.startsWith('../') || isAbsolute(fromRoot) ? undefined : fromRoot;
}

export interface Checkout {
  top: string;
  /** This checkout's own git folder: HEAD, the index, a rebase in progress. */
  gitDir: string;
  /** The git folder that all worktrees share: config, refs, hooks. */
  commonDir: string;
}

/** The git checkout around a folder, found without starting git. */
export function findCheckout(folder: string): Checkout | undefined {
  const top = ancestors(folder).find((candidate) => existsSync(join(candidate, '.git')));
  if (!top) return undefined;
  const dotGit = join(top, '.git');
  if (statSync(dotGit).isDirectory()) return { top, gitDir: dotGit, commonDir: dotGit };
  const gitDir = resolve(top, (readText(dotGit) ?? '').replace('gitdir:', '').trim());
  return { top, gitDir, commonDir: resolve(gitDir, readText(join(gitDir, 'commondir'))?.trim() ?? '.') };
}

function inMainCheckout(folder: string, checkout: Checkout | undefined): string {
  if (!checkout || checkout.gitDir === checkout.commonDir) return folder;
  const { commonDir, top } = checkout;
  return realPath(join(basename(commonDir) === '.git' ? dirname(commonDir) : commonDir, relative(top, folder)));
}

const hasSetup = (folder: string): boolean =>
  existsSync(join(folder, CONFIG_FILE)) || existsSync(join(folder, ENTRY_FILE));

/** The nearest folder at or above `start` that has hookctl set up; failing that, the git checkout, or `start`. */
export function findProject(start: string): Project {
  return once(known?.projects, start, () => projectAround(start));
}

function projectAround(start: string): Project {
  const folder = realPath(resolve(start));
  const checkout = findCheckout(folder);
  for (const root of ancestors(folder)) {
    const isInCheckout = checkout && root.length >= checkout.top.length;
    const mainRoot = inMainCheckout(root, isInCheckout ? checkout : findCheckout(root));
    const setupRoot = [...new Set([root, mainRoot])].find(hasSetup);
    if (setupRoot) return { root, mainRoot, setupRoot, isSetUp: true };
  }
  const root = checkout?.top ?? folder;
  return { root, mainRoot: inMainCheckout(root, checkout), setupRoot: root, isSetUp: false };
}

/** Places an absolute path in the project or in one of its worktrees. Gives nothing for a path outside. */
export function locateFile(project: Project, path: string): ProjectFile | undefined {
  const real = realPath(path);
  const around = findProject(dirname(real));
  const root = around.mainRoot === project.mainRoot ? around.root : project.root;
  // The project itself may be reached through a symlink, as /tmp is on macOS.
  const spelledRoot = real === path ? root : ancestors(path).find((folder) => realPath(folder) === root);
  const spelled = spelledRoot && relativeTo(spelledRoot, path);
  const names = [...new Set([relativeTo(root, real), spelled])].filter((name) => name !== undefined);
  return names[0] === undefined ? undefined : { root, relative: names[0], names };
}

/** A file that the config names, such as the guide: the checkout's own if it has one, else the main checkout's. */
export function projectPath(project: Project, name: string): string {
  const own = resolve(project.root, name);
  return project.root === project.setupRoot || existsSync(own) ? own : resolve(project.setupRoot, name);
}
