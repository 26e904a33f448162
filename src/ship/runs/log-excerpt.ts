import { printable } from '../../base/format.ts';

const MAX_LINES = 24;
const TAIL_LINES = 12;
const LINES_AFTER_ERROR = 2;

/** The runner's own timestamp. GitLab's is followed by a stream number. */
const TIMESTAMP = /^\ufeff?\d{4}-\d\d-\d\dT[\d:.]+Z(?: \d\d[OE][+ ]| |$)/;
const SECTION = /section_(start|end):\d+:([\w.-]+)\S*?\r/g;
const CLEAN_UP_SECTION = /^(?:after_script|archive_cache|upload_artifacts|cleanup_file_variables)/;
const LOOKS_LIKE_ERROR = /error\b|\bERR!|\bfail(?:ed|ure|ing)?\b|\bfatal\b|\bpanic|exception\b|^\s*not ok\b|[✕✖✗×●]/i;

/** The lines of the last step with an error, without the runner's set-up and clean-up. */
function failingStep(log: string): string[] {
  let lines: string[] = [];
  let failed: string[] | undefined;
  let isNoise = false;
  let hasError = false;
  for (const raw of log.split(/\r?\n/)) {
    for (const [, edge, name = ''] of raw.matchAll(SECTION)) {
      if (edge === 'start' && name === 'step_script') lines = [];
      if (CLEAN_UP_SECTION.test(name)) isNoise = edge === 'start';
    }
    // A carriage return overwrites the line, as progress bars do.
    const shown = raw.replace(TIMESTAMP, '').replace(SECTION, '').split('\r').findLast(Boolean) ?? '';
    const [, command, rest = ''] = /^(?:##\[(\w+)\])?([^]*)/.exec(printable(shown)) ?? [];
    const startsStep = command === 'group' && rest.startsWith('Run ');
    if (rest === 'Post job cleanup.') break;
    if (startsStep) {
      if (hasError) failed = lines;
      [lines, hasError] = [[], false];
    }
    if (command === 'error') [hasError, isNoise] = [true, false];
    if (!isNoise && rest.trim() !== '' && command !== 'debug')
      lines.push(command === 'error' ? `Error: ${rest}` : rest);
    // The step's first group repeats its script and its environment.
    if (startsStep || command === 'endgroup') isNoise = startsStep;
  }
  return hasError ? lines : (failed ?? lines);
}

/** The few lines of a job's log that say why it failed: the first errors, and the end. */
export function logExcerpt(log: string): string[] {
  const lines = failingStep(log);
  if (lines.length <= MAX_LINES) return lines;
  const tailStart = lines.length - TAIL_LINES;
  const kept = new Set<number>();
  for (let index = 0; index < tailStart && kept.size < MAX_LINES - TAIL_LINES; index++) {
    const line = lines[index] ?? '';
    if (!LOOKS_LIKE_ERROR.test(line) || /^\s*(?:[✓✔√]|ok\b|PASS\b)|\bwarn/i.test(line)) continue;
    for (let after = 0; after <= LINES_AFTER_ERROR; after++) kept.add(index + after);
  }
  return lines.flatMap((line, index) => {
    if (kept.has(index) || index >= tailStart) return line;
    return kept.has(index + 1) || index + 1 === tailStart ? '…' : [];
  });
}
