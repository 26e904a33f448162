import { dirname } from 'node:path';
import { shellQuote } from '../../../base/format.ts';
import { UNKNOWN } from '../analysis.ts';
import { likelyFolder, pathOf } from '../files.ts';
import { enterTask } from '../frames.ts';
import { parseOptions } from '../options.ts';
import type { Call } from '../programs/program.ts';
import type { Scope } from '../scope.ts';
import { evaluateAll, type Names } from './just-expression.ts';
import { JUSTFILE_NAMES, readJustfile, type Justfile, type Recipe } from './justfile.ts';
import { besideFile, isUnknownName, nearestFile, runRecipe, withEnv } from './recipes.ts';

const VALUES = '-f --justfile -d --working-directory --shell --shell-arg --color --dotenv-filename -E --dotenv-path';
const RUNS_NOTHING = `-n --dry-run -l --list -s --show --summary --dump --evaluate --variables --fmt --init -e --edit
  --groups --completions --usage --json -h --help -V --version`.split(/\s+/);

interface Session {
  scope: Scope;
  overrides: Map<string, string>;
  folder?: string;
  skipsNeeds: boolean;
}

function namesIn(file: Justfile, own: Map<string, string>, { scope, overrides }: Session): Names {
  const values = new Map([...overrides, ...own]);
  const names: Names = {
    trace: scope.trace,
    variable(name) {
      if (!values.has(name)) {
        // Set first, in case it is defined by itself.
        values.set(name, UNKNOWN);
        values.set(name, evaluateAll(file.variables.get(name)?.source ?? '', names)[0] ?? UNKNOWN);
      }
      return values.get(name) ?? UNKNOWN;
    },
    call(name, [first = '', second]) {
      if (/^(justfile|source)_dir/.test(name)) return dirname(file.path);
      if (/^env(_var(_or_default)?)?$/.test(name)) return scope.env.get(first) ?? second ?? UNKNOWN;
      if (name === 'just_executable') return 'just';
      if (name === 'justfile') return file.path;
      if (name === 'quote') return shellQuote(first);
      return name === 'require' || name === 'which' ? first : scope.trace.unknown(first);
    },
  };
  return names;
}

function folderOf(
  { attributes }: Recipe,
  file: Justfile,
  names: Names,
  { scope, folder }: Session,
): string | undefined {
  if (/\bno-cd\b/.test(attributes)) return scope.cwd;
  const sources = [file.settings.get('working-directory'), /working-directory\W*?(['"].*?['"])/.exec(attributes)?.[1]];
  const steps = sources.flatMap((source) => evaluateAll(source ?? '', names));
  return steps.reduce<string | undefined>((from, step) => pathOf(step, from), folder ?? dirname(file.path));
}

function follow(recipe: Recipe, file: Justfile, args: string[], session: Session): void {
  const own = new Map<string, string>();
  for (const [index, { name, takesRest, fallback = '' }] of recipe.parameters.entries()) {
    const given = args.slice(index, takesRest ? undefined : index + 1);
    own.set(name, (given.length > 0 ? given : evaluateAll(fallback, namesIn(file, own, session))).join(' '));
  }
  const names = namesIn(file, own, session);
  for (const [name, source] of session.skipsNeeds ? [] : recipe.needs)
    runWords([name, ...evaluateAll(source, names)], file, session);

  const exportsAll = file.settings.get('export') === 'true';
  const exported = [...[...file.variables].map(([name, each]) => ({ name, ...each })), ...recipe.parameters]
    .filter(({ isExported }) => isExported || exportsAll)
    .map(({ name }): [string, string] => [name, names.variable(name)]);
  const scope = { ...withEnv(session.scope, exported), cwd: folderOf(recipe, file, names, session) };
  const text = recipe.lines
    .join('\n')
    .replace(/\{\{\{\{|\{\{(.*?)\}\}/gs, (_, source?: string) =>
      source === undefined ? '{{' : evaluateAll(source, names).join(''),
    );
  const script = /\bscript\b(?:\W+([\w.]+))?/.exec(recipe.attributes.replace(/\bdoc\(.*?\)/, ''));
  const whole = script ? `#!${script[1] ?? 'sh'}\n${text}` : text;
  const parts = whole.startsWith('#!')
    ? [whole]
    : whole.split(/(?<!\\)\n/).map((line) => line.replace(/^[@-]{1,2}/, ''));
  const positional = [recipe.name, ...args, ...[...own.values()].slice(args.length).filter(Boolean)];
  for (const part of parts.filter(Boolean)) runRecipe(part, scope, `just recipe ${recipe.name}`, positional);
}

/** Runs the first recipe that the words name, and gives back those that it does not take as arguments. */
function runWords([word, ...rest]: string[], file: Justfile, session: Session): string[] {
  const { scope } = session;
  const usual = file.recipes.find(({ attributes }) => /[[,]\s*default\s*[\],]/.test(attributes)) ?? file.recipes[0];
  const [name = '', ...inner] = (file.aliases.get(word ?? '') ?? word ?? usual?.name ?? '').split('::');
  if (isUnknownName(name, file.path, scope)) return [];
  const module = file.modules.get(name);
  if (module) return runWords([...inner, ...rest], readJustfile(module, scope), { ...session, folder: undefined });

  const recipes = file.recipes.filter((recipe) => recipe.name === name);
  const parameters = recipes[0]?.parameters ?? [];
  const args = rest.slice(0, parameters.at(-1)?.takesRest ? undefined : parameters.length);
  for (const recipe of recipes)
    enterTask(`just ${file.path} ${name}`, args, scope, () => follow(recipe, file, args, session));
  return recipes.length > 0 ? rest.slice(args.length) : [];
}

export function just({ args, scope }: Call): void {
  const joined = args.flatMap((arg, index) => {
    if (arg === '--set') return `--set=${args[index + 1]}=${args[index + 2]}`;
    return args[index - 1] === '--set' || args[index - 2] === '--set' ? [] : arg;
  });
  const { operands, has, value, values } = parseOptions(joined, { values: VALUES, stopsAtOperand: true });
  if (has(...RUNS_NOTHING)) return;
  const count = operands.findIndex((word) => !/^[\w-]+=/.test(word));
  const settings = [...values('--set'), ...operands.splice(0, count === -1 ? operands.length : count)];
  const overrides = new Map(settings.map((each) => each.split(/=(.*)/s, 2) as [string, string]));

  // `just docs/build` looks for the justfile from that folder.
  const [, from = '.', first = operands[0]] = /^(.*\/)(.*)$/.exec(operands[0] ?? '') ?? [];
  const start = likelyFolder(scope);
  const named = value('-f', '--justfile');
  const path = named ? pathOf(named, start) : nearestFile(pathOf(from, start) ?? start, JUSTFILE_NAMES, scope);
  if (!path) return;
  const given = value('-d', '--working-directory');
  const folder = given ? pathOf(given, start) : besideFile(path, '.');
  const file = readJustfile(path, scope);
  let words = first ? [first, ...operands.slice(1)] : [];
  do words = runWords(words, file, { scope, overrides, folder, skipsNeeds: has('--no-deps') });
  while (words.length > 0);
}
