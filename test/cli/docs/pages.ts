import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT } from '../../support/scratch.ts';

const DOCS = readdirSync(join(CHECKOUT, 'docs')).filter((name) => name.endsWith('.md'));
export const PAGES = ['README.md', ...DOCS.map((name) => `docs/${name}`)];

export const readPage = (page) => readFileSync(join(CHECKOUT, page), 'utf8');

/** The contents of a page's code blocks in one language. */
export function blocksOf(page, language) {
  const blocks = [...readPage(page).matchAll(/^```(\w*)\n([^]*?)^```$/gm)];
  return blocks.filter(([, each]) => each === language).map(([, , text]) => text);
}
