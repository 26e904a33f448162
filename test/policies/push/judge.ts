import { toOutput } from '../../../src/agents/claude/to-output.ts';
import { judgeCall } from '../../../src/agents/connect.ts';
import { outcomeOf } from '../../../src/core/decision.ts';
import { events } from '../../support/hooks.ts';

/** Puts a command, or an event, to every gate in this process. Throws on a gate's own fault. */
export async function judge(repo, call, cwd = '.') {
  const { env } = process;
  process.env = { ...repo.env, CLAUDE_PROJECT_DIR: repo.root };
  try {
    const payload = { ...(typeof call === 'string' ? events.bash(call) : call), cwd: repo.path(cwd) };
    const { decisions } = await judgeCall({ role: 'gate', names: [], payload });
    const output = toOutput('PreToolUse', decisions);
    if (decisions.some(({ rule }) => rule === 'undecided')) throw new Error(output);
    const { permissionDecisionReason: reason = '', updatedInput } = JSON.parse(output || '{}').hookSpecificOutput ?? {};
    return { decision: outcomeOf(decisions), reason, updatedInput };
  } finally {
    process.env = env;
  }
}

/** `{ want: [command] }` as rows for `test.each`. */
export const rows = (groups) =>
  Object.entries(groups).flatMap(([want, commands]) => commands.map((command) => ({ want, command })));

export const linesOf = (text) => text.trim().split(/\n\s*/);
