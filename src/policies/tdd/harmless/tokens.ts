import type { Language } from '../source-files.ts';

const QUOTED = /"(?:\\[^]|[^"\\])*"|'(?:\\[^]|[^'\\\n])*'/;
const WORD_OR_SIGN = /[\p{L}\p{N}_]+|\S/u;
// A comment that instructs the compiler, such as //go:embed, is code.
const SLASH_COMMENT = /\/\/(?!go:).*|\/\*[^]*?\*\//;
const HASH_COMMENT = /(?<!\S)#(?!\{).*/;

const SYNTAX: Partial<Record<Language, [comment: RegExp, ...strings: RegExp[]]>> = {
  js: [SLASH_COMMENT, /`(?:\\[^]|[^`\\])*`/, QUOTED],
  go: [SLASH_COMMENT, /\/\/go:.*|`[^`]*`/, QUOTED],
  // A lone quote starts a lifetime.
  rs: [SLASH_COMMENT, /b?r(?<hashes>#*)"[^]*?"\k<hashes>|"(?:\\[^]|[^"\\])*"|'(?:\\.[^'\n]{0,8}|[^'\\])'/],
  py: [/#.*/, /"""[^]*?"""|'''[^]*?'''/, QUOTED],
  rb: [new RegExp(`${HASH_COMMENT.source}|(?<!.)=begin\\b[^]*?\\n=end\\b`), QUOTED],
  // Spaces part the words of a command.
  sh: [HASH_COMMENT, QUOTED, /[^\s'"]+/],
};

export interface Token {
  text: string;
  /** The offset of its line. */
  line: number;
  column: number;
}

/** The words, signs and strings of some source, without its comments. In an unknown language nothing is a comment. */
export function tokensOf(source: string, language: Language): Token[] {
  const [comment, ...strings] = SYNTAX[language] ?? [/(?!)/, QUOTED];
  const parts = [`(?<comment>${comment.source})`, ...[...strings, WORD_OR_SIGN].map(({ source }) => source)];
  return [...source.matchAll(new RegExp(parts.join('|'), 'gu'))]
    .filter(({ groups }) => groups?.comment === undefined)
    .map(({ 0: text, index }) => {
      const line = source.lastIndexOf('\n', index) + 1;
      return { text, line, column: index - line };
    });
}
