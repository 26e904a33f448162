import { isAbsolute, posix } from 'node:path';
import { loadAgents } from '../agents/table.ts';
import { UserError } from '../base/errors.ts';
import type { Wiring } from '../core/wiring.ts';
import { KEEPER } from '../project/keep-folder.ts';
import { CONFIG_FILE, ENTRY_FILE, RUNTIME_FOLDER } from '../project/paths.ts';
import type { Draft } from './draft.ts';
import { findIgnored, foldersAbove } from './find-ignored.ts';
import type { InitContext } from './init-context.ts';
import { isOnlyWiring } from './is-only-wiring.ts';
import { isUnedited } from './seal.ts';
import {
  linesInBlock,
  literalPattern,
  pathInPattern,
  planIgnoreBlock,
  withBlock,
  withoutBlock,
} from './tidy/ignore-block.ts';

/** The folders whose .gitignore may get lines, from the outside in: the inner one overrules the outer. */
const FOLDERS = ['.', '.claude'];

const ignoreFileIn = (folder: string): string => posix.join(folder, '.gitignore');
const isInRuntime = (name: string): boolean => `${name}/`.startsWith(`${RUNTIME_FOLDER}/`);

/** The files that hookctl brings. One that was there before, and ignored, may be private, unless it is all hookctl's. */
function ownFiles(draft: Draft, wirings: Wiring[]): string[] {
  const earlier = FOLDERS.flatMap((folder) =>
    linesInBlock(draft.read(ignoreFileIn(folder))).flatMap((line) =>
      /^!\/[^*]*[^*/]$/.test(line) ? posix.join(folder, pathInPattern(line.slice(2))) : [],
    ),
  );
  const brought = draft.names().filter((name) => isInRuntime(name) || (draft.isNew(name) && name !== KEEPER.file));
  const unedited = draft.names().filter((name) => /\.(md|toml)$/.test(name) && isUnedited(draft.read(name) ?? ''));
  const wired = wirings.filter((wiring) => isOnlyWiring(wiring, draft.read(wiring.file))).map(({ file }) => file);
  const names = new Set([ENTRY_FILE, CONFIG_FILE, ...brought, ...unedited, ...wired, ...earlier]);
  return [...names].filter((name) => !isAbsolute(name) && draft.read(name) !== undefined).sort();
}

const patternFor = (folder: string, name: string): string => `/${literalPattern(posix.relative(folder, name))}`;

/** Lets these files in, and no others: what else is in a folder that has to be opened is shut out again. */
function linesToLetIn(folder: string, files: string[], ignored: Map<string, string>): string[] {
  const isBelow = (name: string): boolean => folder === '.' || name.startsWith(`${folder}/`);
  const names = files
    .flatMap((file) => [...foldersAbove(file), file])
    .filter((name) => ignored.has(name) && isBelow(name));
  const lines = names.flatMap((name) => {
    const pattern = patternFor(folder, isInRuntime(name) ? RUNTIME_FOLDER : name);
    if (isInRuntime(name)) return [`!${pattern}/`, `!${pattern}/**`];
    return files.includes(name) ? [`!${pattern}`] : [`!${pattern}/`, `${pattern}/*`];
  });
  return [...new Set(lines)];
}

/** Without the runtime, a teammate's clone would have wiring that runs nothing. */
export async function planUnignoring({ draft, config }: InitContext): Promise<void> {
  const wirings = (await loadAgents(config)).map(({ wiring }) => wiring);
  const files = ownFiles(draft, wirings);
  const texts = Object.fromEntries(
    FOLDERS.map(ignoreFileIn).map((name) => [name, withoutBlock(draft.read(name) ?? '')]),
  );
  let ignored = await findIgnored(draft.root, files, texts);
  // No line in a folder that is itself ignored could bring it in.
  if (ignored.has('.')) return;
  for (const folder of FOLDERS) {
    const name = ignoreFileIn(folder);
    const inner = FOLDERS.slice(FOLDERS.indexOf(folder) + 1).map(ignoreFileIn);
    const mendable = new Map([...ignored].filter(([, rule]) => !inner.some((file) => rule.includes(`${file}:`))));
    const lines = linesToLetIn(folder, files, mendable);
    const wasMended = linesInBlock(draft.read(name)).length > 0;
    planIgnoreBlock(draft, name, lines);
    if (lines.length === 0) continue;
    if (!wasMended) draft.notes.push(`git would have ignored hookctl's files, so ${name} now lets those in.`);
    texts[name] = withBlock(texts[name], lines);
    ignored = await findIgnored(draft.root, files, texts);
  }
  const stuck = files.find((name) => ignored.has(name) && isInRuntime(name));
  if (stuck)
    throw new UserError(`git ignores ${stuck}, by ${ignored.get(stuck)}. Remove that line, and run this again.`);
}

export function planUnignoringRemoval(draft: Draft): void {
  for (const folder of FOLDERS) planIgnoreBlock(draft, ignoreFileIn(folder), []);
}
