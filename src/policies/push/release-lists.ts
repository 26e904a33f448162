// `release.ask` and `release.allow` name commands as rules do, and MCP tools by name.
import { fitsWildcard } from '../../project/config/rules/rule.ts';
import type { Run } from '../../readers/shell/analysis.ts';
import { Fit, runFit } from '../rules/match-command.ts';
import { namedRuns } from '../rules/named-runs.ts';

/** The entry that names the run. */
export function entryFor(run: Run, entries: string[]): string | undefined {
  const runs = namedRuns([run]);
  return entries.find((entry) => runs.some((each) => runFit(entry.trim().split(/\s+/), each) === Fit.yes));
}

/** Allowing a script allows the releases that it makes. */
export function isAllowed(run: Run | undefined, entries: string[]): boolean {
  return run !== undefined && (entryFor(run, entries) !== undefined || isAllowed(run.startedBy, entries));
}

export const namesTool = (entries: string[], tool: string): boolean =>
  entries.some((entry) => entry.startsWith('mcp__') && fitsWildcard(entry, tool));
