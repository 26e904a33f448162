import { Passage, type Piece, type Span } from './passage.ts';
import { isBlockTag, isCodeTag, isFormattingTag, isParagraphTag, isUnshownTag } from './tags.ts';

export const EXEMPTION_WORD = 'voice-ignore';

interface Element {
  tag: string;
  start: number;
  parent?: Element;
  isCode: boolean;
  isUnshown: boolean;
  holdsText: boolean;
  holdsSpace: boolean;
  isInline?: boolean;
}

/** An element appears twice: where it opens and where it closes. A number is the offset of a gap. */
type Mark = Piece | Element | number;

interface Flow {
  marks: Mark[];
  current: Element;
  openTags?: Map<string, number>;
}

function createElement(tag: string, start = 0, parent?: Element): Element {
  const isCode = parent?.isCode === true || isCodeTag(tag);
  const isUnshown = parent?.isUnshown === true || isUnshownTag(tag);
  return { tag, start, parent, isCode, isUnshown, holdsText: isParagraphTag(tag), holdsSpace: false };
}

/** Known only once the parent has been read to its end. */
function isInline(element: Element): boolean {
  if (element.isInline !== undefined) return element.isInline;
  const { tag, parent } = element;
  const isAmongText = parent?.holdsText === true || (tag === 'span' && parent?.holdsSpace === true);
  element.isInline = isFormattingTag(tag) || (isAmongText && !isBlockTag(tag));
  element.holdsText ||= element.isInline && isAmongText;
  return element.isInline;
}

const needsSpace = (left: string, right: string): boolean =>
  !/[\s([/$\u201c\u2018-]/.test(left.slice(-1)) && !/[\s.,;:!?)\]/%'\u201d\u2019-]/.test(right.charAt(0));

/** What a format's reader found in a file: it reports text and tags in order, and they are joined into passages. */
export class Page {
  readonly comments: Span[] = [];
  /** Where each element ends, by where it starts. Only an exemption needs it. */
  readonly elementEnds?: Map<number, number>;
  private flow: Flow = { marks: [], current: createElement('') };
  private readonly flows = [this.flow];

  constructor(readonly source: string) {
    if (source.includes(EXEMPTION_WORD)) this.elementEnds = new Map();
  }

  get isInCode(): boolean {
    return this.flow.current.isCode || this.flow.current.isUnshown;
  }

  add(piece: Piece): void {
    const { current, marks } = this.flow;
    if (current.isUnshown || piece.text === '') return;
    if (/\S/.test(piece.text)) current.holdsText ||= !piece.isHole;
    else current.holdsSpace ||= !piece.text.includes('\n');
    marks.push(current.isCode ? { ...piece, isHole: true } : piece);
  }

  /** A line break that JSX drops. Between two words, styles nearly always put the space back. */
  gap(offset: number): void {
    this.flow.marks.push(offset);
  }

  open(tag: string, offset: number, isUnshown = false): void {
    const { flow } = this;
    if (tag === 'br') this.add({ text: '\n', start: offset, end: offset });
    flow.marks.push((flow.current = createElement(tag, offset, flow.current)));
    flow.current.isUnshown ||= isUnshown;
    (flow.openTags ??= new Map()).set(tag, (flow.openTags.get(tag) ?? 0) + 1);
  }

  /** Also closes what was left open inside. */
  close(tag: string, end: number): void {
    const { flow } = this;
    while (flow.openTags?.get(tag) && flow.current.parent) {
      const closed = flow.current;
      flow.marks.push(closed);
      flow.openTags.set(closed.tag, (flow.openTags.get(closed.tag) ?? 1) - 1);
      flow.current = flow.current.parent;
      if (closed.tag !== tag) continue;
      this.elementEnds?.set(closed.start, end);
      return;
    }
  }

  endPassage(): void {
    this.flow.marks.push(createElement('div'));
  }

  /** Reads text that stands apart, such as an attribute, without ending the sentence around it. */
  aside(read: () => void): void {
    const outer = this.flow;
    this.flows.push((this.flow = { marks: [], current: createElement('') }));
    read();
    this.flow = outer;
  }

  addAside(pieces: Piece[]): void {
    this.aside(() => pieces.forEach((piece) => this.add(piece)));
  }

  /** In the order of the file. */
  passages(): Passage[] {
    const passages: Passage[] = [];
    let pieces: Piece[] = [];
    let gap: number | undefined;
    const flush = (): void => {
      if (pieces.some(({ text, isHole }) => !isHole && /\S/.test(text)))
        passages.push(new Passage(this.source, pieces));
      pieces = [];
    };
    for (const { marks } of this.flows) {
      for (const mark of marks) {
        if (typeof mark === 'number') gap = mark;
        else if ('text' in mark) {
          const last = pieces.at(-1);
          if (gap !== undefined && last && needsSpace(last.text, mark.text)) {
            pieces.push({ text: ' ', start: gap, end: gap });
          }
          pieces.push(mark);
          gap = undefined;
        } else if (!isInline(mark)) flush();
      }
      flush();
    }
    return passages.sort((a, b) => a.start - b.start);
  }
}
