// The runtime's comments switch every rule off, but ESLint can fail on a file before it reads them: when it lints with
// types, or when a rule's plugin is not set up for .cjs. So a flat config gets an entry. An .eslintrc needs none, as
// ESLint then passes over dot folders.
import { dirname, posix } from 'node:path';
import picomatch from 'picomatch/posix';
import { loadAgents } from '../../agents/table.ts';
import { splice } from '../../base/edit-json.ts';
import { escapeRegExp } from '../../base/format.ts';
import { CONFIG_FILE, RUNTIME_FOLDER } from '../../project/paths.ts';
import type { Draft } from '../draft.ts';
import { usesBiome } from './biome-config.ts';
import type { EntryList } from './eslint-list.ts';
import { styleFor } from './lay-out.ts';
import { hasRuntime, ownPlugins, seenFrom } from './own-files.ts';
import { findToolFiles } from './project-tools.ts';

const CONFIGS = ['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((end) => `eslint.config.${end}`);
const MARK = '// The ignores entry for hookctl goes with `hookctl uninstall`.';
const PRETTIER_SHIELD = '// prettier-ignore';
const BIOME_SHIELD = '// biome-ignore format: hookctl';
const COMMENTS_FAIL = /\b(project(Service)?\s*:|noInlineConfig)|TypeChecked/;
const MARKED = `^[ \\t]*${escapeRegExp(MARK)}\\r?\\n`;

/** `name` ends in a slash if it is a folder. */
function globFor(draft: Draft, path: string, name: string): string {
  const project = seenFrom(dirname(path), draft, '.');
  return posix.join(/^[\w./ -]*$/.test(project) ? project : '**', name);
}

/** Whether a string in the config names the file, or a folder that it is in. */
function isNamed(text: string, glob: string): boolean {
  const strings = [...text.matchAll(/["'`]((?:[\w*./ -]*\/)?\.(?:claude|opencode)[\w*./-]*)["'`]/g)];
  const patterns = strings.map(([, pattern = '']) => pattern.replace(/^\.\/|\/(\*\*(\/\*)?)?$/g, ''));
  return patterns.some((pattern) => picomatch(`${pattern}/**`, { dot: true })(glob.replace(/\/$/, '')));
}

function entryFor(draft: Draft, path: string, text: string, glob: string): string {
  const code = text.replace(/^\s*(\/\/|\/?\*).*/gm, '');
  const quote = /["']/.exec(code)?.[0] ?? '"';
  const usualGap = styleFor(draft.root, path).bracketSpacing ? ' ' : '';
  const gap = /\{( ?)\w+(?:: | ?\} (?:from|=))/.exec(code)?.[1] ?? usualGap;
  return `{${gap}ignores: [${quote}${glob}${quote}]${gap}},`;
}

/** The config with the entry first in its list, laid out so that a formatter has nothing to change. */
function withEntry(draft: Draft, path: string, text: string, list: EntryList, entry: string): string | undefined {
  const { statement, opening, firstEntry } = list;
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const [, restOfLine, indent] = /^(.[ \t]*(?:\/\/.*)?\r?\n)(?:\s*\n)?([ \t]*)/.exec(text.slice(opening)) ?? [];
  if (restOfLine) {
    const at = opening + restOfLine.length;
    return splice(text, at, at, [MARK, entry].map((line) => indent + line + lineEnd).join(''));
  }
  const source = text.slice(statement.start, statement.end);
  const isOneLine = !source.includes('\n');
  // A shield stops the formatting of the whole statement, which a long one is worth only where ESLint would fail.
  if (!isOneLine && !COMMENTS_FAIL.test(text)) return undefined;
  const fits = isOneLine && `${source} ${entry}`.length <= styleFor(draft.root, path).printWidth;
  const shields = fits ? [] : [...(usesBiome(draft.root) ? [BIOME_SHIELD] : []), PRETTIER_SHIELD];
  const comments = [MARK, ...shields].map((line) => line + lineEnd).join('');
  const lineStart = text.lastIndexOf('\n', statement.start) + 1;
  return splice(splice(text, firstEntry, firstEntry, `${entry} `), lineStart, lineStart, comments);
}

/** A formatter may have changed the entry's quotes and spaces since. */
function withoutEntry(text: string, glob: string): string {
  const entry = `\\{\\s*ignores:\\s*\\[\\s*["']${escapeRegExp(glob)}["'],?\\s*\\],?\\s*\\},?`;
  const onItsOwnLine = new RegExp(`${MARKED}[ \\t]*${entry}[ \\t]*\\r?\\n`, 'm');
  if (onItsOwnLine.test(text)) return text.replace(onItsOwnLine, '');
  const shields = `(?:${BIOME_SHIELD}\\r?\\n)?(?:${PRETTIER_SHIELD}\\r?\\n)?`;
  return text.replace(new RegExp(`${MARKED}${shields}([^]*?)${entry}\\s*`, 'm'), '$1');
}

async function planEntry(draft: Draft, path: string, glob: string): Promise<void> {
  const text = draft.read(path) ?? '';
  if (isNamed(text, glob)) return;
  const entry = entryFor(draft, path, text, glob);
  const list = (await import('./eslint-list.ts')).findEntryList(text);
  const edited = list && withEntry(draft, path, text, list, entry);
  if (edited) draft.write(path, edited);
  else if (draft.isNew(CONFIG_FILE) && COMMENTS_FAIL.test(text)) {
    const config = seenFrom(draft.root, draft, path);
    draft.nextSteps.push(`ESLint may fail on hookctl's files. Add this entry to ${config}:\n${entry}`);
  }
}

function planEntryRemoval(draft: Draft, path: string, glob: string): void {
  draft.write(path, withoutEntry(draft.read(path) ?? '', glob));
}

/** Gives each flat config an entry for each script of hookctl's that will be there, and takes back the others. */
export async function planEslint(draft: Draft): Promise<void> {
  const wanted = [...(hasRuntime(draft) ? [`${RUNTIME_FOLDER}/`] : []), ...ownPlugins(draft)];
  const plugins = (await loadAgents()).flatMap(({ wiring }) => (wiring.plugin ? [wiring.file] : []));
  for (const { path } of findToolFiles(draft.root, CONFIGS)) {
    for (const name of [`${RUNTIME_FOLDER}/`, ...plugins]) {
      await (wanted.includes(name) ? planEntry : planEntryRemoval)(draft, path, globFor(draft, path, name));
    }
  }
}
