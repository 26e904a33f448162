import { dirname, resolve } from 'node:path';
import { asString } from '../../../base/records.ts';
import { readPackageJson } from '../../../project/package-json.ts';
import { fileOfModule, moduleId } from '../source-files.ts';
import { captures, wordsIn, type Import } from './import.ts';
import { aliasResolver, linkedPaths } from './js-aliases.ts';

const STATEMENT = /\b(import|export)\b([\w\s{},*$]{1,4000}?)\bfrom ?['"]([^'"\n]+)['"]/g;
const CALL = /\b(?:import|require|requireActual|importActual) ?\(?\s*['"`]([^'"`\n]+)['"`]/g;
const MOCK = /\b(?:vi|jest)\.mock\(\s*['"]([^'"\n]+)['"]/g;

/** The entry of the package in a folder. */
function mainOf(folder: string): string[] {
  const main = asString(readPackageJson(folder)?.main);
  return main ? [resolve(folder, main)] : [];
}

/** Leaves out imports of types and of mocked modules, since neither runs the module's code. */
export function jsImports(text: string, file: string, root: string): Import[] {
  let resolveAlias: ReturnType<typeof aliasResolver> | undefined;
  function toImport(name: string): Import {
    const toModules = (paths: string[]): string[] => paths.map((path) => moduleId(path, 'js'));
    const path = /^\.\.?(?:\/|$)/.test(name) && resolve(dirname(file), name);
    const modules = toModules(path ? [path] : (resolveAlias ??= aliasResolver(file, root))(name));
    const linked = modules.some(fileOfModule) ? [] : toModules(path ? mainOf(path) : linkedPaths(name, file, root));
    return linked.length > 0 ? { name, modules: linked, isLinked: true } : { name, modules };
  }

  const statements = [...text.matchAll(STATEMENT)].flatMap(([, keyword, clause = '', name = '']): Import[] => {
    if (/^\s*type\s+[\w{*]/.test(clause)) return [];
    return [{ ...toImport(name), reexports: keyword === 'export' ? wordsIn(clause) : undefined }];
  });
  const mocked = /(?:require|import)(?:Actual|Original)/.test(text) ? [] : captures(text, MOCK);
  return [...statements, ...captures(text, CALL).map(toImport)].filter(({ name }) => !mocked.includes(name));
}
