// A seal lets any later version tell a Markdown file that it may replace from one that the user made their own.
import { normaliseText } from '../base/encoding.ts';
import { fingerprint } from '../base/fingerprint.ts';

const SEAL = /\n(?:# )?<!-- hookctl (\w{16}): [^>]*-->\s*$/;
/** A formatter that does not know front matter takes its last key for a heading. */
const KEY_AS_HEADING = /^## (?=[a-z-]+: )/m;

/** The essence of each file that the first release wrote. Its seals were of the exact text, and its guide had none. */
const FIRST_RELEASE = ['2d7b133616ba2607', 'd15215fcadc09942', '76cfc55ce32eac5e', '7f5eef4670863a99'];

/** What is left of Markdown whatever a formatter does to its wrapping, bullets, emphasis, tables and code. */
function essenceOf(markdown: string): string {
  const essence = markdown
    .replace(/^ *```[^]*?^ *```/gm, (code) => code.replace(/[;,()]/g, ''))
    .replace(/^[ \t]*(\d+[.)]|\+) /gm, '')
    .replace(/[\s*_|>'"\\-]/g, '');
  return fingerprint(essence);
}

/** `promise` says what hookctl may do to the file "until you edit it". */
export function sealed(body: string, promise: string, commentMark: '' | '# ' = ''): string {
  return `${body}\n${commentMark}<!-- hookctl ${essenceOf(body)}: ${promise} until you edit it. -->\n`;
}

/** `guide` is the name that was filled into the file, if any was. */
export function isUnedited(saved: string, guide?: string): boolean {
  const text = normaliseText(saved);
  const body = text.replace(SEAL, '');
  const essences = [body, body.replace(KEY_AS_HEADING, '')].map(essenceOf);
  if ([...essences, fingerprint(body)].includes(SEAL.exec(text)?.[1] ?? '')) return true;
  const templates = [body, guide ? body.replaceAll(guide, '{{guide}}') : body];
  return templates.some((template) => FIRST_RELEASE.includes(essenceOf(template)));
}

export const saysTheSame = (one: string, other: string): boolean => essenceOf(normaliseText(one)) === essenceOf(other);

export const wasWrittenByHookctl = (text: string): boolean => text.includes('\n<!-- hookctl ') || isUnedited(text);
