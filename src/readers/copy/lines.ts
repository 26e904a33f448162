import { lastAtOrBelow } from './passage.ts';

/** Turns many offsets into positions without reading the text again for each. */
export class Lines {
  private readonly starts = [0];

  constructor(text: string) {
    for (let end = text.indexOf('\n'); end !== -1; end = text.indexOf('\n', end + 1)) this.starts.push(end + 1);
  }

  /** From 1. */
  lineAt(offset: number): number {
    return lastAtOrBelow(this.starts, offset) + 1;
  }

  /** From 1. */
  columnAt(offset: number): number {
    return offset - (this.starts[this.lineAt(offset) - 1] ?? 0) + 1;
  }
}
