import { existsSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { namesIn } from '../../../base/list-folder.ts';
import { dependsOn, readPackageJson } from '../../../project/package-json.ts';
import { realPath, relativeTo } from '../../../project/root.ts';
import { parseJson } from '../../../base/parse-json.ts';
import { asArray, asRecord, asString } from '../../../base/records.ts';
import { foldersAbove, isFile, packageOf, readSource } from '../source-files.ts';

/** A pattern with at most one `*`, and the absolute path that it stands for. */
type Alias = [pattern: string, target: string];

const MAX_EXTENDS = 5;
// Bundlers and frameworks declare these in code, or in files that they generate.
const USUAL_ALIASES = {
  '@/*': ['src/*', '*'],
  '~/*': ['src/*', 'app/*', '*'],
  '$lib/*': ['src/lib/*'],
  'src/*': ['src/*'],
};

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return Object.values(Array.isArray(value) ? value : asRecord(value)).flatMap(stringsIn);
}

function toAliases(map: unknown, base: string): Alias[] {
  return Object.entries(asRecord(map)).flatMap(([pattern, targets]) =>
    stringsIn(targets).map((target): Alias => [pattern, resolve(base, target)]),
  );
}

function readTsconfig(path: string): Record<string, unknown> {
  try {
    return asRecord(parseJson(readSource(path), path));
  } catch {
    // The runner reports a config that it cannot read.
    return {};
  }
}

function tsconfigAliases(path: string, depth = 0): Alias[] {
  const config = readTsconfig(path);
  const { baseUrl, paths } = asRecord(config.compilerOptions);
  const base = resolve(dirname(path), asString(baseUrl) ?? '.');
  const own = [...toAliases(paths, base), ...toAliases({ '*': baseUrl === undefined ? [] : '*' }, base)];
  if (paths || depth === MAX_EXTENDS) return own;
  const references = asArray(config.references).map((reference) => asRecord(reference).path);
  const others = stringsIn([config.extends, references]).map((name) => name.replace(/(?:\.json)?$/, '.json'));
  return [...own, ...others.flatMap((name) => tsconfigAliases(resolve(dirname(path), name), depth + 1))];
}

function expand(name: string, aliases: Alias[]): string[] {
  return aliases.flatMap(([pattern, target]) => {
    const [start = '', end] = pattern.split('*');
    if (end === undefined) return name === pattern ? [target] : [];
    const middle = name.slice(start.length, name.length - end.length);
    return name === start + middle + end ? [target.replace('*', () => middle)] : [];
  });
}

function entriesOf({ exports, main }: Record<string, unknown>): unknown[] {
  return [asRecord(exports)['.'] ?? asString(exports), main, 'src/index'];
}

/** A package of the workspace that no install has linked yet. */
function siblingNamed(name: string, file: string, root: string): string | undefined {
  const home = packageOf(file, root);
  if (!dependsOn(readPackageJson(home), name)) return undefined;
  return [join(root, 'packages'), home === root ? root : dirname(home)]
    .flatMap((folder) => namesIn(folder).map((each) => join(folder, each)))
    .find((folder) => readPackageJson(folder)?.name === name);
}

/** The paths that an import stands for when its package is in the same checkout. */
export function linkedPaths(name: string, file: string, root: string): string[] {
  const packageName = name.split('/', name.startsWith('@') ? 2 : 1).join('/');
  const link = foldersAbove(file, root)
    .map((folder) => join(folder, 'node_modules', packageName))
    .find(existsSync);
  const home = link ? realPath(link) : siblingNamed(packageName, file, root);
  if (!home || (relativeTo(root, home) ?? 'node_modules').includes('node_modules')) return [];
  const manifest = readPackageJson(home) ?? {};
  const { exports } = manifest;
  const subpaths = { './*': ['*', 'src/*'], ...asRecord(exports), '.': [entriesOf(manifest), 'index'] };
  return expand(`.${name.slice(packageName.length)}`, toAliases(subpaths, home));
}

/** Gives the paths that a bare import in `file` may stand for: tsconfig paths, package imports and the usual aliases. */
export function aliasResolver(file: string, root: string): (name: string) => string[] {
  const home = packageOf(file, root);
  const manifest = readPackageJson(home) ?? {};
  const { name: packageName, imports } = manifest;
  const tsconfig = foldersAbove(file, root)
    .flatMap((folder) => [join(folder, 'tsconfig.json'), join(folder, 'jsconfig.json')])
    .find(isFile);
  const aliases = [
    ...(tsconfig ? tsconfigAliases(tsconfig) : []),
    ...toAliases(imports, home),
    ...toAliases(typeof packageName === 'string' ? { [packageName]: entriesOf(manifest) } : {}, home),
  ];
  return (name) => {
    const declared = expand(name, aliases);
    return declared.length > 0 ? declared : expand(name, toAliases(USUAL_ALIASES, home));
  };
}
