import { dependsOn, readPackageJson, scriptOf } from '../../../project/package-json.ts';
import { asRecord } from '../../../base/records.ts';
import { foldersAbove, hasAny, isTypeTest, languageOf, packageOf, readSource, type Language } from '../source-files.ts';
import { pythonRunner } from './python.ts';
import type { RunnerName } from './runners.ts';
import { namesIn } from '../../../base/list-folder.ts';

export interface DetectedRunner {
  name: RunnerName;
  /** The package that it starts in. */
  folder: string;
  /** The package script that starts it, if one does. */
  script?: string;
}

interface Signs {
  name: RunnerName;
  inScript: RegExp;
  inTest?: RegExp;
  dependency?: string;
  configFile?: RegExp;
}

const JS_RUNNERS: Signs[] = [
  {
    name: 'vitest',
    inScript: /\bvitest\b/,
    inTest: /['"]vitest['"]/,
    dependency: 'vitest',
    configFile: /^vitest\.(?:config|workspace)\./,
  },
  {
    name: 'jest',
    inScript: /\b(?:jest|react-scripts test)\b/,
    inTest: /['"]@jest\/globals['"]/,
    dependency: 'jest',
    configFile: /^jest\.config\./,
  },
  { name: 'mocha', inScript: /\bmocha\b/, inTest: /['"]mocha['"]/, dependency: 'mocha', configFile: /^\.mocharc\./ },
  { name: 'ava', inScript: /\bava\b/, inTest: /['"]ava['"]/, dependency: 'ava', configFile: /^ava\.config\./ },
  {
    name: 'tap',
    inScript: /(?:^|[\s&;])(?<!(?:\||reporter|-R) )tap(?:\s|$)/,
    inTest: /(?:from |require\()['"]tap['"]/,
    dependency: 'tap',
    configFile: /^\.taprc$/,
  },
  { name: 'bun test', inScript: /\bbun (?:--\S+ )*test\b/, inTest: /['"]bun:test['"]/ },
  { name: 'node:test', inScript: /\b(?:node|tsx) (?:[^&|;]* )?--test\b/, inTest: /['"]node:test['"]/ },
];
const CUCUMBER: Signs = {
  name: 'cucumber',
  inScript: /\bcucumber-js\b/,
  dependency: '@cucumber/cucumber',
  configFile: /^cucumber\.(?:[cm]?js|json|ya?ml)$/,
};

/** For the languages with one usual runner: the files that mark the folder to start it in. */
const OTHER_RUNNERS: Partial<Record<Language, [RunnerName, string[]]>> = {
  py: ['pytest', ['pytest.ini', 'pyproject.toml', 'tox.ini', 'setup.cfg', 'setup.py', 'requirements.txt']],
  go: ['go test', ['go.mod']],
  rs: ['cargo', ['Cargo.toml']],
  rb: ['rspec', ['.rspec', 'Gemfile']],
  sh: ['bats', ['package.json']],
};

/** The runner that a package uses. Its `test` script says most, then its config files and dependencies. */
function runnerOfPackage(folder: string, candidates: Signs[]): DetectedRunner | undefined {
  const manifest = readPackageJson(folder);
  const scripts = Object.keys(asRecord(manifest?.scripts)).filter((name) => /^(?:test|unit|cucumber|bdd)/.test(name));
  const scriptFor = ({ inScript }: Signs, names: string[]): string | undefined =>
    names.map((name) => scriptOf(manifest, name) ?? '').find((script) => inScript.test(script));
  const files = namesIn(folder);
  const signs =
    candidates.find((each) => scriptFor(each, ['test', 'test:unit'])) ??
    candidates.find(({ name, configFile }) => manifest?.[name] ?? files.some((file) => configFile?.test(file))) ??
    candidates.find(({ dependency }) => dependency && dependsOn(manifest, dependency)) ??
    candidates.find((each) => scriptFor(each, scripts));
  return signs && { name: signs.name, folder, script: scriptFor(signs, ['test', 'test:unit', ...scripts]) };
}

/** The runner for a test file: the one that it imports, else that of the nearest package that has one. */
export function detectRunner(test: string, root: string): DetectedRunner | undefined {
  const folders = foldersAbove(test, root);
  const language = languageOf(test);
  if (language === 'sh' && !test.endsWith('.bats')) return undefined;
  const [usual, marks = []] = OTHER_RUNNERS[language] ?? [];
  if (usual) {
    const isMinitest = usual === 'rspec' && !test.endsWith('_spec.rb');
    const name = language === 'py' ? pythonRunner(test, folders) : isMinitest ? 'minitest' : usual;
    return {
      name,
      folder: folders.find((folder) => hasAny(folder, name === 'django' ? ['manage.py'] : marks)) ?? root,
    };
  }
  if (language === 'other') return undefined;
  const text = readSource(test);
  const imported = JS_RUNNERS.find(({ inTest }) => inTest?.test(text));
  if (isTypeTest(test) && !imported) return undefined;
  const candidates = language === 'gherkin' ? [CUCUMBER] : imported ? [imported] : JS_RUNNERS;
  for (const folder of folders) {
    const runner = runnerOfPackage(folder, candidates);
    if (runner) return runner;
  }
  return imported && { name: imported.name, folder: packageOf(test, root) };
}
