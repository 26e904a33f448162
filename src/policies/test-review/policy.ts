import { plural } from '../../base/format.ts';
import type { Policy } from '../../core/policy.ts';
import { ADVISED, REVIEW_AGENT } from './advised.ts';
import { hasTestName } from './test-name.ts';
import { followTurn } from '../../core/turn/follow-turn.ts';
import { subagentNews } from '../../core/turn/subagent-news.ts';
import { WRITING } from '../../core/trigger.ts';

export const testReviewPolicy: Policy = {
  name: 'test-review',
  summary: 'Has each test that is written classified as behavioural or structural',
  isEnabled: (config) => config.testReview.enabled,
  concerns: () => ({}),
  // A glob may match other files once the command has run.
  followsUp: ({ writes }) =>
    writes.some(({ file }) => file && (hasTestName(file.relative) || /[*?]/.test(file.relative))),
  triggers: () => [
    { role: 'nudge', moment: 'after-tool', tools: WRITING },
    { role: 'nudge', moment: 'tool-failed', tools: ['command'] },
    { role: 'nudge', moment: 'prompt' },
    { role: 'unlock', moment: 'subagent-stop' },
    { role: 'unlock', moment: 'after-tool', tools: ['subagent'] },
    { role: 'reset', moment: 'stop' },
  ],

  async describeState(context) {
    const { length } = (await import('./verdicts.ts')).structuralTests(context);
    return `${length === 0 ? 'no test file' : plural(length, 'test file')} last judged structural or mixed`;
  },

  async nudge(action, context) {
    if (action.kind !== 'tool' || action.phase !== 'after') return [];
    const tests = action.writes.flatMap(({ file }) => (file && hasTestName(file.relative) ? [file] : []));
    return tests.length === 0 ? [] : (await import('./advise.ts')).advise(tests, context);
  },

  async unlock(action, context) {
    const news = subagentNews(action, context);
    return news?.agent === REVIEW_AGENT ? (await import('./record-review.ts')).recordReview(news, context) : [];
  },

  onTurn(turn, { state }) {
    state.update(ADVISED, (advised) =>
      followTurn(turn, advised, {
        take: () => advised.paths.splice(0),
        giveBack: (paths) => (advised.paths = [...new Set([...advised.paths, ...paths])]),
      }),
    );
  },
};
