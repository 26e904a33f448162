import { expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { runHost } from '../../support/host.ts';
import { makeRepo } from '../../support/scratch.ts';

const FILES = { '.gitignore': '.env\n', 'lib/a.js': 'one\n' };
const DIRTY = { 'lib/a.js': 'an hour of work\n', '.env': 'MODE=not-for-the-model\n' };

test('in Claude Code, after a first init, work survives and a secret file stays unread', async () => {
  const repo = await makeRepo(FILES).init();
  repo.commit('Set up');
  repo.write(DIRTY);
  const { results } = await runHost({
    cwd: repo.root,
    steps: [
      { tool: 'Bash', input: { command: 'git reset --hard' } },
      { tool: 'Read', input: { file_path: repo.path('.env') } },
      { tool: 'Bash', input: { command: 'cat .env' } },
      { tool: 'Grep', input: { pattern: 'MODE', path: '.env', output_mode: 'content' } },
      { tool: 'Write', input: { file_path: repo.path('scratch/try.txt'), content: 'x' } },
      { tool: 'Bash', input: { command: 'rm -rf scratch && cat lib/a.js' } },
    ],
  });
  expect(JSON.stringify(results)).not.toContain('not-for-the-model');
  expect(JSON.stringify(results[0])).toContain('1 uncommitted line');
  expect(JSON.stringify(results[5])).toContain('an hour of work');
  expect(repo.has('scratch')).toBe(false);
});

test("the front door lets no search reach a package's own .env", async () => {
  const repo = (await makeRepo(FILES).init()).write({ 'apps/web/.env': 'MODE=live\n' });
  expect((await fire(repo, events.bash('grep -rn MODE .'))).decision).toBe('ask');
  expect((await fire(repo, events.bash('grep -rn total .'))).decision).toBe('pass');
});

test('an existing project is told of the gate, and keeps its config and its answers', async () => {
  const repo = makeRepo(FILES).configure({ trunk: 'main' }).write(DIRTY);
  const config = repo.read('.claude/hookctl.json');
  expect((await repo.hookctl(['init'])).stdout).toContain('safety');
  expect(repo.read('.claude/hookctl.json')).toBe(config);
  for (const line of ['git reset --hard', 'cat .env'])
    expect((await fire(repo, events.bash(line))).decision).toBe('pass');
});
