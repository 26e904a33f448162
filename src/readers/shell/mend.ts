import { parse, type ParsedScript } from 'unbash';

const MAX_MENDS = 24;
const MAX_MENDED_LENGTH = 100_000;
const CLOSER = /^expected '(fi|done|esac|\}|\))'/;

function mendOnce(source: string, { errors = [] }: ParsedScript): string | undefined {
  // An open backtick or substitution also leaves the quotes around it open, so the innermost comes first.
  const error = errors.findLast(({ message }) => message.startsWith('unterminated')) ?? errors[0];
  if (!error) return undefined;
  const closer = CLOSER.exec(error.message)?.[1];
  if (closer) return `${source}\n${closer}`;
  const isStray = /[()`'"]/.test(source.charAt(error.pos)) || /^unexpected token '[a-z}]+'/.test(error.message);
  return isStray ? `${source.slice(0, error.pos)}\\${source.slice(error.pos)}` : undefined;
}

/**
 * Parses what was meant: a stray bracket, quote or keyword is plain text, and an open block ends with the
 * text. Another shell may take it so, as zsh does `app/(shop)`. What cannot be mended keeps its errors.
 */
export function parseLeniently(source: string): ParsedScript {
  const original = parse(source);
  let [text, script]: [string | undefined, ParsedScript] = [source, original];
  for (let count = 0; script.errors?.length; count++) {
    if (script.errors.length > MAX_MENDS) return original;
    text = count < MAX_MENDS && source.length <= MAX_MENDED_LENGTH ? mendOnce(text, script) : undefined;
    if (text === undefined) return original;
    script = parse(text);
  }
  return script;
}
