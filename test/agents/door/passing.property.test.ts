import { symlinkSync } from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { judgeCall } from '../../../src/agents/connect.ts';
import { PLAIN_PROGRAMS } from '../../../src/agents/door/plain-programs.ts';
import { events, fire } from '../../support/hooks.ts';
import { settings } from '../../support/property-settings.ts';
import { makeRepo } from '../../support/scratch.ts';
import { lacks } from '../../support/tools.ts';
import { doorOf, payloadOf, SHELLS, wiredCommand } from './support.ts';

const FILES = {
  'src/cart.ts': 'export {};\n',
  'src/cart.test.ts': '',
  'vault/notes.txt': 'token\n',
  '.env': 'token=1\n',
  'ship.sh': '#!/bin/sh\ngit push\n',
};
const RULES = [
  { name: 'a', command: 'git log', action: 'deny' },
  { name: 'b', command: 'h*d|tail -5', action: 'ask' },
  { name: 'c', command: 'wc', event: 'PostToolUse', action: 'context', message: 'Counted.' },
  { name: 'd', path: 'src/**', action: 'deny' },
  { name: 'e', tool: 'Read', path: 'vault/**', action: 'deny' },
  { name: 'f', tool: 'Bash', content: 'token', event: 'PostToolUseFailure', action: 'context', message: 'Seen.' },
];
const CONFIGS = [
  {},
  { tdd: { enabled: true } },
  { rules: RULES.slice(0, 4), tdd: { enabled: true } },
  { rules: RULES.slice(4) },
];

const usually = (common, rare) =>
  fc.oneof({ arbitrary: fc.constantFrom(...common), weight: 6 }, fc.constantFrom(...rare));
const PATHS = [
  'src',
  'src/cart.ts',
  'src/cart.test.ts',
  '.',
  'vault/notes.txt',
  '.env',
  'link',
  '.claude/hookctl.json',
];
const word = usually(
  [...PATHS, '-5', '-rn', '-uu', '1,4p', 'token', '"a b"', "'git push'", '*', '.e*', 'vault/*', '2>&1', 'HEAD:.env'],
  [
    '> src/a.test.ts',
    '>.claude/hookctl.json',
    '$(git push)',
    '"`./ship.sh`"',
    '-exec ./ship.sh \\;',
    '-delete',
    '-o',
    '-i',
    '--output=src/cart.ts',
    '--pre=./ship.sh',
    '"',
    "'",
    '\\',
    '#',
    '&',
  ],
);
const program = usually(
  PLAIN_PROGRAMS.map(({ name }) => name),
  [
    'git push',
    'git -c alias.x=push x',
    'git ship',
    './ship.sh',
    'tee',
    'xargs git',
    'rm',
    'touch',
    'cd vault && cat notes.txt',
  ],
);
const command = fc.tuple(program, fc.array(word, { maxLength: 3 })).map(([name, words]) => [name, ...words].join(' '));
const line = fc
  .tuple(fc.array(command, { minLength: 1, maxLength: 2 }), fc.constantFrom(' | ', ' && ', '; ', '\n', '||'))
  .map(([commands, operator]) => commands.join(operator));
const path = fc.constantFrom(...PATHS);
const call = fc.oneof(
  { arbitrary: line.map(events.bash), weight: 8 },
  path.map((file_path) => events.before('Read', { file_path })),
  fc
    .record({ path, glob: fc.constantFrom('*.ts', '.env*', '*.txt') })
    .map((input) => events.before('Grep', { pattern: 'token', ...input })),
);
const MOMENTS = ['PreToolUse', 'PreToolUse', 'PostToolUse', 'PostToolUseFailure'];

test.for(Object.keys(SHELLS))('whatever the door passes in %s, the dispatcher passes', async (shell, { skip }) => {
  skip(lacks(shell));
  const repo = await makeRepo(FILES).wire();
  const first = JSON.parse(repo.read('.claude/hookctl.json'));
  repo.git('config', 'alias.ship', 'push');
  symlinkSync('.env', repo.path('link'));
  const door = doorOf(repo, SHELLS[shell]);
  const { env } = process;
  process.env = { ...repo.env, CLAUDE_PROJECT_DIR: repo.root };
  onTestFinished(() => void (process.env = env));
  let passed = 0;

  const isSound = fc.asyncProperty(call, fc.constantFrom(...MOMENTS), async (made, hook_event_name) => {
    const event = { ...made, hook_event_name };
    if (!wiredCommand(repo, { ...event, tool_name: 'Bash' }) || !(await door.passes(event))) return;
    const role = hook_event_name === 'PreToolUse' ? 'gate' : 'nudge';
    expect((await judgeCall({ role, names: [], payload: payloadOf(repo, event) })).decisions).toEqual([]);
    passed++;
  });
  const { seed, numRuns } = settings(20);
  const seedOf = (index) => seed * 100 + Object.keys(SHELLS).indexOf(shell) * 10 + index;
  for (const [index, config] of CONFIGS.entries()) {
    repo.write({ '.claude/hookctl.json': { ...first, ...config } });
    // First with the table of the config before, then with the one that Node writes.
    await fc.assert(isSound, { seed: seedOf(index), numRuns: Math.ceil(numRuns / 4) });
    await fire(repo, events.bash('pwd'));
    await fc.assert(isSound, { seed: seedOf(index), numRuns });
  }
  expect(passed).toBeGreaterThan(numRuns / 2);
});
