import { dirname, relative, sep } from 'node:path';
import { shellQuote } from '../../../base/format.ts';
import { asRecord, asString } from '../../../base/records.ts';
import { isKnown, UNKNOWN } from '../analysis.ts';
import { likelyFolder, pathOf, wildcard } from '../files.ts';
import { enterTask } from '../frames.ts';
import { parseOptions } from '../options.ts';
import { runLifecycle } from '../programs/package-scripts.ts';
import type { Call } from '../programs/program.ts';
import { runShellText } from '../programs/shells.ts';
import { subshell, type Scope } from '../scope.ts';
import { readJson, readNxProjects, type NxProject } from './nx-projects.ts';
import { listOf, nearestFile, textsOf } from './recipes.ts';

const OWN_COMMANDS =
  /^(add|connect|daemon|format.*|g|generate|graph|import|init|list|migrate|release|repair|report|reset|show|sync.*|watch)$/;
const LISTS = /^(-t|--targets?|-p|--projects?|--exclude)$/;
const VALUES = '-c --configuration --base --head --files --output-style';
const OWN_OPTIONS =
  /^(-[tpc]|--(targets?|projects?|exclude|configuration|base|head|files|all|parallel|verbose|skip-?nx-?cache|output-style))$/i;

interface Session {
  root: string;
  projects: NxProject[];
  defaults: Record<string, unknown>;
  configuration?: string;
  done: Set<string>;
  scope: Scope;
}

function runCommands(
  options: Record<string, unknown>,
  project: NxProject,
  args: string[],
  step: string,
  { root, scope }: Session,
): void {
  const tokens: Record<string, string> = {
    workspaceRoot: root,
    projectRoot: relative(root, project.folder) || '.',
    projectName: project.name,
  };
  const fill = (text: string): string =>
    text.replace(
      /(?<!\$)\{(workspaceRoot|projectRoot|projectName|args[.\w-]*)\}/g,
      (_, name: string) => tokens[name] ?? UNKNOWN,
    );
  const inside = { ...scope, cwd: pathOf(fill(asString(options.cwd) ?? '.'), root) };
  for (const entry of listOf(options.commands ?? options.command)) {
    const { command = entry, forwardAllArgs = options.forwardAllArgs } = asRecord(entry);
    const text = asString(command) ?? '';
    const added =
      forwardAllArgs === false || text.includes('{args') ? [] : [...textsOf(options.args), ...args.map(shellQuote)];
    runShellText([fill(text), ...added].join(' '), inside, step);
  }
}

function runNeeds(needs: unknown, project: NxProject, session: Session): void {
  for (const need of listOf(needs)) {
    const { target = need, dependencies, projects } = asRecord(need);
    const name = asString(target) ?? '';
    // Which projects this one depends on takes nx's own graph, so any other may be meant.
    const isOfOthers = name.startsWith('^') || dependencies === true || projects === 'dependencies';
    const owners = isOfOthers
      ? session.projects.filter((each) => each !== project)
      : projects && projects !== 'self'
        ? selected(textsOf(projects), session)
        : [project];
    for (const owner of owners) runTarget(owner, name.replace(/^\^/, ''), [], session);
  }
}

function runTarget(project: NxProject, name: string, args: string[], session: Session): void {
  const { owner, targets } = project;
  const key = `nx target ${project.name}:${name}`;
  const exists = Object.hasOwn(targets, name) || Object.hasOwn(owner?.scripts ?? {}, name);
  if (!exists || session.done.has(key)) return;
  session.done.add(key);
  const [usual, own] = [asRecord(session.defaults[name]), asRecord(targets[name])];
  const { executor, command, dependsOn, configurations, defaultConfiguration } = { ...usual, ...own };
  const chosen = asRecord(configurations)[session.configuration ?? asString(defaultConfiguration) ?? ''];
  const options = asRecord({ command, ...asRecord(usual.options), ...asRecord(own.options), ...asRecord(chosen) });
  const { scope } = session;
  enterTask(key, args, scope, () => {
    runNeeds(dependsOn, project, session);
    if (/:release-publish$/.test(String(executor)))
      runShellText(['npm publish', ...args.map(shellQuote)].join(' '), scope, key);
    else if (options.command || options.commands) runCommands(options, project, args, key, session);
    else if (owner && (!own.executor || own.executor === 'nx:run-script'))
      runLifecycle(owner, asString(options.script) ?? name, args, scope);
  });
}

