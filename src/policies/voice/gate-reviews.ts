import type { Decision } from '../../core/decision.ts';
import { fileText } from '../../core/file-text.ts';
import { oneLine } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { approvalTest } from './approved-text.ts';
import { countFlagged, isAboutMarkup, standingViolations } from './flagged-text.ts';
import { inspectWrite, type Inspection } from './inspect-write.ts';
import {
  askForExemption,
  denyFlagged,
  denyHits,
  denyUnreviewed,
  denyUnreviewedPassages,
  locatedHit,
  type Unreviewed,
} from './messages.ts';
import { claimOverride } from './override.ts';
import { opensGate, REVIEW_STATE, type Review, type Violation } from './review-state.ts';
import { isStrict, readGuide, VOICE, type GatedWrite } from './reviewers.ts';

const MAX_HINTS = 10;

function stillAdded(reviews: Review[], { added }: Inspection, { reviewer, write }: GatedWrite): Violation[] {
  const { before = '', after } = fileText(write);
  const reviewsCode = reviewer.name !== VOICE;
  return standingViolations(reviews, reviewsCode).filter((violation) => {
    const isCode = reviewsCode || isAboutMarkup(violation);
    const count = (text: string): number => countFlagged(violation, text, isCode);
    const addedText = added.map(({ text }) => text).join('\n');
    if (after === undefined) return count(addedText) > 0;
    const earlier = count(before);
    return isCode ? count(after) > earlier : count(addedText) > 0 && (earlier === 0 || count(after) > earlier);
  });
}

async function judgeApproval(
  gated: GatedWrite,
  inspection: Inspection,
  stamp: string,
  context: Context,
): Promise<Decision | undefined> {
  const { isExact, added } = inspection;
  if (isExact && added.length === 0) return undefined;
  context.state.assertWritable();
  const state = context.state.read(REVIEW_STATE);
  if (state.isOverridden || claimOverride(context)) return undefined;

  const finished = state.reviews.filter((review) => review.reviewer === gated.reviewer.name && review.verdict);
  const valid = finished.filter((review) => opensGate(review) && review.guide === stamp);
  const current = state.isAsleep ? [] : valid.filter((review) => review.isCurrent);
  const isOpen = current.length > 0;
  const mustBeApproved = gated.reviewer.name === VOICE && (await isStrict(gated.file, context));
  const isApproved = approvalTest(valid);
  const unapproved = isOpen && !mustBeApproved ? [] : added.filter((passage) => !isApproved(passage));

  // Last turn's objection still counts against text that only an older approval would let in.
  const flagged = stillAdded(isOpen && !mustBeApproved ? current : valid, inspection, gated);
  if (flagged.length > 0) return denyFlagged(gated, flagged, context);
  if (isOpen && !mustBeApproved) return undefined;
  if (isExact && unapproved.length === 0) return undefined;
  if (isOpen) return denyUnreviewedPassages(gated, isExact ? unapproved : [], context);

  const last = finished.at(-1);
  const isRunning = state.reviews.some((review) => review.reviewer === gated.reviewer.name && !review.verdict);
  let cause: Unreviewed['cause'] = isRunning ? 'running' : 'none';
  if (last && opensGate(last) && last.guide !== stamp) cause = 'guide-changed';
  else if (last?.verdict === 'none' && last.isCurrent) cause = 'no-verdict';
  return denyUnreviewed(gated, { cause, passages: gated.reviewer.name === VOICE ? unapproved : [], isExact }, context);
}

async function judgeWrite(gated: GatedWrite, context: Context): Promise<Decision[]> {
  const guide = readGuide(gated.reviewer, context);
  const inspection = await inspectWrite(gated, guide.text, context);
  const { hits, hints, addsExemption } = inspection;
  const decisions = [await judgeApproval(gated, inspection, guide.stamp, context)];
  if (hits.length > 0) decisions.unshift(denyHits(gated, hits));
  if (addsExemption) decisions.push(askForExemption(gated));
  if (hints.length > 0) {
    const heading = `${gated.reviewer.guide} discourages these in some uses, so they are worth a second look in ${oneLine(gated.file.relative)}:`;
    decisions.push({ kind: 'inform', agent: [heading, ...hints.slice(0, MAX_HINTS).map(locatedHit)].join('\n') });
  }
  return decisions.filter((decision) => decision !== undefined);
}

const MAX_DENIALS = 5;

export async function gateReviews(writes: GatedWrite[], context: Context): Promise<Decision[]> {
  const decisions: Decision[] = [];
  for (const gated of writes) {
    decisions.push(...(await judgeWrite(gated, context)));
    if (decisions.filter(({ kind }) => kind === 'deny').length >= MAX_DENIALS) break;
  }
  return decisions;
}
