import { spawnSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { gate, install, phaseIn, shell, tddProject, write } from './project.ts';
import { lacks } from '../../support/tools.ts';

const TEST = "import { add } from './add.js';\nit('adds', () => add(1, 2));\n";

async function expectBlocked(repo, cause, test = TEST) {
  const report = await write(repo, 'add.test.js', test);
  expect(phaseIn(report)).toBe('BLOCKED');
  const { decision, reason } = await gate(repo, 'add.js');
  expect(decision).toBe('deny');
  for (const text of [report, reason]) expect(text).toMatch(cause);
  return reason;
}

it('says how to set a runner when none is found', async () => {
  const repo = tddProject({ 'package.json': {} });
  expect((await gate(repo, 'add.js')).reason).toContain('tdd.command');
  await expectBlocked(repo, /No test runner.*tdd\.command/);
});

it('is BLOCKED until a missing runner is installed and the printed command is run', async () => {
  const repo = tddProject({ 'package.json': { type: 'module', devDependencies: { mocha: '*' } } });
  const reason = await expectBlocked(repo, /mocha, could not be started/);
  expect(phaseIn(await shell(install(repo, ['mocha']), reason.match(/`(.+?)`/)[1]))).toBe('RED');
});

it("is BLOCKED by a runner's broken config", async () => {
  const files = { 'vitest.config.js': "throw new Error('no config');" };
  await expectBlocked(tddProject(files, { packages: ['vitest'] }), /failed before any test ran/);
});

it.each([
  [['no-such-runner', '{file}'], /no-such-runner, could not be started/],
  [['sh', '-c', 'no-such-runner'], /could not be started/],
  [['node', 'no-such-script.js', '{file}'], /could not load .*no-such-script/],
  [['node', '--no-such-flag', '{file}'], /failed before any test ran/],
  [['sh', '-c', 'kill -9 $$'], /failed before any test ran/],
  [['sh', 'no-such-script.sh', '{file}'], /failed before any test ran|could not be started/],
  [['sh', '-c', 'echo "make: *** No rule to make target \'test\'.  Stop."; exit 2'], /failed before any test ran/],
  [['node', 'crashes.js', '{file}'], /failed before any test ran/],
])('is BLOCKED by the command %j', (command, cause) =>
  expectBlocked(tddProject({ 'crashes.js': "throw new Error('no config');" }, { command }), cause),
);

it.each([
  ['is empty', '', /No test was collected/],
  ['cannot be parsed', 'it(', /failed before any test ran/],
])('is BLOCKED when `node --test` counts a file that %s as a test', (_, test, cause) =>
  expectBlocked(tddProject({}, { command: ['node', '--test', '{file}'] }), cause, test),
);

it.skipIf(lacks('ps'))('ends the whole process tree at the time-out', async () => {
  const repo = tddProject({}, { command: ['sh', '-c', 'sleep 60 & echo $! > child; wait'], timeoutSeconds: 2 });
  await expectBlocked(repo, /timed out after 2 seconds.*tdd\.timeoutSeconds/);
  const stateOfChild = () => spawnSync('ps', ['-o', 'stat=', '-p', repo.read('child').trim()]).stdout.toString();
  await expect.poll(stateOfChild).toMatch(/^\s*(Z|$)/);
});

it("judges the project's own runner by its exit code, and passes it the path untouched by any shell", async () => {
  const file = 'a b/$(touch x) $&.test.js';
  const runner = '#!/bin/sh\nprintf %s "$1" > given\necho "expected 3"\ntest -f done\n';
  const repo = tddProject(
    { runner, 'package.json': { scripts: { test: 'jest' } } },
    { command: ['./runner', '--file={file}'] },
  );
  expect(await write(repo, file, TEST)).toMatch(/is RED.*\n {2}expected 3/);
  expect(repo.read('given')).toBe(`--file=${file}`);
  expect(phaseIn(await write(repo.write({ done: '' }), 'a b/add.js', ''))).toBe('GREEN');
});
