/** A range of offsets; the end is outside it. */
export interface Span {
  start: number;
  end: number;
}

/** Decoded text, and the span of the file that it came from. */
export interface Piece extends Span {
  text: string;
  /** Shown but not prose: an interpolated value, inline code or a URL. */
  isHole?: boolean;
}

/** Stands for each character of a hole. */
export const HOLE = '\ufffc';
/** Fills the room that markup took, so that offsets stay true. */
export const PADDING = '\u200b';

const NOT_PROSE = new RegExp(
  [
    /\b(?:[a-z]{3,6}:\/\/|www\.|mailto:)[^\s<>"\u2014]*[^\s<>"\u2014.,;:!?')\]]/,
    /(?<![\w.+-])[\w.+-]{1,64}@[\w-]{1,63}(?:\.[\w-]{1,63})+/,
    /\{\{[^{}]*\}\}|\{%[^{}]*%\}|<%[^<>]*%>|%?\{#?[\w.$-]+\}|%(?:\d\$|\(\w+\))?[sd]\b/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
  'gi',
);
const ENTITY = /&#?\w+;|''/y;
const ESCAPE = /\\(?:u\{\w+\}|u\w{4}|x\w{2}|[^])|&#?\w+;/y;

/** For each character of a piece, and for its end, the offset in the file. */
function align(source: string, { text, start, end }: Piece): Uint32Array {
  const offsets = new Uint32Array(text.length + 1).fill(end);
  const hasEscapes = source.slice(start, end).split('\\').length !== text.split('\\').length;
  const pattern = hasEscapes ? ESCAPE : ENTITY;
  for (let index = 0, offset = start; index < text.length && offset < end; index++) {
    while (hasEscapes && source.startsWith('\\\n', offset)) offset += 2;
    offsets[index] = pattern.lastIndex = offset;
    const escape = pattern.exec(source)?.[0];
    if (!escape || (!escape.startsWith('\\') && text.startsWith(escape, index))) offset++;
    else {
      offset += escape.length;
      const givesPair = (text.codePointAt(index) ?? 0) > 0xffff && !/^\\u\w{4}/.test(escape);
      if (givesPair) offsets[++index] = offset - 1;
    }
  }
  return offsets;
}

/** The index of the last number that is not above `limit`, in a rising list. */
export function lastAtOrBelow(numbers: number[], limit: number): number {
  let [low, high] = [0, numbers.length - 1];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if ((numbers[middle] ?? 0) <= limit) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** Text that a visitor reads as one block, such as a paragraph, a label or an attribute. */
export class Passage implements Span {
  readonly text: string;
  /** `text` with its holes blanked out, character for character. */
  readonly prose: string;
  readonly start: number;
  readonly end: number;
  private readonly pieceStarts: number[] = [];
  private alignments?: Map<Piece, Uint32Array>;

  constructor(
    private readonly source: string,
    private readonly pieces: Piece[],
  ) {
    let [text, prose] = ['', ''];
    for (const piece of pieces) {
      this.pieceStarts.push(text.length);
      text += piece.text;
      prose += piece.isHole ? HOLE.repeat(piece.text.length) : piece.text;
    }
    this.text = text;
    this.prose = /[@{%]|:\/|www\./i.test(prose) ? prose.replace(NOT_PROSE, ({ length }) => HOLE.repeat(length)) : prose;
    ({ start: this.start, end: this.end } = this.inFile({
      start: text.length - text.trimStart().length,
      end: text.trimEnd().length,
    }));
  }

  /** Where a span of `text` lies in the file. */
  inFile({ start, end }: Span): Span {
    return { start: this.offsetOf(start, start), end: this.offsetOf(end - 1, end) };
  }

  private offsetOf(character: number, boundary: number): number {
    const index = lastAtOrBelow(this.pieceStarts, character);
    const piece = this.pieces[index] as Piece;
    const within = boundary - (this.pieceStarts[index] ?? 0);
    if (within === piece.text.length) return piece.end;
    if (within === 0 || piece.isHole) return piece.start;
    if (piece.text.length === piece.end - piece.start) return piece.start + within;
    const offsets = this.alignments?.get(piece) ?? align(this.source, piece);
    (this.alignments ??= new Map()).set(piece, offsets);
    return offsets[within] ?? piece.end;
  }
}
