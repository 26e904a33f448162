import { existsSync, readdirSync } from 'node:fs';
import { basename, dirname, extname, join } from 'node:path';
import { ancestors, relativeTo } from '../../project/root.ts';
import { statOf } from '../../base/stat-of.ts';
import { readText } from '../../base/encoding.ts';

export type Language = 'js' | 'py' | 'go' | 'rs' | 'rb' | 'sh' | 'gherkin' | 'other';

export const EXTENSIONS: Record<Exclude<Language, 'other'>, string[]> = {
  js: ['.ts', '.js', '.tsx', '.jsx', '.mts', '.mjs', '.cts', '.cjs', '.vue', '.svelte'],
  py: ['.py'],
  go: ['.go'],
  rs: ['.rs'],
  rb: ['.rb'],
  sh: ['.sh', '.bash', '.bats'],
  gherkin: ['.feature'],
};
const MANIFESTS = ['package.json', 'pyproject.toml', 'setup.py', 'setup.cfg', 'go.mod', 'Gemfile', 'Cargo.toml'];
const NEVER_SEARCHED = /^(?:\..*|node_modules|vendor|venv|dist|coverage|target|__pycache__)$/;
const MAX_FOLDERS = 5000;
const MAX_SOURCE_LENGTH = 1_000_000;

export function languageOf(path: string): Language {
  const extension = extname(path);
  return (Object.entries(EXTENSIONS).find(([, known]) => known.includes(extension))?.[0] as Language) ?? 'other';
}

export function stemOf(path: string): string {
  return basename(path, extname(path));
}

export function isFile(path: string): boolean {
  return statOf(path)?.isFile() ?? false;
}

/** Empty for a file that is missing. */
export function readSource(path: string): string {
  return (readText(path) ?? '').slice(0, MAX_SOURCE_LENGTH).replace(/\r\n?/g, '\n');
}

/** Whether a file is missing, or holds only comments so far. */
export function isUnwritten(path: string): boolean {
  const comments = ['py', 'rb', 'sh'].includes(languageOf(path)) ? /"""[^]*?"""|#.*/g : /\/\*[^]*?\*\/|\/\/.*/g;
  return readSource(path).replace(comments, '').trim() === '';
}

export function isTypeTest(path: string): boolean {
  return stemOf(path).endsWith('.test-d');
}

/** Whether a Rust file holds tests of its own. */
export function hasRustTests(path: string): boolean {
  return languageOf(path) === 'rs' && /^[ \t]*#\[[\w:]*test(?:_case)?\b/m.test(readSource(path));
}

/** One name for all the ways to import a module: `a.js`, `a.ts`, `a` and `a/index.ts` are the same. */
export function moduleId(path: string, language = languageOf(path)): string {
  const isBare = language !== 'other' && languageOf(path) !== language;
  const bare = isBare ? path : join(dirname(path), stemOf(path));
  const isFolderEntry = basename(bare) === (language === 'js' ? 'index' : '__init__');
  return `${language}:${isFolderEntry ? dirname(bare) : bare}`;
}

/** The file that a module is now, if it has been written. */
export function fileOfModule(id: string): string | undefined {
  const language = id.slice(0, id.indexOf(':')) as Language;
  const bare = id.slice(language.length + 1);
  if (language === 'other') return isFile(bare) ? bare : undefined;
  const stems = [bare, join(bare, language === 'js' ? 'index' : '__init__')];
  return stems.flatMap((stem) => EXTENSIONS[language].map((extension) => stem + extension)).find(isFile);
}

/** The folders from a file's own up to the root, nearest first. */
export function foldersAbove(path: string, root: string): string[] {
  return ancestors(dirname(path)).filter((folder) => relativeTo(root, folder) !== undefined);
}

export function hasAny(folder: string, names: string[]): boolean {
  return names.some((name) => existsSync(join(folder, name)));
}

/** The package of a monorepo that holds a file; the root if there is no other. */
export function packageOf(path: string, root: string): string {
  return foldersAbove(path, root).find((folder) => hasAny(folder, MANIFESTS)) ?? root;
}

/** The files under a folder, shallowest first, leaving out installed packages and build output. */
export function filesUnder(top: string): string[] {
  const folders = [top];
  const files: string[] = [];
  for (const folder of folders) {
    try {
      for (const entry of readdirSync(folder, { withFileTypes: true })) {
        if (entry.isFile()) files.push(join(folder, entry.name));
        const isSearched = entry.isDirectory() && !NEVER_SEARCHED.test(entry.name) && folders.length < MAX_FOLDERS;
        if (isSearched) folders.push(join(folder, entry.name));
      }
    } catch {
      // No runner could find a test in a folder that cannot be read.
    }
  }
  return files;
}
