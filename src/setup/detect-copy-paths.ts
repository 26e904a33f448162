import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import picomatch from 'picomatch/posix';
import { COPY_FOLDERS, DEFAULT_COPY_PATHS, NOT_COPY } from '../project/config/default-copy-paths.ts';
import { git } from '../project/git.ts';

const SKIPPED_FOLDER =
  /^(\..*|node_modules|vendor|dist|build|out|target|coverage|tests?|specs?|e2e|fixtures?|stories|examples?|__\w+__)$/;
const MAX_WALK_DEPTH = 8;
/** Past this many places for one folder name, a single `**` glob is easier to read. */
const MAX_PLACES = 4;

/** Layouts that are too ambiguous for the defaults, but clear enough when the files are there. */
const FURTHER_FOLDERS = [
  { folders: ['templates', '_includes', '_layouts'], extensions: 'html' },
  { folders: ['screens', 'features', 'sections'], extensions: '{tsx,jsx,vue,svelte}' },
];
const ENTRY_PAGE = /^(index\.html|(src\/)?App\.(tsx|jsx|vue|svelte))$/;

function walk(root: string, folder = '', depth = 0): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return [folder + entry.name];
    const isSkipped = SKIPPED_FOLDER.test(entry.name) || depth >= MAX_WALK_DEPTH;
    return isSkipped ? [] : walk(root, `${folder}${entry.name}/`, depth + 1);
  });
}

async function listFiles(root: string): Promise<string[]> {
  const files = (await git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard'))?.split('\0');
  const isSkipped = (file: string): boolean => file.split('/').some((part) => SKIPPED_FOLDER.test(part));
  return (files ?? walk(root)).filter((file) => file && !isSkipped(file));
}

const escapeGlob = (path: string): string => path.replace(/[()[\]{}!+@]/g, '\\$&');

export interface CopyPaths {
  /** The defaults, and whatever else this project needs. */
  globs: string[];
  /** The folders and entry pages that hold copy now. */
  places: string[];
}

export async function detectCopyPaths(root: string): Promise<CopyPaths> {
  const isExcluded = picomatch(NOT_COPY.map((glob) => glob.slice(1)));
  const defaults = DEFAULT_COPY_PATHS.filter((glob) => !NOT_COPY.includes(glob));
  const isCovered = picomatch(defaults);
  const files = (await listFiles(root)).filter((file) => !isExcluded(file));
  const places = new Set(files.filter((file) => ENTRY_PAGE.test(file)));
  const extras = [...places];

  for (const { folders, extensions } of [...COPY_FOLDERS, ...FURTHER_FOLDERS]) {
    const hasExtension = picomatch(`**/*.${extensions}`);
    const uncovered = new Map<string, Set<string>>();
    for (const file of files.filter((each) => hasExtension(each))) {
      const parts = file.split('/').slice(0, -1);
      const index = parts.findIndex((part) => folders.includes(part));
      const [name, place] = [parts[index], parts.slice(0, index + 1).join('/')];
      if (!name) continue;
      places.add(place);
      if (!isCovered(file)) uncovered.set(name, (uncovered.get(name) ?? new Set<string>()).add(escapeGlob(place)));
    }
    for (const [name, found] of uncovered) {
      extras.push(...(found.size > MAX_PLACES ? [`**/${name}`] : [...found]).map((at) => `${at}/**/*.${extensions}`));
    }
  }
  return { globs: [...defaults, ...extras.sort(), ...NOT_COPY], places: [...places].sort() };
}
