import { dirname } from 'node:path';
import { parse } from 'yaml';
import { shellQuote } from '../../../base/format.ts';
import { asRecord, asString, isRecord } from '../../../base/records.ts';
import { isFolder, likelyFolder, pathOf, wildcard } from '../files.ts';
import { enterTask } from '../frames.ts';
import { parseOptions } from '../options.ts';
import type { Call } from '../programs/program.ts';
import { runShellText } from '../programs/shells.ts';
import type { Scope } from '../scope.ts';
import {
  besideFile,
  firstFile,
  isUnknownName,
  listOf,
  nearestFile,
  readData,
  scalarOf,
  textsOf,
  withEnv,
} from './recipes.ts';
import { fillTemplate, type Variables } from './task-template.ts';

const FILE_NAMES = ['Taskfile', 'taskfile'].flatMap((name) =>
  ['yml', 'yaml', 'dist.yml', 'dist.yaml'].map((ending) => `${name}.${ending}`),
);
const VALUES = '-d --dir -t --taskfile -o --output -C --concurrency -I --interval --sort';
const RUNS_NOTHING = '-n --dry -l --list -a --list-all --summary --status -i --init -g --global -h --help --version';

interface Taskfile {
  path: string;
  data: Record<string, unknown>;
  /** Where its tasks run. */
  folder: string;
  variables: Variables;
  /** The file that includes it. */
  outer?: Taskfile;
}

function withVariables(earlier: Variables, defined: unknown, scope: Scope): Variables {
  const variables = new Map(earlier);
  for (const [name, value] of Object.entries(asRecord(defined)))
    variables.set(name, fillTemplate(scalarOf(value), variables, scope));
  return variables;
}

function readTaskfile(path: string, folder: string, given: Variables, scope: Scope, outer?: Taskfile): Taskfile {
  const data = readData(path, (text) => parse(text, { merge: true, uniqueKeys: false, logLevel: 'error' }), scope);
  const known = new Map([...(outer?.variables ?? []), ['TASKFILE_DIR', dirname(path)], ...given]);
  return { path, data, folder, outer, variables: new Map([...withVariables(known, data.vars, scope), ...given]) };
}

const rootOf = (file: Taskfile): Taskfile => (file.outer ? rootOf(file.outer) : file);
const isWithin = (file: Taskfile | undefined, path: string): boolean =>
  file !== undefined && (file.path === path || isWithin(file.outer, path));

function findTask(name: string, file: Taskfile, scope: Scope): [Taskfile, unknown] | undefined {
  const tasks = Object.entries(asRecord(file.data.tasks));
  const own =
    tasks.find(([key]) => key === name) ??
    tasks.find(([key, each]) => textsOf(asRecord(each).aliases).includes(name) || wildcard(key).test(name));
  if (own) return [file, own[1]];
  for (const [key, entry] of Object.entries(asRecord(file.data.includes))) {
    const { taskfile = entry, dir, vars, aliases, flatten } = asRecord(entry);
    const space = [key, ...textsOf(aliases)].find((each) => `${name}:`.startsWith(`${each}:`));
    if (space === undefined && !flatten) continue;
    const place = (path: unknown): string => besideFile(file.path, fillTemplate(scalarOf(path), file.variables, scope));
    const path = isFolder(place(taskfile)) ? firstFile([place(taskfile)], FILE_NAMES, scope) : place(taskfile);
    if (!path || isWithin(file, path)) continue;
    const given = withVariables(new Map(), vars, scope);
    const included = readTaskfile(path, dir ? place(dir) : file.folder, given, scope, file);
    const found = findTask(space === undefined ? name : name.slice(space.length + 1) || 'default', included, scope);
    if (found) return found;
  }
  return undefined;
}

function follow(name: string, definition: unknown, file: Taskfile, given: Variables, outer: Scope): void {
  const { cmds, cmd, deps, dir, vars, env } = isRecord(definition) ? definition : asRecord({ cmds: definition });
  const variables = withVariables(new Map([...file.variables, ['TASK', name], ...given]), vars, outer);
  const fill = (value: unknown): string => fillTemplate(scalarOf(value), variables, outer);
  const settings = Object.entries({ ...asRecord(file.data.env), ...asRecord(env) });
  const exported = settings.flatMap(([key, value]): [string, string][] =>
    outer.env.has(key) ? [] : [[key, fill(value)]],
  );
  const scope = { ...withEnv(outer, exported), cwd: pathOf(fill(dir) || '.', file.folder) };

  const needs = listOf(deps).map((need) => (isRecord(need) ? need : { task: need }));
  for (const entry of [...needs, ...listOf(cmds ?? cmd)]) {
    const step = asRecord(entry).defer ?? entry;
    const { task: called, cmd: text = step, vars: passed } = asRecord(step);
    const values = Object.entries(asRecord(passed)).map(([key, value]): [string, string] => [key, fill(value)]);
    if (called !== undefined) runTask(fill(called), file, new Map(values), outer);
    else if (asString(text)) runShellText(fill(text), scope, `task ${name}`);
  }
}

function runTask(name: string, from: Taskfile, given: Variables, scope: Scope): void {
  if (isUnknownName(name.startsWith('\0') ? name : '', from.path, scope)) return;
  const [file, definition] = findTask(name.replace(/^:/, ''), name.startsWith(':') ? rootOf(from) : from, scope) ?? [];
  if (!file) return;
  enterTask(`task ${file.path} ${name}`, [...given.values()], scope, () =>
    follow(name, definition, file, given, scope),
  );
}

export function task({ args, scope }: Call): void {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const { operands, has, value } = parseOptions(args.slice(0, end), { values: VALUES });
  if (has(...RUNS_NOTHING.split(' '))) return;
  const start = likelyFolder(scope);
  const place = pathOf(value('-t', '--taskfile') ?? value('-d', '--dir') ?? '.', start) ?? start;
  const path = isFolder(place) || place === start ? nearestFile(place, FILE_NAMES, scope) : place;
  if (!path) return;

  const given = new Map([
    [
      'CLI_ARGS',
      args
        .slice(end + 1)
        .map(shellQuote)
        .join(' '),
    ],
    ['ROOT_DIR', dirname(path)],
    ['USER_WORKING_DIR', start],
    ['TASK_EXE', 'task'],
    ...operands.filter((word) => word.includes('=')).map((word) => word.split(/=(.*)/s, 2) as [string, string]),
  ]);
  const file = readTaskfile(path, dirname(path), given, scope);
  const names = operands.filter((word) => !word.includes('='));
  for (const name of names.length > 0 ? names : ['default']) runTask(name, file, new Map(), scope);
}
