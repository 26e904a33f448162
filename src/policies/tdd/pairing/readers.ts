import { basename, dirname, join } from 'node:path';
import { escapeRegExp } from '../../../base/format.ts';
import { relativeTo } from '../../../project/root.ts';
import { filesUnder, foldersAbove, hasRustTests, languageOf, packageOf, readSource, stemOf } from '../source-files.ts';
import { subjectName } from './layouts.ts';
import type { Pairs } from './pairs.ts';

const MAX_FILES_READ = 2000;
const MAX_TESTS_TRACED = 300;
const READS_FILES = /\b(?:readFile|readdir|createReadStream|open\(|read_(?:text|bytes|csv)|listdir|iterdir|r?glob)/;

interface Source {
  path: string;
  text: string;
}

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
  if (languageOf(file) === 'rs') {
    const module = stemOf(file) === 'mod' ? basename(dirname(file)) : stemOf(file);
    return [named, new RegExp(`\\bmod ${escapeRegExp(module)};`)];
  }
  return languageOf(file) === 'other' ? [named, quoted(stemOf(file)), ...folders] : [named, ...folders];
}

/** The tests of a package, or of the whole checkout, and the text of each and of their helpers. */
function sourcesIn(folder: string, pairs: Pairs): { tests: string[]; sources: Source[] } {
  const files = filesUnder(folder).filter((file) => languageOf(file) !== 'other' || pairs.kindOf(file) === 'test');
  const isTest = (file: string): boolean =>
    pairs.kindOf(file) === 'test' || (pairs.kindOf(file) === 'code' && hasRustTests(file));
  const tests = files.filter(isTest).slice(0, MAX_FILES_READ);
  const helpers = files.filter((file) => pairs.kindOf(file) === 'support').slice(0, MAX_FILES_READ);
  return { tests, sources: [...tests, ...helpers].map((path) => ({ path, text: readSource(path) })) };
}

/** The tests that surely read a fixture, a table or a helper, and where none does, those that may. */
export interface Readers {
  named: string[];
  /** They read files by names that they work out, so only a run can tell. */
  possible: string[];
}

function readersIn(folder: string, file: string, pairs: Pairs): Readers {
  const { tests, sources } = sourcesIn(folder, pairs);
  const only = (named: string[]): Readers => ({ named, possible: [] });
  if (basename(file) === 'conftest.py') return only(tests.filter((test) => relativeTo(dirname(file), test)));
  if (file.endsWith('.snap')) return only(tests.filter((test) => test === join(file, '../..', stemOf(file))));

  const importing = (helpers: string[]): string[] =>
    tests.slice(0, MAX_TESTS_TRACED).filter((test) => pairs.filesNamedBy(test).some((each) => helpers.includes(each)));
  const importers = languageOf(file) === 'other' ? [] : importing([file]);
  if (importers.length > 0) return only(importers);

  function saying(...patterns: RegExp[]): string[] {
    const naming = sources
      .filter(({ path, text }) => path !== file && patterns.every((pattern) => pattern.test(text)))
      .map(({ path }) => path);
    const through = naming.filter((path) => !tests.includes(path));
    return [...naming.filter((path) => tests.includes(path)), ...(through.length > 0 ? importing(through) : [])];
  }
  const spellings = spellingsOf(file, folder);
  const isSupport = pairs.kindOf(file) === 'support';
  // Outside the test folders, only its full name shows that a file is a test's data.
  for (const spelling of isSupport ? spellings : spellings.slice(0, 1)) {
    const named = saying(spelling);
    if (named.length > 0) return only(named);
  }
  if (languageOf(file) !== 'other') return only([]);
  const namesakes = tests.filter((test) => [stemOf(test), subjectName(test)].includes(stemOf(file)));
  const hinted = spellings.flatMap((spelling) => saying(spelling, READS_FILES));
  return { named: [], possible: [...namesakes, ...hinted, ...(isSupport ? saying(READS_FILES) : [])] };
}

/** Looks in the file's own package first, since packages share data less often. */
export function testsThatRead(file: string, pairs: Pairs): Readers {
  const home = packageOf(file, pairs.root);
  const near = readersIn(home, file, pairs);
  if (near.named.length > 0 || home === pairs.root) return near;
  const far = readersIn(pairs.root, file, pairs);
  return { named: [], possible: [...near.possible, ...far.named, ...far.possible] };
}
