import { positionAt } from './format.ts';

/** The line of the first conflict marker that git has left in the text. */
export function conflictLine(text: string): number | undefined {
  const offset = text.search(/^<{7}( |\r?$)/m);
  return offset === -1 ? undefined : positionAt(text, offset).line;
}
