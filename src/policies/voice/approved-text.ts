import type { AddedText } from '../../readers/copy/inspect-copy.ts';
import { flat, placesOf, tidied, withoutMarkup } from './passages.ts';
import type { Review } from './review-state.ts';

/** What comes before it changes what it says: a denial, a prefix such as "non-", or a currency. */
const CHANGES_SENSE =
  /(?:(?:\b(?:no|not|never)|n't)(?: all| every)?(?:<\/\w+>|\*+)? |\b(?:not|never)\n|\p{L}[-']|\p{Sc})$/iu;

/** The passage must stand whole: "offer refunds" is not approved by "We do not offer refunds". */
function standsWhole(passage: string, before: string, after: string): boolean {
  const isSentence = /[.!?:…。]["')]?$/.test(passage);
  const startsWhole =
    /(?:^|[^\p{L}\p{N},\s]|\n) ?$/u.test(before) ||
    (/^\p{Lu}/u.test(passage) && !(isSentence && before.endsWith(', ')));
  const endsWhole = isSentence
    ? !/^\d/.test(after)
    : /^(?:\.?\s*$|[.;]\s|, (?:\p{Lu}|\p{L}+:)| ?[\n"'`<|*\]}]| [(/·–—→-])/u.test(after);
  return startsWhole && endsWhole && !CHANGES_SENSE.test(before);
}

/** The text that a review passed: all that it was shown, with its own fixes in place of what it flagged. */
function approvedText({ verdict, prompt = '', violations }: Review): string[] {
  if (verdict === 'pass') return [prompt, withoutMarkup(prompt)];
  const fixes = violations.flatMap(({ fix }) => (fix ? [fix, withoutMarkup(fix)] : []));
  const corrected = [prompt, withoutMarkup(prompt)].flatMap((shown) => {
    let text = tidied(shown);
    for (const { copy, fix } of violations) {
      const places = [...placesOf(flat(copy), text.replaceAll('\n', ' '))];
      // What was rejected cannot be told from the rest.
      if (places.length === 0) return [];
      for (const at of places.toReversed())
        text = text.slice(0, at) + (fix ?? '\0') + text.slice(at + flat(copy).length);
    }
    return violations.length > 0 ? [text] : [];
  });
  return [...fixes, ...corrected];
}

export function approvalTest(reviews: Review[]): (passage: AddedText) => boolean {
  const approved = reviews.flatMap(approvedText).map(tidied).join('\n\0\n');
  const searched = approved.replaceAll('\n', ' ');
  const isApproved = (passage: string): boolean => {
    for (const at of placesOf(passage, searched)) {
      const end = at + passage.length;
      if (standsWhole(passage, approved.slice(Math.max(at - 20, 0), at), approved.slice(end, end + 20))) return true;
    }
    return false;
  };
  return ({ text, source }) => isApproved(flat(text)) || isApproved(flat(source));
}
