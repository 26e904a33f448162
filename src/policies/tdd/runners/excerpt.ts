import { sep } from 'node:path';

const MAX_LINES = 12;
const MAX_LINE_LENGTH = 200;
const FAILURE_START = /^\s*(?:FAIL |● |✖ failing|not ok |\d+\) |_+ .* _+$|(?:FAIL|ERROR): |---- .* stdout ----|✘ )/;
const ANY_ERROR = /error\b|exception\b|panic:|\.go:\d+/i;
const JEST_ADVICE = /Jest encountered an unexpected token[^]*?Details:/;
const NOISE = [
  /^[\s=_^~,|-]*$|^⎯|^\s*[✓✔√] /,
  /^[\s#]*(?:at|❯|from)? .*(?:node:|node_modules|<anonymous>\)$|rubygems)|^node:internal/,
  /^\s*(?:Start at|Duration|Time:|Snapshots:|Ran all test suites|RUN |ℹ |=== RUN|Node\.js v)/,
];

/** The few lines of a runner's output that say what went wrong, indented, with paths from the root. */
export function excerpt(output: string, root: string): string {
  const lines = output
    .replace(JEST_ADVICE, '')
    .replaceAll(`file://${root}/`, '')
    .replaceAll(root + sep, '')
    .split('\n')
    .filter((line) => !NOISE.some((pattern) => pattern.test(line)));
  const starts = [FAILURE_START, ANY_ERROR].map((pattern) => lines.findIndex((line) => pattern.test(line)));
  const start = starts.find((index) => index !== -1) ?? Math.max(0, lines.length - MAX_LINES);
  // pytest marks the error with E, after a traceback that may be long.
  const marked = lines.findIndex((line) => line.startsWith('E  '));
  const shown = lines.slice(Math.max(start, marked - MAX_LINES / 2)).slice(0, MAX_LINES);
  return shown.map((line) => `  ${line.slice(0, MAX_LINE_LENGTH).trimEnd()}`).join('\n');
}
