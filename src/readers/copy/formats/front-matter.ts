import { isCopy } from '../is-copy.ts';
import type { Page } from '../page.ts';
import { roleOfName } from '../roles.ts';
import type { Field } from './fields.ts';

const FENCED = /^(---|\+\+\+)[ \t]*\n(?!\n)(?:[^]*?\n)??(?=\1[ \t]*(?:\n|$))/;
const SCRIPT =
  /^---(?:js|javascript|json|node|ts)[ \t]*\n(?:[^]*?\n)??---[ \t]*(?=\n|$)|^\{\n\s*"[^]*?\n\}(?=\n|$)|^;;;\n[^]*?\n;;;/;
const ANY_KEY = /^["']?[\w.-]+["']? *[:=]/m;

function isFieldCopy({ key, value }: Field): boolean {
  const role = /(?:keywords|updated|modified|published|_at)$/i.test(key) ? 'never' : roleOfName(key);
  // Under an unknown key, a word or two is more often a name or a setting, unless it is written as a phrase.
  return (
    (role === 'text' || (role === 'unknown' && /\S\s+\S+\s+\S|^[A-Z][a-z]+ [a-z]/.test(value.text))) &&
    isCopy([value], role)
  );
}

/** Reads titles, descriptions and the like, and gives the offset at which the body starts. */
export async function readFrontMatter(page: Page): Promise<number> {
  const scriptEnd = SCRIPT.exec(page.source)?.[0].length;
  if (scriptEnd !== undefined) {
    (await import('./code-strings.ts')).readCodeStrings(page, { start: 0, end: scriptEnd }, 'unknown');
    return scriptEnd;
  }
  const [block = '', fence = ''] = FENCED.exec(page.source) ?? [];
  if (!ANY_KEY.test(block)) return 0;
  const { readFields } = fence === '---' ? await import('./yaml-fields.ts') : await import('./toml-fields.ts');
  // Spaces in place of the fence keep the parser's offsets those of the file.
  const { fields, comments } = readFields(' '.repeat(fence.length) + block.slice(fence.length));
  for (const { value } of fields.filter(isFieldCopy)) page.addAside([value]);
  page.comments.push(...comments);
  const fenceEnd = page.source.indexOf('\n', block.length);
  return fenceEnd === -1 ? page.source.length : fenceEnd;
}
