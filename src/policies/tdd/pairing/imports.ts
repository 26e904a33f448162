import { existsSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { foldersAbove, isFile, languageOf, moduleId, packageOf, readSource } from '../source-files.ts';
import { captures, wordsIn, type Import } from './import.ts';
import { jsImports } from './js-imports.ts';
import { namesIn } from '../../../base/list-folder.ts';

const PYTHON_IMPORT = /^[ \t]*(?:from +([\w.]+) +import *(\([^)]{0,4000}\)|.*)|import +(.*))/gm;
const RUBY_REQUIRE = /\b(require_relative|require|load)[ (]+['"]([^'"\n]+)['"]/g;
const GO_DECLARATION = /^(?:func (?:\([^)\n]*\) )?|type |var |const )(\w+)/gm;
const QUOTED_SCRIPT = /(?<=['"`])(?<!(?:from |import |(?:import|require|mock)\().)[\w@./-]{1,200}\.\w+(?=['"`])/g;
const SHELL_PATH = /[\w@.-]{0,200}(?:\/[\w@.-]+)+|[\w.-]{1,200}\.(?:sh|bash)\b/g;
const PUT_ON_PATH = ['src', 'bin', 'scripts'];

function pythonImports(text: string, file: string, root: string): Import[] {
  const searched = foldersAbove(file, packageOf(file, root)).flatMap((folder) => [folder, join(folder, 'src')]);
  function toImport(name: string, members: string[]): Import {
    const dots = name.search(/[^.]|$/);
    const parts = name.slice(dots).split('.');
    const bases = dots > 0 ? [resolve(file, '../'.repeat(dots))] : searched;
    const holding = bases.find(
      (base) => !/[\\/]tests?$/.test(base) && ['', '.py'].some((end) => existsSync(join(base, parts[0] + end))),
    );
    // A member may be a module of its own.
    const paths = (holding ? [holding, ...(dots > 0 ? [] : [dirname(file)])] : bases).flatMap((base) =>
      ['', ...members].map((member) => join(base, ...parts, member)),
    );
    const reexports = basename(file) === '__init__.py' ? members : undefined;
    return { name, reexports, modules: paths.map((path) => moduleId(`${path}.py`)) };
  }
  return [...text.replace(/#.*/g, '').matchAll(PYTHON_IMPORT)].flatMap(([, from, members = '', plain = '']) =>
    from ? [toImport(from, wordsIn(members))] : captures(plain, /(?:^|,) *([\w.]+)/g).map((name) => toImport(name, [])),
  );
}

function rubyImports(text: string, file: string, root: string): Import[] {
  const home = packageOf(file, root);
  return [...text.matchAll(RUBY_REQUIRE)].map(([, keyword, name = '']) => {
    const bases = keyword === 'require_relative' ? [dirname(file)] : [join(home, 'lib'), home];
    return { name, modules: bases.map((base) => moduleId(resolve(base, name), 'rb')) };
  });
}

/** A Go test shares its package with the code, so what it "imports" are the files that declare the names it uses. */
function goImports(text: string, file: string): Import[] {
  if (!file.endsWith('_test.go')) return [];
  const used = new Set(wordsIn(text));
  return namesIn(dirname(file))
    .filter((name) => name.endsWith('.go') && name !== basename(file))
    .map((name) => join(dirname(file), name))
    .filter((path) => captures(readSource(path), GO_DECLARATION).some((declared) => used.has(declared)))
    .map((path) => ({ name: basename(path), modules: [moduleId(path)] }));
}

/** Scripts that a test runs as programs. A variable before the path is taken for the test's folder or the package. */
function scriptsNamed(text: string, file: string, root: string): Import[] {
  const isShell = languageOf(file) === 'sh';
  const names = text.replace(/\$\{?\w+\}?/g, '').match(isShell ? SHELL_PATH : QUOTED_SCRIPT) ?? [];
  const home = packageOf(file, root);
  const searched = [dirname(file), home, ...(isShell ? PUT_ON_PATH.map((folder) => join(home, folder)) : [])];
  return [...new Set(names)].map((name) => {
    const bases = name.startsWith('.') && !isShell ? [dirname(file)] : searched;
    const paths = bases.map((base) => join(base, name)).filter((path) => languageOf(path) !== 'other' || isFile(path));
    return { name, modules: paths.map((path) => moduleId(path)) };
  });
}

const READERS = { js: jsImports, py: pythonImports, rb: rubyImports, go: goImports };

/** What a file imports or runs. */
export function importsOf(file: string, root: string): Import[] {
  const text = readSource(file).replace(/^[ \t]*(?:(?:\/\/|#).*|\/\*[^]*?(?:\*\/|$(?![^])))/gm, '');
  const read = READERS[languageOf(file) as keyof typeof READERS] as typeof jsImports | undefined;
  return [...(read?.(text, file, root) ?? []), ...scriptsNamed(text, file, root)];
}
