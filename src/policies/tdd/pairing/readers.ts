import { basename, dirname, join } from 'node:path';
import { escapeRegExp } from '../../../base/format.ts';
import { relativeTo } from '../../../project/root.ts';
import { filesUnder, foldersAbove, languageOf, packageOf, readSource, stemOf } from '../source-files.ts';
import type { Pairs } from './pairs.ts';

const MAX_FILES_READ = 2000;
const MAX_TESTS_TRACED = 300;

/** The name as a whole part of a quoted path. */
function quoted(name: string): RegExp {
  return new RegExp(`['"\`/]${escapeRegExp(name)}['"\`/]`);
}

/** The ways that a file may be named, the surest first: in full, without its extension, or by a folder that is listed. */
function spellingsOf(file: string, home: string): RegExp[] {
  const folders = foldersAbove(file, home)
    .filter((folder) => folder !== home && !/^(?:tests?|spec|src|lib)$/.test(basename(folder)))
    .map((folder) => new RegExp(`['"\`/]${escapeRegExp(basename(folder))}(?:/?['"\`]|/[*$%{])`));
  const named = quoted(basename(file));
  return languageOf(file) === 'other' ? [named, quoted(stemOf(file)), ...folders] : [named, ...folders];
}

/** The tests that read a fixture, a table or a helper, themselves or through another helper. */
export function testsThatRead(file: string, pairs: Pairs): string[] {
  const home = packageOf(file, pairs.root);
  const tests = pairs.testsInPackageOf(file).slice(0, MAX_FILES_READ);
  if (basename(file) === 'conftest.py') return tests.filter((test) => relativeTo(dirname(file), test));
  if (file.endsWith('.snap')) return tests.filter((test) => test === join(file, '../..', stemOf(file)));

  const importing = (helpers: string[]): string[] =>
    tests.slice(0, MAX_TESTS_TRACED).filter((test) => pairs.filesNamedBy(test).some((each) => helpers.includes(each)));
  const importers = languageOf(file) === 'other' ? [] : importing([file]);
  if (importers.length > 0) return importers;

  const helpers = filesUnder(home).filter((each) => languageOf(each) !== 'other' && pairs.kindOf(each) === 'support');
  const sources = [...tests, ...helpers.slice(0, MAX_FILES_READ)].map((path) => ({ path, text: readSource(path) }));
  const spellings = spellingsOf(file, home);
  // Outside the test folders, only its full name shows that a file is a test's data.
  for (const spelling of pairs.kindOf(file) === 'support' ? spellings : spellings.slice(0, 1)) {
    const naming = sources.filter(({ path, text }) => path !== file && spelling.test(text)).map(({ path }) => path);
    const through = naming.filter((path) => !tests.includes(path));
    const found = [...naming.filter((path) => tests.includes(path)), ...(through.length > 0 ? importing(through) : [])];
    if (found.length > 0) return [...new Set(found)];
  }
  return [];
}
