import { join } from 'node:path';
import { UNKNOWN } from '../analysis.ts';
import { likelyFolder, pathOf, wildcard } from '../files.ts';
import { parseOptions } from '../options.ts';
import type { Scope } from '../scope.ts';
import { nearestPackage, runLifecycle, workspacePackages } from './package-scripts.ts';
import { named, type Call, type Programs } from './program.ts';
import { runShellText } from './shells.ts';
import { enterTask } from '../frames.ts';

function runMatchingScripts(pattern: string, scope: Scope): void {
  const [name = '', ...args] = pattern.split(' ');
  const owner = nearestPackage(likelyFolder(scope), scope);
  if (!owner) return;
  const scripts = Object.keys(owner.scripts).filter((script) => wildcard(name).test(script));
  for (const script of scripts)
    runLifecycle(
      owner,
      script,
      args.filter((arg) => arg !== '--'),
      scope,
    );
}

function concurrently({ args, scope }: Call): void {
  for (const command of parseOptions(args, { values: '-n -c -p -m --names --prefix-colors --prefix' }).operands) {
    const script = /^(?:npm|pnpm|yarn|bun):(.+)/.exec(command)?.[1];
    if (script) runMatchingScripts(script, scope);
    else runShellText(command, scope, 'concurrently');
  }
}

function monorepoRunner({ program, args, scope }: Call): void {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const passed = args.slice(end + 1);
  const { operands, values, has } = parseOptions(args.slice(0, end), { values: '--filter -F --scope --concurrency' });
  if (has('--dry-run', '--dry', '--graph', '--help', '-h')) return;
  if (program === 'lerna' && operands[0] === 'exec')
    runShellText([...operands.slice(1), ...passed].join(' '), scope, program);
  if (program === 'lerna' && operands[0] !== 'run') return;
  for (const operand of operands.filter((each) => each !== 'run')) {
    const [task = '', ...named] = operand.split('#').reverse();
    const filters = [...named, ...values('--filter', '-F', '--scope')];
    for (const owner of workspacePackages(likelyFolder(scope), filters, scope))
      runLifecycle(owner, task, passed, scope);
  }
}

interface Recipe {
  needs: string[];
  lines: string[];
}

/** The plain rules and variables of a Makefile. Pattern rules, includes and conditionals are not followed. */
function readMakefile(text: string): { recipes: Map<string, Recipe>; variables: Map<string, string> } {
  const recipes = new Map<string, Recipe>();
  const variables = new Map([['MAKE', 'make']]);
  let current: Recipe = { needs: [], lines: [] };
  for (const line of text.replaceAll('\\\n', ' ').split('\n')) {
    const variable = /^(\w+)\s*[:?]?=(.*)/.exec(line);
    const rule = /^([^\s#:=][^#:=]*)::?(?!=)([^;#]*)(?:;(.*))?/.exec(line);
    if (line.startsWith('\t')) current.lines.push(line);
    else if (variable) variables.set(variable[1] ?? '', variable[2]?.trim() ?? '');
    else if (rule) {
      current = { needs: rule[2]?.match(/\S+/g) ?? [], lines: rule[3] ? [rule[3]] : [] };
      for (const target of rule[1]?.match(/\S+/g) ?? []) {
        const { needs = [], lines = [] } = recipes.get(target) ?? {};
        current.needs.unshift(...needs);
        current.lines.unshift(...lines);
        recipes.set(target, current);
      }
    }
  }
  return { recipes, variables };
}

function make({ args, scope: outer }: Call): void {
  const { operands, value, has } = parseOptions(args, { values: '-C -f --directory --file', joined: '-j' });
  const folder = pathOf(value('-C', '--directory') ?? '.', likelyFolder(outer));
  if (!folder || has('-n', '--dry-run', '--just-print', '-q', '--version', '--help')) return;
  const scope = { ...outer, cwd: folder };
  const files = [value('-f', '--file') ?? 'GNUmakefile', 'Makefile', 'makefile'];
  const text = files.map((name) => scope.trace.readScript(pathOf(name, folder) ?? join(folder, name))).find(Boolean);
  const { recipes, variables } = readMakefile(text ?? '');
  for (const [name = '', ...rest] of operands.map((operand) => operand.split('='))) variables.set(name, rest.join('='));
  const expand = (line: string, depth = 0): string =>
    line.replace(/\$(?:\$|[({]([^(){}]*)[)}]|.)/g, (whole, name: string | undefined) => {
      const known = depth < 3 ? variables.get(name ?? '') : undefined;
      return whole === '$$' ? '$' : known === undefined ? scope.trace.unknown(name ?? '') : expand(known, depth + 1);
    });

  const asked = operands.filter((operand) => !/=|^\d+$/.test(operand));
  const targets = new Set(
    asked.length > 0 ? asked : [[...recipes.keys()].find((name) => !/^\.|%/.test(name)) ?? UNKNOWN],
  );
  for (const target of targets) {
    const { needs = [], lines = [] } = recipes.get(target) ?? {};
    for (const need of needs) targets.add(need);
    for (const line of lines.map((each) => expand(each.replace(/^[\s@+-]+/, '')))) {
      enterTask(`make ${line}`, [], scope, () => runShellText(line, scope, `make target ${target}`));
    }
  }
}

export const TASK_RUNNERS: Programs = {
  ...named('run-s run-p npm-run-all', ({ args, scope }) => {
    for (const pattern of parseOptions(args).operands) runMatchingScripts(pattern, scope);
  }),
  ...named('turbo lerna', monorepoRunner),
  ...named('make gmake', make),
  concurrently,
};
