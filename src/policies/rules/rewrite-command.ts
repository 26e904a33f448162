// Swaps a rule's words in a command line and leaves every other byte alone. The text proposes places; the shell
// analysis then says which of them are the command, and which only mention it.
import { UserError } from '../../base/errors.ts';
import { analyseCommand } from '../../readers/shell/analyse.ts';
import type { Dialect, Run } from '../../readers/shell/analysis.ts';
import { escapeRegExp } from '../../base/format.ts';
import { Fit, runFit } from './match-command.ts';

const MAX_PLACES = 50;
const MARKER = 'hookctl-marker';

interface Swap {
  /** The words that give way to `before` and `after`, or, if `isKept`, get them on either side. */
  words: string[];
  before: string;
  after: string;
  isKept: boolean;
  /** Stands in for `words` to find out whether a place is the command. */
  marker: string;
  markedRule: string[];
}

/** Words that both sides share at either end stay where they are, so that options may stand among them. */
function planSwap(from: string[], to: string[]): Swap {
  let start = 0;
  while (start < from.length && from[start] === to[start]) start++;
  let shared = 0;
  while (start + shared < Math.min(from.length, to.length) && from.at(-1 - shared) === to.at(-1 - shared)) shared++;
  const added = to.slice(start, to.length - shared).join(' ');
  const isKept = start + shared === from.length;
  // Words that are only added hang on to a neighbour.
  const first = isKept ? Math.max(0, start - 1) : start;
  const words = from.slice(first, isKept ? first + 1 : from.length - shared);
  const marker = words[0]?.startsWith('-') ? `--${MARKER}=` : MARKER;
  const [before, after] = !isKept ? [added, ''] : start === 0 ? [`${added} `, ''] : ['', ` ${added}`];
  return { words, before, after, isKept, marker, markedRule: from.toSpliced(first, words.length, marker) };
}

function placesOf(words: string[], line: string): [start: number, end: number][] {
  const choice = (text: string): string => text.split('*').map(escapeRegExp).join('[^\\s;&|()<>\'"`]*');
  const source = words.map((word) => `(?:${word.split('|').map(choice).join('|')})`).join('[ \\t]+');
  const pattern = new RegExp(`(?<![^\\s;&|({'"\`])${source}(?![^\\s;&|)<>'"\`])`, 'g');
  return [...line.matchAll(pattern)].map(({ index, 0: text }) => [index, index + text.length]);
}

function replaceAt(line: string, places: [number, number][], replace: (old: string) => string): string {
  return places.reduceRight(
    (text, [start, end]) => text.slice(0, start) + replace(text.slice(start, end)) + text.slice(end),
    line,
  );
}

/** Gives nothing when the command runs in a place that cannot be changed, such as a script. */
export async function rewriteCommand(
  line: string,
  from: string[],
  replacement: string,
  { cwd, dialect }: { cwd: string; dialect: Dialect },
): Promise<string | undefined> {
  const runsOf = async (words: string[], text: string): Promise<Run[]> =>
    (await analyseCommand(text, cwd, dialect)).runs.filter((run) => runFit(words, run) === Fit.yes);
  const to = replacement.trim().split(/ +/);
  const { words, before, after, isKept, marker, markedRule } = planSwap(from, to);
  const count = (await runsOf(from, line)).length;
  if (count === 0 || (isKept && (await runsOf(to, line)).length >= count)) return line;

  const candidates = placesOf(words, line);
  if (candidates.length > MAX_PLACES) throw new UserError(`its words appear over ${MAX_PLACES} times in the command`);
  const places: [number, number][] = [];
  for (const place of candidates) {
    const marked = replaceAt(line, [place], () => marker);
    const [run] = await runsOf(markedRule, marked);
    if (!run) continue;
    // Inside `bash -c "…"`, or as a quoted word, the replacement's own quotes and spaces would be misread.
    const isQuoted = /['"]/.test(line.charAt(place[0] - 1)) && /['"]/.test(line.charAt(place[1]));
    if (run.via.length > 0 ? /['"\\]/.test(before + after) : isQuoted && /[\s'"]/.test(before + after))
      return undefined;
    places.push(place);
  }
  const left = await runsOf(
    from,
    replaceAt(line, places, () => marker),
  );
  return left.length > 0 ? undefined : replaceAt(line, places, (old) => before + (isKept ? old : '') + after);
}
