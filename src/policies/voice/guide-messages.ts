import { oneLine } from '../../base/format.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { describeHit, type Hit } from '../../readers/copy/inspect-copy.ts';
import { placeOfRule } from '../../readers/guide/describe-rules.ts';
import type { GatedWrite } from './reviewers.ts';

const MAX_HINTS = 10;

/** Where the text is, what is wrong with it, and where the rule stands. */
export const locatedHit = (hit: Hit, guide = ''): string =>
  `line ${hit.line}: ${describeHit(hit)} (${placeOfRule(oneLine(guide), hit.guideLine)})`;

/** The person's way out of a rule that was misread. */
export function howToCorrect(hits: Hit[], context: Context): string {
  const phrases = [...new Set(hits.filter(({ guideLine }) => guideLine > 0).map(({ phrase }) => phrase))].slice(0, 3);
  if (phrases.length === 0) return `A person can lift the ban by taking it out of voice.ban in ${CONFIG_FILE}.`;
  return (
    `If the guide does not mean that, a person can add ${phrases.map((each) => JSON.stringify(oneLine(each))).join(', ')} ` +
    `to voice.allow in ${CONFIG_FILE}. To see how it was read: ${context.hint('check', 'voice', '--rules')}`
  );
}

/** Each phrase once, so that a frequent word does not crowd out the others. */
export function informOfHints({ reviewer, file }: GatedWrite, hints: Hit[]): Decision {
  const firsts = hints.filter((hint, index) => hints.findIndex(({ phrase }) => phrase === hint.phrase) === index);
  const heading =
    `${reviewer.guide} discourages these in some uses, so they are worth a second look in ${oneLine(file.relative)}, ` +
    'and a mention to the reviewer:';
  const lines = firsts.slice(0, MAX_HINTS).map((hint) => locatedHit(hint, reviewer.guide));
  return { kind: 'inform', agent: [heading, ...lines].join('\n') };
}
