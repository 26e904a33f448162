import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import { shellQuote } from '../base/format.ts';
import { detectPackageManager, readPackageJson, scriptOf } from './package-json.ts';
import { ENTRY_FILE } from './paths.ts';
import { findProject, realPath, type Project } from './root.ts';
import { isHookctlOnPath } from './hookctl-on-path.ts';

/** The package scripts that `init` adds, by the command that each runs. */
export const PACKAGE_SCRIPTS: Record<string, string> = { 'push-watch': 'push:watch', 'release-watch': 'release:watch' };

export function scriptBody(command: string): string {
  return `node ${ENTRY_FILE} ${command}`;
}

/** A hookctl command line that runs as printed in `cwd`, and acts on the project or repository that `cwd` is in. */
export function commandHint(project: Project, cwd: string, command: string, ...args: string[]): string {
  const isAtRoot = realPath(cwd) === project.setupRoot;
  const script = PACKAGE_SCRIPTS[command];
  // Package managers disagree on how arguments reach a script, so a script is offered only without any.
  if (isAtRoot && script && args.length === 0 && scriptOf(readPackageJson(cwd), script) === scriptBody(command)) {
    return `${detectPackageManager(cwd)} run ${script}`;
  }
  // The agent pushes, with the team's own version. Every other command is mostly a person's to type.
  if (command !== 'push-watch' && isHookctlOnPath()) return ['hookctl', command, ...args].map(shellQuote).join(' ');
  const installed = join(project.setupRoot, ENTRY_FILE);
  const entry = existsSync(installed) ? (isAtRoot ? ENTRY_FILE : installed) : join(__dirname, 'hookctl.cjs');
  return ['node', entry.replaceAll(sep, '/'), command, ...args].map(shellQuote).join(' ');
}

/** As `commandHint`, but it acts on `project` even where the shell is elsewhere. */
export function projectHint(project: Project, cwd: string, command: string, ...args: string[]): string {
  const here = findProject(cwd);
  // A repository with no set-up of its own is pushed with this project's hookctl.
  const isMeantHere = here.isSetUp
    ? here.setupRoot === project.setupRoot
    : !project.isSetUp || command in PACKAGE_SCRIPTS;
  if (isMeantHere) return commandHint(project, cwd, command, ...args);
  return `(cd ${shellQuote(project.root)} && ${commandHint(project, project.root, command, ...args)})`;
}

/** How a person at the project's root starts hookctl. */
export const hookctlForPeople = (): string => (isHookctlOnPath() ? 'hookctl' : `node ${ENTRY_FILE}`);
