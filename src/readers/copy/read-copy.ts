import { findExemptions, type Exemptions } from './exemptions.ts';
import { loadReader } from './formats/table.ts';
import { Lines } from './lines.ts';
import { Page } from './page.ts';
import { splitSentences, type Sentence } from './sentences.ts';

/** One version of a file, as its visible text. */
export interface Copy {
  source: string;
  lines: Lines;
  sentences: Sentence[];
  exemptions: Exemptions;
}

function toCopy(page: Page, byLine: boolean): Copy {
  const passages = page.passages();
  const lines = new Lines(page.source);
  const sentences = passages.flatMap((passage) => splitSentences(passage, byLine));
  return { source: page.source, lines, sentences, exemptions: findExemptions(page, passages, lines) };
}

/** Gives nothing for a file that does not parse, or whose format has no parser. */
export async function parseCopy(fileName: string, source: string): Promise<Copy | undefined> {
  const read = await loadReader(fileName, source);
  if (!read) return undefined;
  const page = new Page(source);
  try {
    await read(page);
  } catch (error) {
    // A RangeError is a limit, such as nesting too deep for the stack.
    if (error instanceof SyntaxError || error instanceof RangeError) return undefined;
    throw error;
  }
  return toCopy(page, false);
}

export async function readPlainCopy(source: string): Promise<Copy> {
  const page = new Page(source);
  (await import('./formats/plain.ts')).readPlain(page);
  return toCopy(page, true);
}
