import type { Decision } from '../../core/decision.ts';
import { fileText } from '../../core/file-text.ts';
import type { Context } from '../../core/policy.ts';
import { approvalTest } from './approved-text.ts';
import { countFlagged, isAboutMarkup, standingViolations } from './flagged-text.ts';
import { informOfHints } from './guide-messages.ts';
import { inspectWrite, type Inspection } from './inspect-write.ts';
import {
  askForExemption,
  denyFlagged,
  denyHits,
  denyUnreviewed,
  denyUnreviewedPassages,
  nextStep,
} from './messages.ts';
import { claimOverride } from './override.ts';
import type { Review, Violation } from './review-state.ts';
import { isStrict, readGuide, VOICE, type GatedWrite, type Guide } from './reviewers.ts';
import { readStanding } from './standing.ts';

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
  guide: Guide,
  context: Context,
): Promise<Decision | undefined> {
  const { isExact, added } = inspection;
  if (isExact && added.length === 0) return undefined;
  context.state.assertWritable();
  const standing = readStanding(gated.reviewer, guide, context);
  if (standing.isOverridden || claimOverride(context)) return undefined;

  const isVoice = gated.reviewer.name === VOICE;
  const isOpen = standing.current.length > 0;
  // Text cannot be held to a prompt that the client hides.
  const isUnseen =
    context.agent.limits?.hidesSubagentPrompts && standing.current.some(({ prompt }) => prompt === undefined);
  const admitsAnyText = isOpen && (isUnseen || !(isVoice && (await isStrict(gated.file, context))));
  // Last turn's objection still counts against text that only an older approval would let in.
  const reviews = admitsAnyText ? standing.current : standing.valid();
  const flagged = stillAdded(reviews, inspection, gated);
  if (flagged.length > 0) return denyFlagged(gated, flagged, context);
  if (admitsAnyText) return undefined;

  const isApproved = approvalTest(reviews);
  const unapproved = added.filter((passage) => !isApproved(passage));
  if (isExact && unapproved.length === 0) return undefined;
  const step = await nextStep(gated, context);
  if (isOpen) return denyUnreviewedPassages(gated, isExact ? unapproved : [], step, context);
  const passages = isVoice ? unapproved : [];
  return denyUnreviewed(gated, { cause: standing.whyClosed(), passages, isExact }, step, context);
}

async function judgeWrite(gated: GatedWrite, context: Context): Promise<Decision[]> {
  const guide = readGuide(gated.reviewer, context);
  const inspection = await inspectWrite(gated, guide.text, context);
  const { hits, hints, addsExemption } = inspection;
  const decisions = [await judgeApproval(gated, inspection, guide, context)];
  if (hits.length > 0) decisions.unshift(denyHits(gated, hits, context));
  if (addsExemption) decisions.push(askForExemption(gated));
  if (hints.length > 0) decisions.push(informOfHints(gated, hints));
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
