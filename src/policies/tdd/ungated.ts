import { extname } from 'node:path';
import type { Context } from '../../core/policy.ts';
import { git } from '../../project/git.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { relativeTo } from '../../project/root.ts';
import { createClassifier, fileAt, GATED_BY_DEFAULT } from './scope.ts';
import { EXTENSIONS, filesUnder } from './source-files.ts';

/** The languages that hookctl has a runner for. */
const RUNNABLE = {
  JavaScript: 'js jsx mjs cjs',
  TypeScript: 'ts tsx mts cts',
  Vue: 'vue',
  Svelte: 'svelte',
  Python: 'py',
  Go: 'go',
  Rust: 'rs',
  Ruby: 'rb',
  shell: 'sh bash',
};
const LANGUAGES = {
  ...RUNNABLE,
  ...{ C: 'c', 'C++': 'cc cpp cxx', 'C#': 'cs', 'F#': 'fs', 'Objective-C': 'm mm', Swift: 'swift', Zig: 'zig' },
  ...{ Java: 'java', Kotlin: 'kt', Scala: 'scala', Groovy: 'groovy', Clojure: 'clj cljs', Dart: 'dart' },
  ...{ Elixir: 'ex', Erlang: 'erl', Haskell: 'hs', OCaml: 'ml', Elm: 'elm', Julia: 'jl', R: 'r', Solidity: 'sol' },
  ...{ PHP: 'php', Perl: 'pl pm', Lua: 'lua', PowerShell: 'ps1 psm1', Astro: 'astro' },
};

/** What is gated with no `tdd.paths`, and Rust. */
export const PATHS_WITH_RUST = [...GATED_BY_DEFAULT, 'rs' as const].map((language) => {
  const extensions = EXTENSIONS[language].filter((each) => each !== '.bats').map((each) => each.slice(1));
  return extensions.length > 1 ? `**/*.{${extensions.join(',')}}` : `**/*.${extensions[0]}`;
});

export interface UngatedLanguage {
  name: string;
  /** Would gate it. */
  glob: string;
}

async function namesInProject(root: string): Promise<string[]> {
  const listed = await git(root, 'ls-files', '-z', '--exclude-standard', '--cached', '--others');
  return listed?.split('\0') ?? filesUnder(root).map((path) => relativeTo(root, path) ?? '');
}

/** The languages that the project has code in, where none of that code needs a test. */
export async function ungatedLanguages({
  project,
  config,
}: Pick<Context, 'project' | 'config'>): Promise<UngatedLanguage[]> {
  const names = await namesInProject(project.root);
  const asItIs = await createClassifier({ project, config });
  const withAll = await createClassifier({ project, config: { ...config, tdd: { ...config.tdd, paths: ['**'] } } });
  return Object.entries(LANGUAGES).flatMap(([name, list]) => {
    const extensions = list.split(' ');
    const files = names
      .filter((each) => extensions.includes(extname(each).slice(1).toLowerCase()))
      .map((each) => fileAt(project.root, each));
    const code = files.some((file) => asItIs(file) === 'code')
      ? undefined
      : files.find((file) => withAll(file) === 'code');
    return code ? [{ name, glob: `**/*${extname(code.relative)}` }] : [];
  });
}

/** For `init` and `doctor`. Empty when the gate is off, or gates every language. */
export async function ungatedNotes(context: Pick<Context, 'project' | 'config'>): Promise<string[]> {
  const { enabled, paths } = context.config.tdd;
  const languages = enabled ? await ungatedLanguages(context) : [];
  if (languages.length === 0) return [];
  const globs = languages.map(({ glob }) => `"${glob}"`).join(', ');
  const others = paths ? '' : ' Setting it replaces the default, so name the other languages too.';
  const needsRunner = languages.some(({ name }) => !(name in RUNNABLE));
  return [
    `The TDD gate does not cover this project's ${languages.map(({ name }) => name).join(', ')}. ` +
      `For that, add ${globs} to tdd.paths in ${CONFIG_FILE}.${others}` +
      (needsRunner ? ' A language with no known runner needs tdd.command and tdd.testPaths.' : ''),
  ];
}
