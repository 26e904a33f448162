import { basename, isAbsolute, resolve } from 'node:path';
import { dependsOn, readPackageJson } from '../../../project/package-json.ts';
import { captures } from '../pairing/import.ts';
import { subjectName } from '../pairing/layouts.ts';
import type { Pairs } from '../pairing/pairs.ts';
import { fileOfModule, foldersAbove, hasAny, isFile, languageOf, packageOf, readSource } from '../source-files.ts';

const MISSING_MODULE =
  /(?:Cannot find (?:module|package)|No module named|Failed to (?:resolve import|load url)|Could not locate module|cannot load such file --|Package subpath|no required module provides package) (?:['"]([^'"\n]+)|([^\s;]+))|([^\s:]+): No such file or directory|package (\S+) is not in (?:GOROOT|std)/;
const LACKS_EXPORT =
  /(?:requested module|cannot import name '\w+' from|AttributeError: module|Export named '.*' not found in module) '([^'\n]+)'|Module '"([^"\n]+)"' has no exported member/;
// Ruby and the compilers do not say where a name or a signature should have come from.
const UNDEFINED_NAMES = [
  /uninitialized constant/,
  /\.go:\d+:\d+: (?:undefined: |\S+ undefined \(|unknown field|(?:too many|not enough) arguments|assignment mismatch|cannot use |invalid operation|.* used as value)|no non-test Go files/,
  /^error\[E0\d+\]: (?!unresolved import `\w+`|can't find crate)|^error: cannot find macro/m,
  /\bTS(?:2322|2339|2345|2353|2551|2554|2724|2769)\b/,
];
const CALLS_CODE_TO_COME =
  /TypeError: .*(?:is not a (?:function|constructor)|unexpected keyword argument)|AttributeError: /;
// A path with a line number, or where a stack or an import error names it. One in a quoted line of source has neither.
const PLACES = [
  /(?:^|\s|\()([^\s(]\S{0,400}\.\w+)(?::\d|\(\d+,|: line \d)/gm,
  /(?:file:\/\/|^(?:- )?|[\s"(])((?:[A-Z]:)?[\\/][^\n:"]{1,400}\.\w+)(?::|"|$)/gm,
  / from ['"]([^'"\n]+)['"]\.?(?: Does the file exist\?)?$/gm,
];
const MANIFESTS = ['requirements.txt', 'requirements-dev.txt', 'pyproject.toml', 'Gemfile'];
const MAX_PLACES = 200;

/** The files that a runner's output points at. */
export function placesIn(output: string, cwd: string): string[] {
  const plain = output.replace(/%[0-7][\dA-F]/g, decodeURIComponent);
  const names = new Set(PLACES.flatMap((pattern) => captures(plain, pattern)));
  const paths = [...names].slice(0, MAX_PLACES).map((name) => resolve(cwd, name));
  return [...new Set(paths)].filter(isFile);
}

export function missingModule(output: string): string | undefined {
  return MISSING_MODULE.exec(output)?.slice(1).find(Boolean);
}

/** Whether anything failed to load, in the test's process or in one that it started. */
export function showsLoadFault(output: string): boolean {
  return MISSING_MODULE.test(output) || LACKS_EXPORT.test(output) || /SyntaxError|ImportError/.test(output);
}

/** Whether a test stopped at a use of code to come outside any of its cases, as in a table or a `describe`. */
export function callsCodeToCome(output: string): boolean {
  return CALLS_CODE_TO_COME.test(output);
}

function isInOwnGoModule(name: string, test: string, { root }: Pairs): boolean {
  const [module] = captures(readSource(resolve(packageOf(test, root), 'go.mod')), /^module "?([^\s"]+)/gm);
  return name.startsWith(`${module}/`);
}

const topOf = (name: string): string => name.split(/[./]/)[0] ?? '';

function isInOwnPackage(name: string, test: string, { root }: Pairs): boolean {
  const places = ['', 'src/', 'lib/'].map((folder) => folder + topOf(name));
  return foldersAbove(test, root).some((folder) => hasAny(folder, places));
}

/** In Python and Ruby, or with a baseUrl, an import of code to come looks like that of a library that is not installed. */
function looksLikeLibrary(name: string, test: string, pairs: Pairs): boolean {
  if (/^[./]/.test(name)) return false;
  if (!['py', 'rb'].includes(languageOf(test))) {
    const library = name.split('/', name.startsWith('@') ? 2 : 1).join('/');
    return foldersAbove(test, pairs.root).some((folder) => dependsOn(readPackageJson(folder), library));
  }
  const home = packageOf(test, pairs.root);
  const isSubject = (imported: string): boolean => imported.split(/[./]/).includes(subjectName(test));
  if (isSubject(name) || isInOwnPackage(name, test, pairs)) return false;
  const declared = MANIFESTS.flatMap((file) =>
    readSource(resolve(home, file)).toLowerCase().replaceAll('-', '_').split(/\W+/),
  );
  return declared.includes(topOf(name).toLowerCase()) || pairs.importsOfTest(test).some((each) => isSubject(each.name));
}

function lacksExport(output: string, test: string, pairs: Pairs): boolean {
  const lacking = LACKS_EXPORT.exec(output)?.slice(1).find(Boolean);
  if (!lacking) return false;
  if (isAbsolute(lacking) && pairs.kindOf(lacking) === 'code') return true;
  const isWritten = pairs
    .importsOfTest(test)
    .some(({ name, modules }) => name === lacking && modules.some(fileOfModule));
  // Python names the module in full, however it was imported.
  return isWritten || (languageOf(test) === 'py' && isInOwnPackage(lacking, test, pairs));
}

/** Whether a test could not load because it imports a module, or a name in one, that is not written yet. */
export function importsCodeToCome(output: string, test: string, pairs: Pairs): boolean {
  const missing = missingModule(output);
  if (!missing) return lacksExport(output, test, pairs) || UNDEFINED_NAMES.some((name) => name.test(output));
  if (languageOf(test) === 'go') return isInOwnGoModule(missing, test, pairs);
  const bare = (name: string): string => basename(name).replace(/\.(?:[cm]?[jt]sx?|rb)$/, '');
  return pairs.importsOfTest(test).some(({ name, modules, isLinked }) => {
    const isNamed =
      bare(name) === bare(missing) ||
      name.startsWith(`${missing}.`) ||
      name.startsWith(`${missing}/`) ||
      (name.startsWith('.') && missing.endsWith(name));
    const isUnwritten = modules.length > 0 && !modules.some(fileOfModule);
    return isNamed && isUnwritten && (isLinked || !looksLikeLibrary(name, test, pairs));
  });
}
