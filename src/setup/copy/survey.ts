import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { normaliseText, readText } from '../../base/encoding.ts';
import { statOf } from '../../base/stat-of.ts';
import { matcherOf } from '../../project/compile-globs.ts';
import { NOT_COPY } from '../../project/config/default-copy-paths.ts';
import { git } from '../../project/git.ts';
import { extensionOf, isLocaleFile } from '../../readers/copy/formats/table.ts';
import { parseCopy } from '../../readers/copy/read-copy.ts';
import { judgeFile, mayHoldCopy, type Verdict } from './judge-file.ts';
import { foldersOf, isInDocs, isNote, skippedFolderOf } from './places.ts';

const MAX_WALK_DEPTH = 8;
const MAX_BYTES = 5_000_000;
/** A longer locale or page is not parsed, and a longer script is no one's writing. */
const MAX_PARSED_LENGTH = 200_000;
/** Files that are all copy, after which the rest of their kind in that folder are taken to be. */
const ENOUGH_ALIKE = 5;
/** Past this many parsed bytes, a file counts as holding whatever its text holds. */
const PARSING_BUDGET = 6_000_000;
const SITE_CONFIG =
  /(?:^|(?<=\/))(?:_config\.ya?ml|\.eleventy\.c?js|(?:eleventy|docusaurus|rspress)\.config\.\w+|mkdocs\.ya?ml|hugo\.\w+|book\.toml|(?:mint|docs)\.json|\.gitbook\.yaml|\.v(?:ite|ue)press\/config\.\w+|config\/_default\/.+)$/;

function walk(root: string, folder = '', depth = 0): string[] {
  return readdirSync(join(root, folder), { withFileTypes: true }).flatMap((entry) => {
    if (!entry.isDirectory()) return [folder + entry.name];
    const inner = `${folder}${entry.name}/`;
    return skippedFolderOf(inner) || depth >= MAX_WALK_DEPTH ? [] : walk(root, inner, depth + 1);
  });
}

/** The files that git does not ignore. */
export async function listProject(root: string): Promise<string[]> {
  const listed = await git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  return listed === undefined ? walk(root) : [...new Set(listed.split('\0'))].filter(Boolean);
}

function readSource(path: string): string | undefined {
  const stats = statOf(path);
  try {
    return stats?.isFile() && stats.size <= MAX_BYTES ? normaliseText(readText(path) ?? '') : undefined;
  } catch {
    // A file that cannot be opened is no reason to stop the set-up.
    return undefined;
  }
}

function areDocsNotes(names: string[]): boolean {
  const docs = names.filter((name) => name.endsWith('.md') && isInDocs(name) && !skippedFolderOf(name));
  return docs.filter(isNote).length > Math.max(5, docs.length / 2);
}

/** A verdict on each of `names` whose format may hold copy. `all` is the whole project. */
export async function surveyCopy(root: string, names: string[], all: string[]): Promise<Map<string, Verdict>> {
  const sites = all.filter((name) => SITE_CONFIG.test(name) && !skippedFolderOf(name.replace(SITE_CONFIG, '')));
  const siteFolders = [...new Set(sites.map((name) => name.replace(SITE_CONFIG, '')))];
  // GitHub Pages publishes such a repository with no config.
  if (all.includes('index.md')) siteFolders.push('');
  const isAmongNotes = areDocsNotes(all);
  const isExcluded = matcherOf(NOT_COPY.map((glob) => glob.slice(1)));
  const streaks = new Map<string, number>();
  let budget = PARSING_BUDGET;

  async function judge(name: string): Promise<Verdict> {
    const text = readSource(join(root, name));
    const isLong = (text?.length ?? 0) > MAX_PARSED_LENGTH;
    if (text === undefined || (isLong && /\.(?:m?[jt]s|json)$/.test(name) && !isLocaleFile(name))) return 'other';
    const kind = `${foldersOf(name).join('/')} ${extensionOf(name)}`;
    const streak = streaks.get(kind) ?? 0;
    async function read(): Promise<string[]> {
      if (isLong || streak >= ENOUGH_ALIKE || (budget -= text?.length ?? 0) < 0) return [text ?? ''];
      const sentences = (await parseCopy(name, text ?? ''))?.sentences ?? [];
      return sentences.map(({ key }) => key).filter((key) => /\p{L}/u.test(key));
    }
    const isInSite = siteFolders.some((folder) => name.startsWith(folder));
    const verdict = await judgeFile({ name, text, read, isInSite, isAmongNotes });
    streaks.set(kind, verdict === 'other' || verdict === 'neutral' ? -Infinity : streak + 1);
    return verdict;
  }

  const verdicts = new Map<string, Verdict>();
  for (const name of names.filter(mayHoldCopy)) {
    if (!skippedFolderOf(name) && !isExcluded(name)) verdicts.set(name, await judge(name));
  }
  return verdicts;
}
