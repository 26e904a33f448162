// Keeps Prettier, and oxfmt, which reads the same ignore file, from what hookctl cannot lay out for them.
import { basename, dirname, join, resolve } from 'node:path';
import { CONFIG_FILE, RUNTIME_FOLDER } from '../../project/paths.ts';
import { relativeTo } from '../../project/root.ts';
import type { Draft } from '../draft.ts';
import { isUnedited } from '../seal.ts';
import { linesInBlock, literalPattern, pathInPattern, planIgnoreBlock } from './ignore-block.ts';
import { untidySettings } from './lay-out.ts';
import { hasRuntime, newSettings, seenFrom, stillThere } from './own-files.ts';
import { isPrettierConfigOpaque, prettierStyle } from './prettier.ts';
import { commandsIn, commandsRunning, findToolFiles, foldersOf, usesPackage } from './project-tools.ts';

const IGNORE_FILE = '.prettierignore';
const NESTED_CONFIG = `${RUNTIME_FOLDER}/.prettierrc`;
/** JSON is formatted even without the pragma, hence the parser. */
const FORMAT_NOTHING = '# Keeps Prettier from these generated files.\nrequirePragma: true\nparser: yaml\n';
const OXFMT_CONFIGS = ['.oxfmtrc.json', '.oxfmtrc.jsonc', 'oxfmt.config.ts'];

/** A formatter reads the ignore file of the folder where it starts, unless it is told of another. */
function ignoreFiles(root: string): string[] {
  const folders = foldersOf(root);
  const inScripts = folders.flatMap((folder) =>
    ['prettier', 'oxfmt']
      .flatMap((program) => commandsIn(folder, program))
      .map((line) => resolve(folder, /--ignore-path[ =]["']?([^\s"']+)/.exec(line)?.[1] ?? IGNORE_FILE)),
  );
  const isForFormatter = (path: string): boolean =>
    /prettier|oxfmt|format/.test(basename(path)) && folders.includes(dirname(path));
  return [...new Set([join(root, IGNORE_FILE), ...inScripts.filter(isForFormatter)])];
}

/** The first release's guide has no comments that shield it. */
function unshielded(draft: Draft, guide: string): string[] {
  const text = draft.read(guide) ?? '';
  const isExposed = isUnedited(text) && !text.includes('prettier-ignore');
  return isExposed && draft.read('package.json') !== undefined ? [guide] : [];
}

function namesToSpare(draft: Draft, guide: string): string[] {
  const { root } = draft;
  const usesOxfmt = usesPackage(root, 'oxfmt') || findToolFiles(root, OXFMT_CONFIGS).length > 0;
  const skipsNested = commandsRunning(root, 'prettier').some((line) => /--(no-)?config(?![\w-])/.test(line));
  return [
    ...(usesOxfmt || skipsNested ? [RUNTIME_FOLDER] : []),
    ...(usesOxfmt || isPrettierConfigOpaque(root) ? [CONFIG_FILE, ...newSettings(draft)] : []),
    ...(prettierStyle(root, join(root, CONFIG_FILE)) ? untidySettings(draft) : []),
    ...unshielded(draft, guide),
  ];
}

/** Another project of the same repository may have lines in the block too. */
function planLines(draft: Draft, file: string, wanted: string[], guide: string): void {
  const nameOf = (line: string): string => relativeTo(draft.root, join(dirname(file), pathInPattern(line))) ?? '';
  const isOurs = (line: string): boolean => nameOf(line) === guide || /^\.\w/.test(nameOf(line));
  const lineFor = (name: string): string => `/${literalPattern(seenFrom(dirname(file), draft, name))}`;
  const present = linesInBlock(draft.read(file));
  const names = [...present.filter(isOurs).map(nameOf), ...wanted];
  const files = names.filter((name) => name !== RUNTIME_FOLDER);
  const lines = [
    ...present.filter((line) => !isOurs(line)),
    ...(files.length < names.length && hasRuntime(draft) ? [`${lineFor(RUNTIME_FOLDER)}/`] : []),
    ...stillThere(draft, files).map(lineFor),
  ];
  planIgnoreBlock(draft, file, lines.sort());
}

export function planPrettier(draft: Draft, guide: string): void {
  if (!hasRuntime(draft)) draft.remove(NESTED_CONFIG);
  else if (draft.read(NESTED_CONFIG) === undefined) draft.write(NESTED_CONFIG, FORMAT_NOTHING);
  const wanted = hasRuntime(draft) ? namesToSpare(draft, guide) : [];
  for (const file of ignoreFiles(draft.root)) planLines(draft, file, wanted, guide);
}
