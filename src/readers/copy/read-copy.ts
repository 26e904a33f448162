import { findExemptions, type Exemptions } from './exemptions.ts';
import { readFrontMatter } from './formats/front-matter.ts';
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

/** Throws when the file does not parse. */
type Reader = (page: Page) => void | Promise<void>;

function afterFrontMatter(readBody: (page: Page, bodyStart: number) => void): Reader {
  return async (page) => readBody(page, await readFrontMatter(page));
}

async function loadReader(extension: string): Promise<Reader | undefined> {
  if (/^(?:[cm]?[jt]s|[jt]sx)$/.test(extension)) {
    const { readScriptFile } = await import('./formats/script.ts');
    return (page) => readScriptFile(page, extension);
  }
  if (extension === 'vue' || extension === 'svelte' || extension === 'astro') {
    const { readComponent } = await import('./formats/component.ts');
    return (page) => readComponent(page, extension);
  }
  if (/^(?:md|markdown)$/.test(extension))
    return afterFrontMatter((await import('./formats/markdown.ts')).readMarkdown);
  if (extension === 'mdx') return afterFrontMatter((await import('./formats/mdx.ts')).readMdx);
  if (/^x?html?$/.test(extension)) return afterFrontMatter((await import('./formats/html.ts')).readHtml);
  if (/^jsonc?$/.test(extension)) return (await import('./formats/json.ts')).readJson;
  return undefined;
}

function toCopy(page: Page, byLine: boolean): Copy {
  const passages = page.passages();
  const lines = new Lines(page.source);
  const sentences = passages.flatMap((passage) => splitSentences(passage, byLine));
  return { source: page.source, lines, sentences, exemptions: findExemptions(page, passages, lines) };
}

/** Gives nothing for a file that does not parse, or whose format has no parser. */
export async function parseCopy(fileName: string, source: string): Promise<Copy | undefined> {
  const read = await loadReader(/\.(\w+)$/.exec(fileName)?.[1]?.toLowerCase() ?? '');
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
