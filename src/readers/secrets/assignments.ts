import { looksRandom } from './randomness.ts';

/** A random-looking value after a name that has a key-like word in it. */
export interface Assignment {
  name: string;
  value: string;
  start: number;
}

const KEY_WORD = /key|token|secret|pass|pwd|auth|cred|bearer|_pat\b/i;

// Every repeat is bounded, so that the search is linear on any text.
const NAME = String.raw`(?:${KEY_WORD.source})[\w-]{0,40}(?![\w-])`;
const CLOSE = String.raw`(?:\\?["'\x60])?\]?`;
const TYPE = String.raw`(?:\??:[ \t]?[\w&<>?[\]'| ]{1,30}?| string|\[\d{0,4}\])?`;
const SEPARATORS = [
  // = : := => ?= in code, JSON, YAML and env files, with the value on this line or the next
  String.raw`${CLOSE}${TYPE}[ \t]{0,40}(?::[=-]?|=>?|\?=)(?: [|>][+-]?(?=\s))?\s{0,80}`,
  // The fallback of a look-up, and a call that takes a name and a value
  String.raw`${CLOSE}\)?\s{0,40}(?:\|\||\?[?:]|or|\{) ?(?=["'\x60])`,
  String.raw`["'],\s{0,40}(?:default=)?(?=["'\x60])`,
  // A name and a value in fields of their own, as in Kubernetes, .NET and Terraform, and an XML element
  String.raw`["']?(?:,| \{)?\s{1,80}"?(?:value|default)"? {0,9}[:=] ?`,
  String.raw`"?>|</key>\s{0,40}<string>`,
  // Only a space, as in SQL, Gradle, nginx and Elixir
  String.raw` (?=["'][^+,;).:])`,
  // A setter, #define, a Dockerfile's ENV, a command's option, and a header's value
  String.raw`\((?=["'\x60])(?<=\b(?:set|with)\w{1,40}\()`,
  String.raw` (?<=(?:(?:#define |ENV |--)[\w-]{1,60}|bearer) ) {0,40}`,
];
const QUOTE = String.raw`[{[bru@]?(?:\\?["'\x60]){1,3}`;
const SCHEME = '(?:(?:bearer|basic|token) )?';
// Printable ASCII less quotes and the backslash.
const VALUE = String.raw`[!#-&(-[\]-_a-~]{12,4096}`;
const ASSIGNMENT = `(${NAME})(?:${SEPARATORS.join('|')})(${QUOTE})?${SCHEME}(${VALUE})`;

/** Brackets, operators and conditions, a chain of properties, a regular expression, and a generic type. */
const CODE = [
  /[()[\]{};,]|&&|\|\||[!=]==|=>|^[\w$.]{1,24}[!=]=[\w$]|^!?[\w$.]{1,24}\?[\w$.+]{1,24}[:?+]/,
  /^!?[\w$]{1,24}(?:\??\.[\w$]{1,24})+(?![\w$.-])/,
  /^\/(?=.*[|^*?$]).*\/[gimsuy]*$|^\/\w+\|\w+\|/,
  /^&?(?:\w+::)*[A-Z][a-z]\w*<[\w&:<>.|]+$/,
];

/** Without quotes, a value that runs into code is code, and one in a URL or a connection string ends at the next field. */
function bareValue(run: string): string {
  const [value = ''] = run.split(/&[\w;]{1,40}=|;[\w ]{1,40}=|<\/|[;,.)}\]]{1,4}$/, 1);
  return CODE.some((pattern) => pattern.test(value)) ? '' : value;
}

/** In `"key=" + encode(key) + "&"`, what lies between two quotes is code. */
const BETWEEN_STRINGS = /^[+,);].*[+,(:=]$/;

function nameEndingAt(text: string, start: number, tail: string): string {
  let first = start;
  while (start - first < 60 && /[\w.-]/.test(text.charAt(first - 1))) first--;
  return text.slice(first, start) + tail;
}

export function* findAssignments(text: string): Generator<Assignment> {
  // Compiling the full pattern is most of what an ordinary write would pay.
  if (!KEY_WORD.test(text)) return;
  const pattern = new RegExp(ASSIGNMENT, 'gi');
  let searchedTwiceUpTo = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const [, tail = '', quote, run = ''] = match;
    const start = pattern.lastIndex - run.length;
    const value = quote && !BETWEEN_STRINGS.test(run) ? run : bareValue(run);
    if (value.length >= 12 && looksRandom(value)) yield { name: nameEndingAt(text, match.index, tail), value, start };
    // A value can hold an assignment of its own, as a URL does.
    if (start >= searchedTwiceUpTo) [searchedTwiceUpTo, pattern.lastIndex] = [pattern.lastIndex, start];
  }
}
