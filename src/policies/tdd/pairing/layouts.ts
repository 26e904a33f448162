import { basename, dirname, extname, join } from 'node:path';
import { relativeTo } from '../../../project/root.ts';
import { languageOf, moduleId, packageOf, stemOf, type Language } from '../source-files.ts';

const TEST_FOLDERS = ['test', 'tests', '__tests__', 'spec', 'specs', 'features'];
const SUITE_FOLDERS = ['unit', 'integration', 'functional'];
const UNUSUAL_TEST = /[\\/](?:e2e|cypress)[\\/]|\.test-d\./;
const SOURCE_FOLDERS = ['src', 'lib', 'app', 'source', 'bin', 'scripts'];

/** `cart` for `cart.test.ts`, `test_cart.py`, `cart_spec.rb` and `cart.steps.js`. */
export function subjectName(test: string): string {
  return stemOf(test).replace(/^test[_-]|(?:\.(?:unit|integration))?[._-](?:test|spec|steps)$|(?<=[a-z])Tests?$/, '');
}

function foldersWithin(home: string, path: string): string[] {
  return (relativeTo(home, dirname(path)) ?? '').split('/');
}

/** The modules that a test covers by where it lies: beside it, or where its test folder mirrors the source. */
export function modulesByLayout(test: string, root: string): string[] {
  const home = packageOf(test, root);
  const folders = foldersWithin(home, test);
  const places = [dirname(test)];
  folders.forEach((folder, index) => {
    if (!TEST_FOLDERS.includes(folder)) return;
    const below = folders.slice(index + (SUITE_FOLDERS.includes(folders[index + 1] ?? '') ? 2 : 1));
    // Code lies right beside __tests__, except at the top of a package.
    const sources = folder === '__tests__' && index > 0 ? [''] : ['', ...SOURCE_FOLDERS];
    places.push(...sources.map((source) => join(home, ...folders.slice(0, index), source, ...below)));
  });
  const language = languageOf(test);
  const languages: Language[] =
    language === 'gherkin' ? ['js', 'rb', 'py'] : language === 'sh' ? ['sh', 'other'] : [language];
  return places
    .map((place) => join(place, subjectName(test) + (language === 'other' ? extname(test) : '')))
    .filter((path) => packageOf(path, root) === home)
    .flatMap((path) => languages.map((each) => moduleId(path, each)));
}

/** The test file to write for some code, laid out like `neighbours`, the tests that its package has already. */
export function suggestTest(code: string, root: string, neighbours: string[]): string {
  const home = packageOf(code, root);
  const language = languageOf(code);
  if (language === 'rs') return code;
  // Code that is called test takes its folder's name.
  const stem = /^(?:tests?|spec)$/.test(stemOf(code)) ? basename(dirname(code)) : stemOf(code);
  const extension = extname(code).replace(/vue|svelte/, 'js');
  const model = neighbours.find((test) => languageOf(test) === language && !UNUSUAL_TEST.test(test));
  if (model && basename(model) === 'tests.py') return join(dirname(code), 'tests.py');
  const modelFolders = model ? foldersWithin(home, model) : [];
  const isRspec = !model || model.endsWith('_spec.rb');
  const styles: Partial<Record<Language, [name: string, usualFolder?: string]>> = {
    py: [model?.endsWith('_test.py') ? `${stem}_test.py` : `test_${stem.replace(/^__|__$/g, '')}.py`, 'tests'],
    go: [`${stem}_test.go`],
    rb: [`${stem}_${isRspec ? 'spec' : 'test'}.rb`, 'spec'],
    sh: [`${stem}.bats`, 'test'],
  };
  const [name, usualFolder] = styles[extension ? language : 'sh'] ?? [
    `${stem}.${/\.spec\.\w+$/.test(model ?? '') ? 'spec' : 'test'}${extension}`,
  ];
  const top = model ? TEST_FOLDERS.find((folder) => folder === modelFolders[0]) : usualFolder;
  if (!top || language === 'go')
    return join(dirname(code), modelFolders.includes('__tests__') ? '__tests__' : '', name);
  const mirrored = foldersWithin(home, code).filter((folder, index) => index > 0 || !SOURCE_FOLDERS.includes(folder));
  return join(home, top, ...mirrored, name);
}