/** A filter that is not understood, such as a tag, selects them all. */
function selected(filters: string[], { projects, root }: Session): NxProject[] {
  const selects = ({ name, folder }: NxProject, filter: string): boolean =>
    !isKnown(filter) ||
    /^(tag:|!)/.test(filter) ||
    [name, name.replace(/^@.*\//, ''), relative(root, folder)].some((each) => wildcard(filter).test(each));
  return projects.filter((project) => filters.length === 0 || filters.some((filter) => selects(project, filter)));
}

/** `-t lint test` as `-t=lint -t=test`. */
function withListsJoined(args: string[]): string[] {
  let list: string | undefined;
  return args.flatMap((arg) => {
    if (arg.startsWith('-')) list = LISTS.test(arg.split('=')[0] ?? '') ? arg.split('=')[0] : undefined;
    if (!list) return arg;
    return arg === list
      ? []
      : `${list.replace(/^-t$/, '--targets').replace(/^-p$/, '--projects')}=${arg.replace(/^-.*?=/, '')}`;
  });
}

export function nx({ args, scope }: Call): void {
  const end = args.includes('--') ? args.indexOf('--') : args.length;
  const { operands, options, values, value, has } = parseOptions(withListsJoined(args.slice(0, end)), {
    values: VALUES,
  });
  const [command = 'list', second] = operands;
  if (command === 'exec') scope.evaluator.invokeProgram(args.slice(end + 1), subshell(scope, 'nx'));
  if (command === 'exec' || OWN_COMMANDS.test(command) || has('--help', '--graph', '--version')) return;
  const start = likelyFolder(scope);
  const path = nearestFile(start, ['nx.json'], scope);
  const root = path ? dirname(path) : start;
  const defaults = path ? asRecord(readJson(path, scope).targetDefaults) : {};
  const configuration = value('-c', '--configuration') ?? (has('--prod') ? 'production' : undefined);
  const session = {
    root,
    defaults,
    configuration,
    scope,
    projects: readNxProjects(root, scope),
    done: new Set<string>(),
  };
  const listed = (...names: string[]): string[] => values(...names).flatMap((each) => each.split(','));
  const passed = options
    .filter(({ name }) => !OWN_OPTIONS.test(name))
    .map(({ name, value: given }) => (given === undefined ? name : `${name}=${given}`));
  passed.push(...args.slice(end + 1));

  if (command === 'run-many' || command === 'affected') {
    const excluded = listed('--exclude');
    const projects = selected(listed('--projects', '--project'), session).filter(
      ({ name }) => !excluded.some((each) => wildcard(each).test(name)),
    );
    for (const target of listed('--targets', '--target'))
      for (const project of projects) runTarget(project, target, passed, session);
    return;
  }
  const here = session.projects
    .filter(({ folder }) => (start + sep).startsWith(folder + sep))
    .sort((a, b) => b.folder.length - a.folder.length);
  const word = command === 'run' ? (second ?? '') : command;
  const [first = '', ...rest] = word.split(':');
  const byPrefix = rest.length > 0 && (command === 'run' || !second) ? selected([first], session) : [];
  const projectName = command === 'run' ? value('--project') : (second ?? value('--project', '--projects'));
  const parts = byPrefix.length > 0 ? rest : [first, ...rest];
  for (const project of byPrefix.length > 0
    ? byPrefix
    : projectName
      ? selected([projectName], session)
      : here.slice(0, 1)) {
    // The last part is either the end of the target's name or a configuration.
    runTarget(project, parts.join(':'), passed, session);
    if (parts.length > 1 && !session.done.has(`nx target ${project.name}:${parts.join(':')}`))
      runTarget(project, parts.slice(0, -1).join(':'), passed, { ...session, configuration: parts.at(-1) });
  }
}
