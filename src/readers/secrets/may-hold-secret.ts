import { findAssignments } from './assignments.ts';

/** How each kind of token that the scanner knows starts. `task-` and `npm_config_` are ordinary. */
const PREFIXES = [
  'A[KS]IA|AIza|AGE-SECRET-|GOCSPX-|ya29\\.|SG\\.|ops_ey|npm_(?=[A-Za-z\\d]{12})|(?<![aeiou])sk-',
  '(?:xox.|xapp|gl(?:pat|oas|dt|rtr?|cbt|ptt|ft|imt|agent|soat))-',
  '(?:gh[pousr]|github_pat|[rs]k_(?:live|test|prod)|whsec|nf[bcopu]|cf(?:[au]t|k)|shp(?:at|ca|pa|ss)|lin_api)_',
];
/** What follows the prefix is long, and more than lower-case words. */
const TOKEN = `(?:${PREFIXES.join('|')})(?=[\\w.-]{16})[a-z_.-]{0,60}[A-Z\\d]`;
const OTHER_MARKS =
  /PRIVATE KEY|Private-Lines:|hooks\.slack\.com\/|:\/\/[^\s:/]{0,100}:[^\s/@]{1,200}@|:\/\/\w{32,200}@/;

/** The check that every write pays for. False means that the scanner would find nothing, and need not be loaded. */
export function mayHoldSecret(text: string): boolean {
  return text.search(TOKEN) !== -1 || OTHER_MARKS.test(text) || !findAssignments(text).next().done;
}
