import { matcherOf } from '../project/compile-globs.ts';
import { NOT_COPY } from '../project/config/default-copy-paths.ts';
import type { Config } from '../project/config/schema.ts';
import { chooseGlobs, escapeGlob } from './copy/choose-globs.ts';
import { codeSuffixOf, skippedFolderOf } from './copy/places.ts';
import { listProject, surveyCopy } from './copy/survey.ts';

export interface CopyPaths {
  /** What `voice.paths` needs besides, to cover the copy that lies outside it. */
  additions: string[];
  /** The files that the gate covers as it is, and with the additions. */
  covered: string[];
  coverable: string[];
  /** The files with copy that it does not cover. What the config excludes by `!` is left out. */
  outside: string[];
  /** Templates in a language that has no reader here. */
  unreadable: string[];
}

const UNREADABLE = /\.(?:haml|slim|pug|cshtml|razor|heex|jsp)$/;

/** Finds the project's copy by reading the files that the gate does not cover. */
export async function detectCopyPaths(
  root: string,
  { paths, strictPaths, guide }: Pick<Config['voice'], 'paths' | 'strictPaths' | 'guide'>,
): Promise<CopyPaths> {
  const all = await listProject(root);
  const isStrict = matcherOf(strictPaths);
  function coveredBy(globs: string[]): string[] {
    const matches = matcherOf(globs);
    return all.filter((name) => name !== guide && (matches(name) || isStrict(name)));
  }
  const covered = coveredBy(paths);
  const isKnown = new Set([...covered, guide]);
  const isExcluded = matcherOf(paths.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1)));
  const rest = all.filter((name) => !isKnown.has(name) && !isExcluded(name));

  const verdicts = await surveyCopy(root, rest, all);
  const globs = chooseGlobs(verdicts);
  const taken = rest.filter(matcherOf(globs));
  const usual = globs.length > 0 ? NOT_COPY.filter((glob) => !paths.includes(glob)) : [];
  const isUsual = matcherOf(NOT_COPY.map((glob) => glob.slice(1)));
  const own = taken.flatMap((name) => {
    const suffix = codeSuffixOf(name);
    if (suffix) return `!**/*${suffix}`;
    const folder = isUsual(name) ? undefined : skippedFolderOf(name);
    return folder ? `!${escapeGlob(folder)}/**` : verdicts.get(name) === 'other' ? `!${escapeGlob(name)}` : [];
  });
  // An exclusion holds for the whole list, and must take away nothing that is covered now.
  const exclusions = [...new Set([...own.sort(), ...usual])].filter(
    (glob) => !covered.some(matcherOf([glob.slice(1)])),
  );
  const additions = [...globs, ...exclusions];
  return {
    additions,
    covered,
    coverable: coveredBy([...paths, ...additions]),
    outside: rest.filter((name) => verdicts.get(name) === 'copy'),
    unreadable: rest.filter((name) => UNREADABLE.test(name) && !skippedFolderOf(name)),
  };
}
