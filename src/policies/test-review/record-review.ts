import type { SubagentNews } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { locateFile } from '../../project/root.ts';
import type { StateFile } from '../../project/state/store.ts';
import type { Context } from '../../core/policy.ts';
import { namedTests } from './named-tests.ts';
import { parseReview, type ParsedReview } from './parse-review.ts';
import { ADVISED, REVIEW_AGENT } from './advised.ts';
import { VERDICTS } from './verdicts.ts';

/** A run's prompt and its reply arrive in separate events, in either order, and the reply may come twice. */
interface Run {
  id: string;
  /** The tests that the prompt names. Missing until the prompt is seen. */
  asked?: string[];
  review?: ParsedReview;
}

const KEPT_RUNS = 30;
const RUNS: StateFile<{ runs: Run[] }> = { name: 'test-reviews', scope: 'session', empty: () => ({ runs: [] }) };

const theOnly = (paths: string[] = []): string | undefined => (paths.length === 1 ? paths[0] : undefined);

function reviewedFile({ asked, review }: Run, reply: string, context: Context): string | undefined {
  const path =
    theOnly(namedTests((review?.kind === 'valid' && review.file) || '', context)) ??
    theOnly(asked) ??
    theOnly(namedTests(reply, context)) ??
    (asked?.length ? undefined : theOnly(context.state.read(ADVISED).paths));
  return path && locateFile(context.project, path)?.relative;
}

function saveVerdict(file: string, review: ParsedReview, { state }: Context): void {
  if (review.kind === 'invalid') return;
  const { verdict, suggestion } = review;
  const time = new Date().toISOString();
  state.update(VERDICTS, (saved) => {
    saved.structural = saved.structural.filter((test) => test.file !== file);
    if (verdict === 'structural' || verdict === 'mixed') saved.structural.push({ file, verdict, suggestion, time });
  });
}

/** Validates the reviewer's reply, logs it once, and keeps the verdict for `status`. */
export function recordReview(action: SubagentNews, context: Context): Decision[] {
  const reply = action.kind === 'agent-finished' ? action.reply : '';
  const parsed = action.kind === 'agent-finished' ? parseReview(reply) : undefined;
  const asked = action.prompt === undefined ? undefined : namedTests(action.prompt, context);
  const { run, isNewReply } = context.state.update(RUNS, (saved) => {
    const earlier = saved.runs.find(({ id }) => id === action.run);
    const run: Run = !earlier || (asked && earlier.asked) ? { id: action.run } : earlier;
    const isNewReply = parsed !== undefined && JSON.stringify(parsed) !== JSON.stringify(run.review);
    Object.assign(run, { asked: asked ?? run.asked, review: parsed ?? run.review });
    saved.runs = [...saved.runs.filter(({ id }) => id !== run.id), run].slice(-KEPT_RUNS);
    return { run, isNewReply };
  });
  const { review } = run;
  if (!review) return [];

  const file = reviewedFile(run, reply, context);
  if (file) saveVerdict(file, review, context);
  if (!isNewReply) return [];
  const verdict = review.kind === 'valid' ? review.verdict : 'invalid';
  context.log({ kind: 'reviewed', policy: 'test-review', subject: file, verdict });
  if (review.kind === 'valid') return [];
  // Context for the agent would go to the reviewer itself at this event, and keep it running.
  const person = `hookctl recorded no verdict from the ${REVIEW_AGENT} agent's reply: ${review.problem}. Run the review again.`;
  return [{ kind: 'inform', person }];
}
