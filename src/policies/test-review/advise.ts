import type { Decision } from '../../core/decision.ts';
import type { ProjectFile } from '../../project/root.ts';
import { readText } from '../../base/encoding.ts';
import type { Context } from '../../core/policy.ts';
import { shownPath, absolutePath } from './file-paths.ts';
import { ADVISED, REVIEW_AGENT } from './advised.ts';
import { canDelegate } from '../../core/turn/can-delegate.ts';

const JUSTIFICATION =
  /(?<![\w'"`])(?:#|\/\/)[ \t]*tdd-review:[ \t]*structural-permitted[ \t]*\(justification:[ \t]*[^\s)]/;

function needsReview(path: string): boolean {
  const text = readText(path);
  return text !== undefined && !JUSTIFICATION.test(text);
}

/** Tells the agent of each written test that it has not heard of in this turn. */
export async function advise(tests: ProjectFile[], context: Context): Promise<Decision[]> {
  if ([process.env.HOOKCTL_REVIEW_TEST, process.env.WR_TDD_REVIEW_TEST].includes('skip')) return [];
  const written = [...new Set(tests.map(absolutePath))].filter(needsReview);
  const fresh = context.state.update(ADVISED, ({ paths }) => {
    const unheard = written.filter((path) => !paths.includes(path));
    paths.push(...unheard);
    return unheard;
  });
  if (fresh.length === 0) return [];

  const names = fresh.map((path) => shownPath(context, path)).join(', ');
  const [what, which] = fresh.length === 1 ? ['A test file was', 'it'] : ['Test files were', 'each, one file a call,'];
  const have =
    (await canDelegate(context)) === 'no' ? 'When you finish, ask the agent that started you to have' : 'Have';
  const agent =
    `${what} written: ${names}. ${have} the ${REVIEW_AGENT} agent classify ${which} as behavioural or structural ` +
    `(${context.agent.words.subagentArgument(REVIEW_AGENT)}, with the path in the prompt). This blocks nothing.\n` +
    'A test that has to be structural can say so in a # or // comment: ' +
    '`tdd-review: structural-permitted (justification: <why, and a ticket>)`. ' +
    'A person can turn this advice off by setting HOOKCTL_REVIEW_TEST=skip (or WR_TDD_REVIEW_TEST=skip).';
  return [{ kind: 'inform', agent }];
}
