// A project's build scripts can take a second to follow. That is done again only when something that was read changes.
import { fingerprint } from '../../base/fingerprint.ts';
import { fromSharedJson, toSharedJson, type SharedJson } from '../../base/shared-json.ts';
import type { Project } from '../../project/root.ts';
import { forgetOldest, keep, recall } from '../../project/state/remember.ts';
import type { Dialect, ShellAnalysis } from './analysis.ts';
import { stillHolds, withLooks, type Look } from './disk.ts';
import { withoutRepeats } from './without-repeats.ts';

interface Saved {
  looks: Look[];
  analysis: SharedJson;
}

const SHELF = 'commands';
const MOST_KEPT = 20;
/** With fewer, following the command again costs little more than checking what it read. */
const RUNS_WORTH_KEEPING = 200;
const VARIABLES_READ = /^(HOME|USERPROFILE|TMPDIR|CLAUDE_PROJECT_DIR|HOOKCTL_STATE_DIR|XDG_\w+_HOME)$/;

function runCount({ runs, blindSpots }: ShellAnalysis): number {
  return blindSpots.reduce((count, spot) => count + (spot.runs?.length ?? 0), runs.length);
}

/** As `analyseCommand`, less a long script's repeats. The first call and the later ones give the same result. */
export async function analyseOnce(
  project: Project,
  line: string,
  cwd: string,
  dialect: Dialect,
): Promise<ShellAnalysis> {
  const analyse = async (): Promise<ShellAnalysis> => (await import('./analyse.ts')).analyseCommand(line, cwd, dialect);
  // What is slow about a long line is the line itself, which seldom comes twice.
  if (line.length > 2000) return analyse();
  const names = Object.keys(process.env).filter((name) => VARIABLES_READ.test(name));
  const input = JSON.stringify([line, cwd, dialect, names.sort().map((name) => [name, process.env[name]])]);
  const name = `${SHELF}/${fingerprint(input)}`;
  const saved = recall<Saved>(project, name, input);
  if (saved?.looks.every(stillHolds)) return fromSharedJson(saved.analysis) as ShellAnalysis;

  const [analysis, looks] = await withLooks(analyse);
  if (runCount(analysis) < RUNS_WORTH_KEEPING) return analysis;
  const short = { ...analysis, runs: withoutRepeats(analysis.runs) };
  keep(project, name, input, (): Saved => ({ looks, analysis: toSharedJson(short) }));
  forgetOldest(project, SHELF, MOST_KEPT);
  return short;
}
