import { rmSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { events, runHook } from '../../support/hooks.ts';
import { gate, phaseIn, shell, tddProject, write } from './project.ts';

const TEST = `import { it } from 'node:test';
import assert from 'node:assert';
import { add } from '../src/add.js';
it('adds', () => assert.equal(add(1, 2), 3));
`;
const RIGHT = 'export const add = (a, b) => a + b;\n';
const WRONG = 'export const add = (a, b) => a - b;\n';
const PACKAGE = { 'package.json': { type: 'module', scripts: { test: 'node --test' } } };
const EXISTING = { ...PACKAGE, 'test/add.test.js': TEST, 'src/add.js': RIGHT };

const decisionOn = async (repo, file = 'src/add.js') => (await gate(repo, file)).decision;
const commandIn = (text) => text.match(/`(.+?)`/)[1];

async function inPhase(phase) {
  const repo = tddProject({ ...PACKAGE, 'src/add.js': phase === 'RED' ? WRONG : RIGHT, 'src/other.js': RIGHT });
  expect(phaseIn(await write(repo, 'test/add.test.js', TEST))).toBe(phase);
  return repo;
}

describe('with no test', () => {
  it('denies code, names the test to write and the override, and lets that test be written', async () => {
    const repo = tddProject(PACKAGE);
    const { decision, reason } = await gate(repo, 'src/add.js');
    expect(decision).toBe('deny');
    expect(reason).toMatch(/Write src\/add\.test\.js[^]*tdd\.enabled/);
    expect((await gate(repo, 'src/add.test.js')).stdout).toBe('');
    expect((await runHook(repo, 'nudge tdd', events.prompt())).stdout).toBe('');
  });

  it('does nothing while the gate is off', async () => {
    const repo = tddProject(PACKAGE, { enabled: false });
    expect(await decisionOn(repo)).toBe('pass');
    expect(await write(repo, 'test/add.test.js', TEST)).toBe('');
  });

  it.each([
    ["cat > src/new.js <<'EOF'\nrun();\nEOF", 'deny'],
    ["cd src && sed -i 's/+/-/' add.js", 'deny'],
    ['cp src/add.js src/copy.js', 'deny'],
    ['mv notes.txt src/notes.js', 'deny'],
    ['mv src/add.js src/sum.js', 'pass'],
    ['mv src lib', 'pass'],
    ['rm src/add.js', 'pass'],
    ['echo "it()" >> test/add.test.js', 'pass'],
  ])('answers the command %j with %s', async (line, decision) => {
    const repo = tddProject({ ...EXISTING, 'notes.txt': 'run();' });
    expect((await runHook(repo, 'gate tdd', events.bash(line))).decision).toBe(decision);
  });
});

describe('at the end of a turn', () => {
  it('keeps RED, for this conversation alone, and tells each prompt in one line', async () => {
    const repo = await inPhase('RED');
    await runHook(repo, 'reset', events.stop());
    expect((await runHook(repo, 'nudge tdd', events.prompt())).context).toBe('TDD: test/add.test.js is RED.');
    expect(await decisionOn(repo)).toBe('pass');
    expect(await decisionOn(repo, 'src/other.js')).toBe('deny');
    const elsewhere = { ...events.write('src/add.js', RIGHT), session_id: 'session-2' };
    expect((await runHook(repo, 'gate tdd', elsewhere)).decision).toBe('deny');
  });

  it('keeps GREEN while the agent waits for a review, then returns it to IDLE', async () => {
    const repo = await inPhase('GREEN');
    await runHook(repo, 'reset', events.stop('review-test'));
    await runHook(repo, 'nudge tdd', events.notification());
    expect(await decisionOn(repo)).toBe('pass');
    await runHook(repo, 'reset', events.stop());
    expect(await decisionOn(repo)).toBe('deny');
  });

  const notified = (id) => events.prompt(`<task-notification>\n<task-id>${id}</task-id>\n</task-notification>`);

  it.each([
    ['its notification', [notified('r1')], 'pass'],
    ['the notification of other work', [notified('b7')], 'deny'],
    ["a person's prompt, then its notification", [events.prompt(), notified('r1')], 'deny'],
  ])('when a review finishes before the stop, answers after %s', async (_, prompts, decision) => {
    const repo = await inPhase('GREEN');
    await runHook(repo, 'unlock', events.finished('review-test', '', 'r1'));
    await runHook(repo, 'reset', events.stop());
    for (const prompt of prompts) await runHook(repo, 'nudge tdd', prompt);
    expect(await decisionOn(repo)).toBe(decision);
    await runHook(repo, 'reset', events.stop());
    expect(await decisionOn(repo)).toBe('deny');
  });

  it('returns GREEN to IDLE at the prompt after an interrupt', async () => {
    const repo = await inPhase('GREEN');
    expect((await runHook(repo, 'nudge tdd', events.prompt())).stdout).toBe('');
    expect(await decisionOn(repo)).toBe('deny');
  });
});

describe('a test that proves nothing', () => {
  const EMPTY_TEST = "import { it } from 'node:test';\nit('passes', () => {});\n";

  it('opens no new file when it passes at once', async () => {
    const repo = tddProject(PACKAGE);
    expect(await write(repo, 'test/add.test.js', EMPTY_TEST)).toMatch(/GREEN.*proved nothing/);
    expect(await decisionOn(repo)).toBe('deny');
    expect(await decisionOn(repo.write({ 'src/add.js': '' }))).toBe('deny');
  });

  it('opens no new file when it is weakened until it passes', async () => {
    const repo = tddProject(PACKAGE);
    await write(repo, 'test/add.test.js', TEST);
    await write(repo, 'test/add.test.js', EMPTY_TEST);
    expect(await decisionOn(repo)).toBe('deny');
  });

  it('opens nothing by importing a name that a library lacks', async () => {
    const repo = tddProject(EXISTING);
    expect(phaseIn(await write(repo, 'test/add.test.js', TEST.replace('{ it }', '{ it, expect }')))).toBe('BLOCKED');
  });

  it('opens nothing once it is deleted', async () => {
    const repo = await inPhase('RED');
    rmSync(repo.path('test/add.test.js'));
    expect(await decisionOn(repo)).toBe('deny');
  });
});

describe('existing code with a passing test', () => {
  it('opens after the command that the denial prints', async () => {
    const test = TEST.replace('../src/', './');
    const repo = tddProject({
      ...PACKAGE,
      "app/(shop)/[id]/it's/sums.test.js": test,
      "app/(shop)/[id]/it's/add.js": RIGHT,
    });
    const { reason } = await gate(repo, "app/(shop)/[id]/it's/add.js");
    expect(phaseIn(await shell(repo, commandIn(reason)))).toBe('GREEN');
    expect(await decisionOn(repo, "app/(shop)/[id]/it's/add.js")).toBe('pass');
  });

  it.each([
    ['node --test test/add.test.js | tail -1', 'pass'],
    ['npm test', 'pass'],
    ['cat test/add.test.js', 'deny'],
  ])('after the agent runs %j, gets %s', async (line, decision) => {
    const repo = tddProject(EXISTING);
    await shell(repo, line);
    expect(await decisionOn(repo)).toBe(decision);
  });

  it('lets a helper be extracted, and keeps it open once the test is green again', async () => {
    const repo = await inPhase('GREEN');
    const importing = "import { sum } from './sum.js';\nexport const add = (a, b) => sum(a, b);\n";
    expect(phaseIn(await write(repo, 'src/add.js', importing))).toBe('RED');
    expect(await decisionOn(repo, 'src/sum.js')).toBe('pass');
    expect(phaseIn(await write(repo, 'src/sum.js', RIGHT.replace('add', 'sum')))).toBe('GREEN');
    expect(await decisionOn(repo, 'src/sum.js')).toBe('pass');
  });

  it('is RED when a test imports a name that the code lacks', async () => {
    const repo = tddProject(EXISTING);
    expect(phaseIn(await write(repo, 'test/add.test.js', TEST.replace('{ add }', '{ add, subtract }')))).toBe('RED');
  });
});

describe('tests written through the shell', () => {
  it('are run when the command then fails', async () => {
    const repo = tddProject({ ...PACKAGE, 'test/.keep': '' });
    const line = `cat > test/add.test.js <<'EOF'\n${TEST}EOF\nnode --test test/add.test.js`;
    expect(phaseIn(await shell(repo, line))).toBe('RED');
    expect(await decisionOn(repo)).toBe('pass');
  });

  it('are run a few at a time, with a command for the rest', async () => {
    const repo = tddProject({ 'e/package.json': {} }, { command: ['false'] });
    const report = await shell(repo, 'for name in a b c d e/e; do echo "it()" > $name.test.js; done');
    expect(await decisionOn(repo, 'e/e.js')).toBe('deny');
    await shell(repo, commandIn(report));
    expect(await decisionOn(repo, 'e/e.js')).toBe('pass');
  });
});
