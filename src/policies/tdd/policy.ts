import type { Context, Policy } from '../../core/policy.ts';
import { followTurn } from '../../core/turn/follow-turn.ts';
import type { Turn } from '../../core/turn/turn.ts';
import { shownPath } from '../test-review/file-paths.ts';
import { liveTests, MAX_GATE_RUN_SECONDS, MAX_RUNS, TDD_STATE, type TestRecord } from './state.ts';
import { WRITING } from '../../core/trigger.ts';

const LISTED_TESTS = 6;
const SPARE_SECONDS = 15;
// The wiring is written once, so it leaves room for tdd.timeoutSeconds to be raised later.
const LEAST_NUDGE_SECONDS = 600;

/** GREEN lasts for a turn; RED and BLOCKED outlast it. */
function onTurn(turn: Turn, { state }: Context): void {
  state.update(TDD_STATE, (saved) =>
    followTurn(turn, saved, {
      take() {
        const green = saved.tests.filter(({ phase }) => phase === 'GREEN');
        saved.tests = liveTests(saved).filter((test) => !green.includes(test));
        return { tests: green, suitesRun: saved.suitesRun.splice(0) };
      },
      giveBack({ tests, suitesRun }) {
        saved.tests.push(...tests.filter(({ path }) => !saved.tests.some((newer) => newer.path === path)));
        saved.suitesRun.push(...suitesRun);
      },
    }),
  );
}

function listPhases(tests: TestRecord[], context: Context): string {
  const listed = tests.slice(-LISTED_TESTS).map(({ path, phase }) => `${shownPath(context, path)} is ${phase}`);
  return listed.join(', ') + (tests.length > LISTED_TESTS ? `, and ${tests.length - LISTED_TESTS} more` : '');
}

export const tddPolicy: Policy = {
  name: 'tdd',
  summary: 'Requires a failing test before implementation code',
  isEnabled: (config) => config.tdd.enabled,
  concerns: () => ({}),

  triggers({ tdd }) {
    const timeoutSeconds = Math.max(LEAST_NUDGE_SECONDS, Math.ceil(MAX_RUNS * tdd.timeoutSeconds) + SPARE_SECONDS);
    return [
      { role: 'gate', moment: 'before-tool', tools: WRITING, timeoutSeconds: 2 * MAX_GATE_RUN_SECONDS },
      { role: 'nudge', moment: 'after-tool', tools: WRITING, timeoutSeconds },
      { role: 'nudge', moment: 'tool-failed', tools: ['command'], timeoutSeconds },
      { role: 'nudge', moment: 'prompt' },
      { role: 'unlock', moment: 'subagent-stop' },
      { role: 'reset', moment: 'stop' },
    ];
  },

  describeState(context) {
    const [latest = TDD_STATE.empty()] = context.state.readAllSessions(TDD_STATE);
    return listPhases(liveTests(latest), context) || 'IDLE: implementation code needs a failing test first';
  },

  async gate(action, context) {
    return action.writes.some(({ file }) => file) ? (await import('./gate.ts')).gate(action, context) : [];
  },

  async nudge(action, context) {
    if (action.kind === 'tool') {
      return action.phase === 'after' ? (await import('./after-call.ts')).afterCall(action, context) : [];
    }
    if (action.kind !== 'prompt') return [];
    const phases = listPhases(liveTests(context.state.read(TDD_STATE)), context);
    return phases ? [{ kind: 'inform', agent: `TDD: ${phases}.` }] : [];
  },

  onTurn,
};
