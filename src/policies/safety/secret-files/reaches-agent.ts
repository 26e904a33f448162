import { isKnown, type Run } from '../../../readers/shell/analysis.ts';
import { hidesValues } from './hides-values.ts';
import { PRINTS_FILES } from './names.ts';

/** A word that can hold no file's text. */
const isPlain = (word: string): boolean => isKnown(word) && !/[=\n]/.test(word);

/** Whether the command that takes a `$(…)` prints it. */
function isEchoed(later: Run[]): boolean {
  const user = later.find(({ streams }) => !streams?.output || streams.output.kind === 'file');
  if (!user || user.streams?.output) return false;
  return /^(echo|printf)$/.test(user.program) && !user.args.every(isPlain);
}

const passesOn = (run: Run): boolean =>
  run.args.includes('json.tool') || (PRINTS_FILES.test(run.program) && !hidesValues(run));

/** Whether what the run prints comes back to the agent, through any pipes. */
export function reachesAgent(run: Run, runs: Run[]): boolean {
  const output = run.streams?.output;
  if (!output) return true;
  if (output.kind === 'file') return false;
  const later = runs.slice(runs.indexOf(run) + 1);
  if (output.kind === 'substitution') return isEchoed(later);
  const readers = later.filter(({ streams }) => streams?.input?.kind === 'pipe' && streams.input.id === output.id);
  return readers.some((next) => passesOn(next) && reachesAgent(next, runs));
}
