import { loadConfig } from '../../project/config/load-config.ts';
import { ExitCode } from '../../base/errors.ts';
import { formatEntries, formatStats } from '../../workbench/log/format-log.ts';
import { logStats } from '../../workbench/log/log-stats.ts';
import { findProject, type Project } from '../../project/root.ts';
import { readLog } from '../../project/state/log.ts';
import { print, printJson } from '../../base/terminal.ts';

export interface LogOptions {
  stats?: boolean;
  kind?: string;
  limit?: number;
  json?: boolean;
}

const DEFAULT_LIMIT = 50;

/** The log is most wanted when something is wrong, so a broken config does not stop it. */
async function ruleNames(project: Project): Promise<string[]> {
  const config = await loadConfig(project).catch(() => undefined);
  return config?.rules.map(({ name }) => name) ?? [];
}

export async function log({
  stats,
  kind,
  json,
  limit = json ? Infinity : DEFAULT_LIMIT,
}: LogOptions): Promise<ExitCode> {
  const project = findProject(process.cwd());
  const entries = readLog(project).filter((entry) => !kind || entry.kind === kind);
  if (stats) {
    const counted = logStats(entries, await ruleNames(project));
    if (json) printJson(counted);
    else print(...formatStats(counted));
    return ExitCode.ok;
  }
  const newest = entries.slice(-limit);
  if (json) printJson(newest);
  else if (entries.length === 0) print(`Nothing has been ${kind ?? 'logged'} in this project yet.`);
  else {
    print(...formatEntries(newest));
    if (entries.length > limit) print(`These are the newest ${limit} of ${entries.length}. Raise --limit for more.`);
  }
  return ExitCode.ok;
}
