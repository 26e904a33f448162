import { dirname, join } from 'node:path';
import { isFolder } from '../files.ts';
import type { Scope } from '../scope.ts';
import { JUST_STRING } from './just-expression.ts';
import { besideFile, firstFile } from './recipes.ts';

export const JUSTFILE_NAMES = ['justfile', 'Justfile', 'JUSTFILE', '.justfile'];

export interface Recipe {
  name: string;
  parameters: { name: string; takesRest: boolean; isExported: boolean; fallback?: string }[];
  /** Each is a name, and the source of its arguments. */
  needs: [string, string][];
  attributes: string;
  lines: string[];
}

export interface Justfile {
  path: string;
  /** A name may have a recipe for each operating system. */
  recipes: Recipe[];
  variables: Map<string, { source: string; isExported: boolean }>;
  settings: Map<string, string>;
  aliases: Map<string, string>;
  modules: Map<string, string>;
}

const NESTED = String.raw`\((?:${JUST_STRING}|[^()'"\x60]|\([^()]*\))*\)`;
/** An item ends with its line, but for strings, brackets and escaped line ends. */
const ITEM = new RegExp(
  String.raw`(?:${JUST_STRING}|#.*|\\\n|${NESTED}|\{(?:${JUST_STRING}|[^{}'"\x60])*\}|.)*\n?`,
  'y',
);
const BODY = /(?:[ \t].*\n?|\n)*/y;
const HEADER = new RegExp(String.raw`^@?([\w-]+)((?:${JUST_STRING}|${NESTED}|[^:#'"\x60(])*):(?!=)([^]*)`);
const PARAMETER = new RegExp(String.raw`([+*]?)(\$?)([\w-]+)(?:\s*=\s*(${JUST_STRING}|[\w-]*${NESTED}|[\w-]+))?`, 'g');
const NEED = new RegExp(String.raw`#.*|${NESTED}|[\w:-]+`, 'g');

function toRecipe([, name = '', parameters = '', needs = '']: string[], attributes: string, body: string): Recipe {
  const indent = /^[ \t]+(?=\S)/m.exec(body)?.[0].length ?? 0;
  return {
    name,
    attributes,
    parameters: [...parameters.matchAll(PARAMETER)].map(([, rest, dollar, each = '', fallback]) => ({
      name: each,
      takesRest: rest !== '',
      isExported: dollar !== '',
      fallback,
    })),
    needs: (needs.match(NEED) ?? []).flatMap((need): Recipe['needs'] => {
      const [, needed, args = ''] = /^\(?\s*([\w:-]+)([^]*?)\)?$/.exec(need) ?? [];
      return needed ? [[needed, args]] : [];
    }),
    lines: body
      .replace(/^\s*\n/, '')
      .split('\n')
      .map((line) => line.slice(indent)),
  };
}

function modulePath(name: string, given: string | undefined, file: string, scope: Scope): string | undefined {
  const path = besideFile(file, given ?? name);
  if (given && !isFolder(path)) return path;
  return (
    firstFile([dirname(path)], [`${name}.just`], scope) ?? firstFile([path], ['mod.just', ...JUSTFILE_NAMES], scope)
  );
}

function readInto(justfile: Justfile, path: string, seen: Set<string>, scope: Scope): void {
  const text = seen.has(path) ? '' : (scope.trace.readScript(path) ?? '');
  seen.add(path);
  let position = 0;
  const next = (pattern: RegExp): string => {
    pattern.lastIndex = position;
    const found = pattern.exec(text)?.[0] ?? '';
    position += found.length;
    return found;
  };
  const imports: string[] = [];
  let attributes = '';
  while (position < text.length) {
    const item = (next(ITEM) || next(/[^]/y)).trim();
    const [, keyword, name = '', source = ''] =
      /^(?:(alias|export|set)\s+)?([\w-]+)\s*:=\s*([^]*)/.exec(item) ?? /^(set)\s+([\w-]+)\s*(?:#|$)/.exec(item) ?? [];
    const [, imported] = /^import\??\s+['"](.*?)['"]/.exec(item) ?? [];
    const [, module, given] = /^mod\??\s+([\w-]+)\s*(?:['"](.*?)['"]|#|$)/.exec(item) ?? [];
    const header = name || imported || module ? null : HEADER.exec(item);
    if (keyword === 'alias') justfile.aliases.set(name, /^[\w:-]*/.exec(source)?.[0] ?? '');
    else if (keyword === 'set') justfile.settings.set(name, source || 'true');
    else if (name && !justfile.variables.has(name))
      justfile.variables.set(name, { source, isExported: keyword === 'export' });
    else if (imported) imports.push(besideFile(path, imported));
    else if (module) justfile.modules.set(module, modulePath(module, given, path, scope) ?? join(path, module));
    else if (header) justfile.recipes.push(toRecipe(header, attributes, next(BODY)));
    if (!item.startsWith('#')) attributes = item.startsWith('[') ? attributes + item : '';
  }
  // Last, since a file's own first recipe is the default, and its own variables win.
  for (const each of imports) readInto(justfile, each, seen, scope);
}

/** A justfile, with the files that it imports. */
export function readJustfile(path: string, scope: Scope): Justfile {
  const tables = { variables: new Map(), settings: new Map(), aliases: new Map(), modules: new Map() };
  const justfile: Justfile = { path, recipes: [], ...tables };
  readInto(justfile, path, new Set(), scope);
  return justfile;
}
