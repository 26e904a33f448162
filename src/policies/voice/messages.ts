import type { AddedText, Hit } from '../../readers/copy/inspect-copy.ts';
import type { Decision } from '../../core/decision.ts';
import { capitalised, oneLine } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { howToCorrect, locatedHit } from './guide-messages.ts';
import type { Violation } from './review-state.ts';
import { VOICE, type GatedWrite } from './reviewers.ts';
import type { Standing } from './standing.ts';
import { canDelegate } from '../../core/turn/can-delegate.ts';

const MAX_LISTED = 8;

interface Unreviewed {
  cause: ReturnType<Standing['whyClosed']>;
  passages: AddedText[];
  isExact: boolean;
}

function listed(items: string[]): string[] {
  const more = items.length > MAX_LISTED ? [`and ${items.length - MAX_LISTED} more`] : [];
  return [...items.slice(0, MAX_LISTED), ...more].map((item) => `  ${item}`);
}

const quoted = (passages: AddedText[]): string[] =>
  listed(passages.map(({ text }, index) => (index < MAX_LISTED ? `"${oneLine(text)}"` : '')));

function deny({ reviewer, file }: GatedWrite, rule: string, lines: string[]): Decision {
  const name = reviewer.name === VOICE ? rule : `${reviewer.name}-${rule}`;
  return { kind: 'deny', rule: name, subject: file.relative, reason: lines.filter(Boolean).join('\n') };
}

/** How the agent or subagent that is calling can get a review. */
export async function nextStep({ reviewer }: GatedWrite, context: Context): Promise<string> {
  const start =
    `${capitalised(context.agent.words.startSubagent(reviewer.agent))}, give it the file's path and the exact new text, ` +
    'and wait for its VERDICT line. Then make this edit again.';
  const handBack =
    "hand the text back to the agent that started you: end with the file's path and the exact new text, " +
    `and say that the ${reviewer.agent} agent has to check it before it is written.`;
  return {
    yes: start,
    maybe: `${start} If you have no tool for that, ${handBack}`,
    no: `You cannot start that review, so ${handBack}`,
  }[await canDelegate(context)];
}

const howToOverride = (context: Context): string =>
  `A person can waive the review for one turn with: ${context.hint('unlock')}`;

export function denyUnreviewed(
  gated: GatedWrite,
  { cause, passages, isExact }: Unreviewed,
  step: string,
  context: Context,
): Decision {
  const { name, agent, guide } = gated.reviewer;
  const file = oneLine(gated.file.relative);
  const against = guide ? ` against ${guide}` : '';
  const what = isExact
    ? 'adds copy that needs'
    : name === VOICE
      ? 'may change copy, which needs'
      : `needs, for the ${name} review,`;
  const causes = {
    none: '',
    running: `The ${agent} agent is still at work. If it has this text, wait until it has finished.`,
    'guide-changed': `${guide} has changed since the last review, which voids earlier approvals.`,
    'other-project': 'The last review was for another project: its prompt named no file here by its full path.',
    'no-verdict':
      'The last reply had no verdict: it must end with the line "VERDICT: PASS" or "VERDICT: VIOLATIONS FOUND".',
  };
  return deny(gated, 'unreviewed', [
    `This edit to ${file} ${what} a check by the ${agent} agent${against}${isExact ? ':' : '.'}`,
    ...(isExact ? quoted(passages) : []),
    causes[cause],
    step,
    howToOverride(context),
  ]);
}

/** With no passages, the text could not be worked out. */
export function denyUnreviewedPassages(
  gated: GatedWrite,
  passages: AddedText[],
  step: string,
  context: Context,
): Decision {
  const opening = `${oneLine(gated.file.relative)} is in voice.strictPaths, where only text that a review has passed may be added.`;
  const unreadable = `The text of this edit cannot be read: make it with ${context.agent.words.editingTools}, and leave the file valid.`;
  const problem =
    passages.length > 0
      ? [
          'No review has passed this, word for word:',
          ...quoted(passages),
          'In the prompt, put each passage in quotes or on a line of its own.',
          step,
        ]
      : [unreadable];
  return deny(gated, 'strict', [opening, ...problem, howToOverride(context)]);
}

export function denyFlagged(gated: GatedWrite, violations: Violation[], context: Context): Decision {
  const describe = ({ copy, fix }: Violation): string =>
    `Copy: "${oneLine(copy, 400)}"${fix === undefined ? '' : `\n  Fix: "${oneLine(fix, 400)}"`}`;
  return deny(gated, 'flagged', [
    `This edit to ${oneLine(gated.file.relative)} still adds text that the ${gated.reviewer.agent} agent flagged:`,
    ...listed(violations.map(describe)),
    'Apply the fix and make the edit again; that needs no second review.',
    howToOverride(context),
  ]);
}

export function denyHits(gated: GatedWrite, hits: Hit[], context: Context): Decision {
  return deny(gated, 'guide', [
    `This edit to ${oneLine(gated.file.relative)} adds text that ${gated.reviewer.guide} rules out:`,
    ...listed(hits.map((hit) => locatedHit(hit, gated.reviewer.guide))),
    'Reword it and make the edit again. Where the wording has to stay, as in a quotation, a comment that starts ' +
      'with "voice-ignore" on the line before exempts it, once the person has agreed.',
    howToCorrect(hits, context),
  ]);
}

export function askForExemption({ reviewer, file }: GatedWrite): Decision {
  const reason = `This edit exempts a passage in ${oneLine(file.relative)} from the rules of ${reviewer.guide}. Allow it only if that wording has to stay.`;
  return { kind: 'ask', rule: 'exemption', subject: file.relative, reason };
}
