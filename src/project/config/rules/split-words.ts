const WORD = /(?:"[^"]*"|'[^']*'|\S)+/g;
const QUOTED = /"([^"]*)"|'([^']*)'/g;

/** The words of a setting such as `"npm run 'a b'"`. Quotes group; nothing is expanded and backslashes stay. */
export function splitWords(text: string): string[] {
  return (text.match(WORD) ?? []).map((word) => word.replace(QUOTED, '$1$2'));
}

/** The first thing in the text that only a shell would understand. `|` may join alternatives inside a word. */
export function shellSyntaxIn(text: string): string | undefined {
  return /&&|\|\||\s\||\|\s|[;<>`]|\s&|\$[\w{(]+|^\s*\w+=/.exec(text.replace(QUOTED, 'x'))?.[0].trim();
}
