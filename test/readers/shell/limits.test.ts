import { beforeAll, describe, expect, test } from 'vitest';
import { judge } from '../../policies/push/judge.ts';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';

const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('\n');
const inLoops = (body) =>
  `${'for i in 1 2 3 4 5 6 7 8 9; do '.repeat(6)}:${'; done'.repeat(5)}; [ $i = 0 ] && ${body}; done`;
const nested = (body) => `echo ${'$(echo '.repeat(100)}$(${body})${')'.repeat(100)}`;

let repo;
beforeAll(async () => {
  repo = makeRepo({ [`${'a'.repeat(60)}.txt`]: '', 'deeper.sh': 'sh deeper.sh "x$1"\n' });
  (await repo.wire()).configure({ rules: [{ name: 'no-curl', command: 'curl', action: 'deny', message: 'No.' }] });
});

const decide = async (command) => (await judge(repo, command)).decision;

test.each([
  ['a list that doubles', `set -- a\n${'set -- "$@" "$@"\n'.repeat(22)}:`],
  ['a file that doubles', `echo aaaa > f\n${'cat f f > f\n'.repeat(40)}:`],
  ['a value that doubles', `a=x; ${'a=$a$a; '.repeat(40)}:`],
  ['thousands of functions', numbered(2100, (n) => `f${n}() { :; }`)],
  ['nested substitutions', nested('ls')],
  ['scripts that never stop nesting', 'sh deeper.sh'],
  ['hundreds of scripts', numbered(201, (n) => `echo : > s${n}; sh s${n}`)],
  ['loops that multiply', inLoops('ls')],
  ['a glob of many stars', `rm ${'*a'.repeat(30)}b`],
  ['thousands of braces', `echo ${'{a,b}'.repeat(5000)}`],
  ['thousands of possible aliases', numbered(2000, (n) => `git x${n}`)],
  ['brackets in a path', 'git add src/app/[lang]/(shop)/page.tsx'],
  ['an odd backtick', 'grep -rn "```mermaid" docs | head'],
  ['an open quote', "echo it's"],
  ['an open block', 'if true; then ls'],
  ['a stray word', 'ls; fi'],
])('%s: no question, and a push beside it is denied', async (_, command) => {
  expect(await decide(command)).toBe('pass');
  expect(await decide(`${command} && git push`)).toBe('deny');
});

describe.each([
  ['64 levels', nested],
  ['not valid Bash', (body) => `case x y in z) ${body};; esac`],
])('each gate judges what was not read because of "%s"', (cause, hide) => {
  test.each(['git push', 'npm publish', 'curl -s x'])('%s', async (body) => {
    expect(await judge(repo, hide(body))).toMatchObject({ decision: 'ask', reason: expect.stringContaining(cause) });
  });

  test.each([
    ['hookctl uninstall', 'ask'],
    ['echo {} > .claude/hookctl.json', 'ask'],
    [`echo ghp_${'aB3dE6gH9jK2mN5pQ8sT1vW4yZ7cF0iL3oR6'} > notes.txt`, 'deny'],
  ])('%s', async (body, want) => expect(await decide(hide(body))).toBe(want));
});

test('as wired, a push in loops that were cut short is asked about, naming the limit', async () => {
  expect(await fire(repo, events.bash(inLoops('git push')))).toMatchObject({
    decision: 'ask',
    reason: expect.stringContaining('100,000 commands'),
  });
});

test('thousands of open substitutions do not hide a push', async () => {
  expect(await decide(`git push; echo ${'$('.repeat(5000)}`)).toBe('deny');
});

test('more writes than can be listed are a question, since any file may be among them', async () => {
  const command =
    'for a in {0,1,2,3,4,5,6,7,8,9,x}{0,1,2,3,4,5,6,7,8,9}; do rm /none/$a{0,1,2,3,4,5,6,7,8,9}{0,1,2,3,4,5,6,7,8,9}; done';
  expect(await judge(repo, command)).toMatchObject({
    decision: 'ask',
    reason: expect.stringContaining('10,000 files'),
  });
});
