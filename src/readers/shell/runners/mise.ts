import { shellQuote } from '../../../base/format.ts';
import { asRecord, isRecord } from '../../../base/records.ts';
import { UNKNOWN } from '../analysis.ts';
import { likelyFolder, pathOf, topFolder, wildcard } from '../files.ts';
import { enterTask } from '../frames.ts';
import { parseOptions } from '../options.ts';
import type { Call } from '../programs/program.ts';
import { runShellText } from '../programs/shells.ts';
import { subshell, type Outcome, type Scope } from '../scope.ts';
import { readMiseTasks, type MiseTask } from './mise-tasks.ts';
import { isUnknownName, listOf, runRecipe, scalarOf, textsOf, withEnv } from './recipes.ts';

const VALUES = '-C --cd -E --env -j --jobs -o --output -s --shell -t --tool --timeout';
/** Any other first word is a task. */
const OWN_COMMANDS = `activate alias backends bin-paths cache completion config cfg deactivate doctor dr en env e fmt
  generate gen help implode install i latest link lock ls list ls-remote outdated plugins p prune registry reshim search
  self-update set settings shell sh sync tasks t tool trust uninstall unset unuse upgrade up use u version v where
  which`.split(/\s+/);

function fill(template: string, { root, config, fields }: MiseTask, args: string[], scope: Scope): string {
  const variables = { ...asRecord(config.vars), ...asRecord(fields.vars) };
  const operands = args.filter((arg) => !arg.startsWith('-'));
  return template.replace(/\{%.*?%\}|\{#.*?#\}|\{\{-?\s*(.*?)\s*-?\}\}/gs, (_, source?: string) => {
    if (source === undefined) return '';
    if (source === 'config_root') return root;
    if (source === 'cwd') return scope.cwd ?? UNKNOWN;
    if (source.startsWith('arg('))
      return (
        operands
          .splice(0, /var\s*=\s*true/.test(source) ? Infinity : 1)
          .map(shellQuote)
          .join(' ') || UNKNOWN
      );
    const value = source.startsWith('vars.') ? variables[source.slice('vars.'.length)] : undefined;
    return value === undefined ? UNKNOWN : scalarOf(value).replace(/\{\{.*?\}\}/g, UNKNOWN);
  });
}

/** `"lint --fix"`, `["lint", "--fix"]`, `{ task, args }` or `{ tasks }`. */
function callsIn(entry: unknown): string[][] {
  if (Array.isArray(entry)) return [textsOf(entry)];
  const { task = entry, tasks, args } = asRecord(entry);
  return textsOf(tasks ?? task).map((text) => [
    ...text
      .trim()
      .split(/\s+/)
      .filter((word) => !/^\w+=/.test(word)),
    ...textsOf(args),
  ]);
}

function follow(task: MiseTask, args: string[], tasks: MiseTask[], outer: Scope): void {
  const { run, file, dir, env, depends, depends_post: after, usage } = task.fields;
  const filled = (value: unknown): string => fill(scalarOf(value), task, args, outer);
  const settings = Object.entries({ ...asRecord(task.config.env), ...asRecord(env) });
  const exported = settings.map(([name, value]): [string, string] => [name, filled(value)]);
  const scope = { ...withEnv(outer, exported), cwd: pathOf(filled(dir) || '.', task.root) };
  const step = `mise task ${task.name}`;
  const scripts = textsOf(run);
  const takesArgs = usage !== undefined || scripts.some((script) => /\{\{\s*(arg|option|flag)\(/.test(script));

  for (const words of [...listOf(depends), ...listOf(run).filter(isRecord), ...listOf(after)].flatMap(callsIn))
    runTask(words, tasks, outer);
  for (const [index, script] of scripts.entries()) {
    const text = filled(script).trim();
    const isGivenArgs = index === scripts.length - 1 && !takesArgs && !text.startsWith('#!');
    runRecipe([text, ...(isGivenArgs ? args.map(shellQuote) : [])].join(' '), scope, step, [task.name, ...args]);
  }
  const path = pathOf(filled(file), task.root);
  if (path) scope.evaluator.invokeProgram([path, ...args], subshell(scope, step));
}

function runTask([word = 'default', ...rest]: string[], known: MiseTask[], scope: Scope): void {
  // In a monorepo, `//apps/web:build` names a task by its folder, and `:build` one of this folder.
  const [, folder, name = word.replace(/^:/, '')] = /^\/\/([^:]*):(.*)/.exec(word) ?? [];
  const top = topFolder(scope.trace);
  const tasks = folder === undefined ? known : readMiseTasks(pathOf(folder || '.', top) ?? top, scope);
  if (tasks[0] && isUnknownName(name, tasks[0].path, scope)) return;
  const pattern = wildcard(name);
  const args = rest[0] === '--' ? rest.slice(1) : rest;
  const chosen = tasks.filter((task) => [task.name, ...textsOf(task.fields.alias)].some((each) => pattern.test(each)));
  for (const task of chosen.filter((each) => chosen.find((first) => first.name === each.name)?.root === each.root))
    enterTask(`mise ${task.path} ${task.name}`, args, scope, () => follow(task, args, tasks, scope));
}

function execute(args: string[], scope: Scope): Outcome | undefined {
  if (args.includes('--'))
    return scope.evaluator.invokeProgram(args.slice(args.indexOf('--') + 1), subshell(scope, 'mise'));
  const text = parseOptions(args, { values: '-c --command' }).value('-c', '--command');
  return text === undefined ? undefined : runShellText(text, scope, 'mise');
}

export function mise({ args, scope: outer }: Call): Outcome | undefined {
  const syntax = { values: VALUES, stopsAtOperand: true };
  const global = parseOptions(args, syntax);
  const words = global.operands.slice(/^(tasks?|t) (run|r)$/.test(global.operands.slice(0, 2).join(' ')) ? 1 : 0);
  const [command = 'help'] = words;
  const own = parseOptions(words.slice(/^(run|r|watch|w)$/.test(command) ? 1 : 0), syntax);
  const scope = { ...outer, cwd: pathOf(own.value('-C', '--cd') ?? global.value('-C', '--cd') ?? '.', outer.cwd) };
  if (command === 'exec' || command === 'x') return execute(words, scope);
  if (OWN_COMMANDS.includes(command) || [global, own].some(({ has }) => has('-n', '--dry-run', '-h', '--help')))
    return undefined;

  const calls: string[][] = [[]];
  for (const word of own.operands) {
    if (word === ':::') calls.push([]);
    else calls.at(-1)?.push(word);
  }
  const tasks = readMiseTasks(likelyFolder(scope), scope);
  for (const call of calls) runTask(call, tasks, scope);
  return undefined;
}
