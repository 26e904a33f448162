import { existsSync } from 'node:fs';
import { join, sep } from 'node:path';
import { shellQuote } from '../base/format.ts';
import { detectPackageManager, readPackageJson, scriptOf } from './package-json.ts';
import { ENTRY_FILE } from './paths.ts';
import { realPath, type Project } from './root.ts';

/** The package scripts that `init` adds, by the command that each runs. */
export const PACKAGE_SCRIPTS: Record<string, string> = { 'push-watch': 'push:watch', 'release-watch': 'release:watch' };

export function scriptBody(command: string): string {
  return `node ${ENTRY_FILE} ${command}`;
}

/** A hookctl command line that runs as printed, from `cwd`, in this project. */
export function commandHint(project: Project, cwd: string, command: string, ...args: string[]): string {
  const isAtRoot = realPath(cwd) === project.setupRoot;
  const script = PACKAGE_SCRIPTS[command];
  // Package managers disagree on how arguments reach a script, so a script is offered only without any.
  if (isAtRoot && script && args.length === 0 && scriptOf(readPackageJson(cwd), script) === scriptBody(command)) {
    return `${detectPackageManager(cwd)} run ${script}`;
  }
  const installed = join(project.setupRoot, ENTRY_FILE);
  const entry = existsSync(installed) ? (isAtRoot ? ENTRY_FILE : installed) : join(__dirname, 'hookctl.cjs');
  return ['node', entry.replaceAll(sep, '/'), command, ...args].map(shellQuote).join(' ');
}
