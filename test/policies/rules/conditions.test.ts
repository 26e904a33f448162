import { symlinkSync } from 'node:fs';
import { describe, expect, test, vi } from 'vitest';
import { events, runHook } from '../../support/hooks.ts';
import { logOf, withRules } from './support.ts';
import { outcomeOf } from '../../../src/core/decision.ts';
import { judgeCall } from '../../../src/agents/connect.ts';

const { bash, before, edit, write, prompt } = events;
const denying = (conditions, files) => withRules([{ name: 'r', action: 'deny', ...conditions }], files);

vi.stubGlobal('HOOKCTL_VERSION', '0.0.0');

/** The tables go through the hook's code in this process, which costs a fraction of starting one for each row. */
async function decide(repo, event) {
  vi.stubEnv('HOME', repo.home).stubEnv('HOOKCTL_STATE_DIR', repo.home).stubEnv('CLAUDE_PROJECT_DIR', repo.root);
  const { decisions } = await judgeCall({ role: 'gate', names: ['rules'], payload: { ...event, cwd: repo.root } });
  expect(decisions.filter(({ rule }) => rule === 'undecided')).toEqual([]);
  return outcomeOf(decisions);
}

describe('command', () => {
  const repo = denying(
    { command: 'terraform apply', message: 'Open a plan PR.' },
    { 'package.json': { scripts: { ship: 'terraform apply' } } },
  );

  test('a denial names the rule and gives its message, and a pass is silent', async () => {
    expect(await runHook(repo, 'gate rules', bash('terraform apply && echo done'))).toMatchObject({
      decision: 'deny',
      reason: 'The rule "r" does not allow `terraform apply`. Open a plan PR.',
    });
    expect((await runHook(repo, 'gate rules', bash('echo terraform apply'))).stdout).toBe('');
  });

  test.each([
    ['deny', bash('npm run ship')],
    ['deny', before('PowerShell', { command: 'terraform.exe apply' })],
    ['ask', bash('terraform $STEP')],
    ['ask', bash(`python3 -c "import os; os.system('terraform apply')"`)],
    ['pass', bash(`python3 -c "print('terraform')"`)],
    ['pass', write('notes.md', 'terraform apply')],
  ])('%s for %j', async (decision, event) => expect(await decide(repo, event)).toBe(decision));
});

test.each([
  ['curl', '"$(find-tool curl)" example.com'],
  ['rm -rf', 'ssh box "rm -fr /srv"'],
])('a rule on %s asks about %j', async (command, line) => {
  expect(await decide(denying({ command }), bash(line))).toBe('ask');
});

describe('path', () => {
  const repo = denying(
    { path: ['db/migrations/**', '*.pem', '!test.pem', '~/.ssh/**'] },
    { 'db/migrations/1.sql': '' },
  );
  symlinkSync('db/migrations', repo.path('link'));

  test.each([
    ['deny', write('db/migrations/2.sql', 'x')],
    ['deny', write('src/../link/2.sql', 'x')],
    ['deny', write('db\\migrations\\2.sql', 'x')],
    ['deny', write('deep/down/key.pem', 'x')],
    ['deny', bash('cd db && echo x | tee migrations/1.sql')],
    ['deny', bash('rm -rf db')],
    ['deny', bash('echo x >> ~/.ssh/config')],
    ['pass', write('deep/test.pem', 'x')],
    ['pass', bash('rm -rf src')],
    ['pass', write('../outside.pem', 'x')],
    ['pass', bash('cat db/migrations/1.sql')],
    ['pass', before('Read', { file_path: 'db/migrations/1.sql' })],
  ])('%s for %j', async (decision, event) => expect(await decide(repo, event)).toBe(decision));

  test("with a command, it covers that command's arguments", async () => {
    const adding = denying({ command: 'git add', path: '*.pem' });
    expect(await decide(adding, bash('git add a.ts keys/a.pem'))).toBe('deny');
    expect(await decide(adding, bash('ls a.pem && git add a.ts'))).toBe('pass');
  });
});

