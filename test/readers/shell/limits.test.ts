import { beforeAll, expect, test } from 'vitest';
import { events, runHook } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';

let repo;
beforeAll(() => {
  repo = makeRepo({ [`${'a'.repeat(60)}.txt`]: '' });
});

test.concurrent.each([
  ['a list that doubles', `set -- a\n${'set -- "$@" "$@"\n'.repeat(40)}`, 'words in one list'],
  ['a file that doubles', `echo aaaa > f\n${'cat f f > f\n'.repeat(40)}`, 'characters in one word'],
  ['thousands of functions', Array.from({ length: 2100 }, (_, n) => `f${n}() { :; }`).join('\n'), 'functions'],
])('%s is asked about, naming the limit', async (_, command, limit) => {
  expect(await runHook(repo, 'gate push', events.bash(command))).toMatchObject({
    decision: 'ask',
    reason: expect.stringContaining(limit),
  });
});

test.concurrent.each([
  ['a glob of many stars', `rm ${'*a'.repeat(30)}b`],
  ['thousands of braces', `echo ${'{a,b}'.repeat(5000)}`],
  ['thousands of possible aliases', Array.from({ length: 2000 }, (_, n) => `git x${n}`).join('\n')],
])('a push is still seen after %s', async (_, command) => {
  expect((await runHook(repo, 'gate push', events.bash(`${command}\ngit push`))).decision).toBe('deny');
});
