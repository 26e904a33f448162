import { hasQuote } from './quotes.ts';
import { DESCRIBES } from './vocabulary.ts';

/** Stand around bold and italic text, which some guides use as others use quotes. */
export const [STRESS, UNSTRESS] = ['\ue001', '\ue002'];

const STRESSED = /\ue001+([^\ue001\ue002]*)\ue002+/g;

export const plain = (text: string): string => text.replace(/[\ue001\ue002]/g, '');

/** Quotes each stressed term. A stressed sentence, such as "**Never say this.**", is only loud, as is "**passive voice**". */
export function stressAsQuotes(text: string): string {
  const isTerm = (inner: string): boolean =>
    !hasQuote(inner) &&
    !DESCRIBES.test(inner) &&
    !/[:!?]$|^bold$|\w{3}\.$|^(?:never|not|no|don.t|do not|avoid|use|always)\b/i.test(inner);
  return plain(text.replace(STRESSED, (_, inner: string) => (isTerm(inner) ? `"${inner}"` : inner)));
}