describe('content', () => {
  const old = Buffer.from('\ufeffconsole.log(1);\r\nlet a;\r\n', 'utf16le');
  const repo = denying({ path: 'src/**', content: '(?i)^\\s*console\\.log' }, { 'src/old.ts': old });

  test.each([
    ['deny', write('src/new.ts', 'let a;\n  Console.log(2)')],
    ['deny', edit('src/old.ts', 'let a;', 'console.log(1);')],
    ['deny', bash("cat >> src/old.ts <<'END'\nconsole.log(3)\nEND")],
    ['pass', edit('src/old.ts', 'console.log(1);\nlet a;', 'console.log(1);\nlet b;')],
    ['pass', write('src/old.ts', 'let c;\nconsole.log(1);\n')],
    ['pass', write('scripts/a.ts', 'console.log(2)')],
  ])('%s for %j', async (decision, event) => expect(await decide(repo, event)).toBe(decision));

  test('searching for the text does not add it', async () => {
    expect(await decide(denying({ content: 'TODO' }), bash('grep -r TODO .'))).toBe('pass');
  });

  test("with a tool or a command, it covers the call's own text", async () => {
    const sql = withRules([
      { name: 'mcp', tool: 'mcp__db', content: 'DROP TABLE', action: 'ask' },
      { name: 'psql', command: 'psql', content: 'DROP TABLE', action: 'deny' },
    ]);
    expect(await decide(sql, before('mcp__db__query', { batch: [{ sql: 'DROP TABLE a' }] }))).toBe('ask');
    expect(await decide(sql, before('mcp__db__query', { sql: 'SELECT 1' }))).toBe('pass');
    expect(await decide(sql, before('mcp__dbx__query', { sql: 'DROP TABLE a' }))).toBe('pass');
    expect(await decide(sql, bash('psql -c "DROP TABLE a"'))).toBe('deny');
  });
});

test("a prompt rule hears the person, and not a task's notification", async () => {
  const repo = withRules([
    { name: 'runbook', prompt: '(?i)deploy|completed', action: 'context', message: 'See RUNBOOK.md.' },
    { name: 'no-ids', prompt: '\\d{3}-\\d{2}-\\d{4}', action: 'deny' },
  ]);
  expect((await runHook(repo, 'nudge rules', prompt('Deploy it'))).context).toBe('See RUNBOOK.md.');
  expect((await runHook(repo, 'nudge rules', events.notification())).stdout).toBe('');
  expect((await runHook(repo, 'nudge rules', prompt('It is 000-00-0000'))).decision).toBe('block');
});

test('a rule on Task covers the Agent tool, before and after the call', async () => {
  const repo = withRules([{ name: 'agents', tool: 'Task', event: ['PreToolUse', 'PostToolUse'], action: 'log' }]);
  await runHook(repo, 'gate rules', before('Agent', { prompt: 'x' }));
  await runHook(repo, 'nudge rules', events.launched('helper', 'x'));
  await runHook(repo, 'unlock --hook', events.launched('helper', 'x'));
  expect((await logOf(repo)).map(({ subject }) => subject)).toEqual(['Agent', 'Agent']);
});

describe('a regular expression that never ends', () => {
  const slow = '^(a+)+$';
  const text = `${'a'.repeat(60)}!`;

  test('makes the gate ask, naming the rule', async () => {
    const { decision, reason } = await runHook(denying({ content: slow }), 'gate rules', write('a.txt', text));
    expect(decision).toBe('ask');
    expect(reason).toMatch(/"r".*ran out of time/);
  });

  test("does not lose another rule's denial", async () => {
    const repo = withRules([
      { name: 'slow', content: slow, action: 'ask' },
      { name: 'quick', content: '!', action: 'deny' },
    ]);
    expect(await decide(repo, write('a.txt', text))).toBe('deny');
  });

  test('does not let a prompt through', async () => {
    expect((await runHook(denying({ prompt: slow }), 'nudge rules', prompt(text))).decision).toBe('block');
  });
});
