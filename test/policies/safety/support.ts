import { expect, vi } from 'vitest';
import { judgeCall } from '../../../src/agents/connect.ts';
import { outcomeOf } from '../../../src/core/decision.ts';
import { makeRepo } from '../../support/scratch.ts';

export function safeRepo(files = {}, safety = {}) {
  return makeRepo({
    '.claude/hookctl.json': { safety: { enabled: true, ...safety } },
    '.gitignore': 'dist\nnode_modules\n.env\n',
    'lib/a.js': 'one\n',
    'lib/b.js': 'two\n',
    ...files,
  });
}

/** The tables go through the hook's code in this process, which costs a fraction of starting one for each row. */
export async function judge(repo, event, session_id = 's') {
  for (const [name, value] of Object.entries({ ...repo.env, CLAUDE_PROJECT_DIR: repo.root })) vi.stubEnv(name, value);
  vi.stubEnv('HOOKCTL_STATE_DIR', repo.home);
  const payload = { ...event, session_id, cwd: repo.root };
  const { decisions } = await judgeCall({ role: 'gate', names: ['safety'], payload });
  expect(decisions.filter(({ rule }) => rule === 'undecided')).toEqual([]);
  return { decision: outcomeOf(decisions), reason: decisions.map(({ reason }) => reason).join('\n') };
}

export const rows = (table) => Object.entries(table).flatMap(([want, lines]) => lines.map((line) => [want, line]));
