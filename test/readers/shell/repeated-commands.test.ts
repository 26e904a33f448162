import { chmodSync, readdirSync, statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromSharedJson, toSharedJson } from '../../../src/base/shared-json.ts';
import { analyseCommand } from '../../../src/readers/shell/analyse.ts';
import { withoutRepeats } from '../../../src/readers/shell/without-repeats.ts';
import { events, runHook } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';

const STEPS = Array.from({ length: 250 }, (_, step) => `N=${step} compile "part${step}" | tee\n`).join('');
const LAST_STEPS =
  '. ./lib.sh\n. ./long.sh\n[ -f flag ] && ./flag\nfor each in parts/*.sh; do sh "$each"; done\ngit go\n';
const FILES = {
  'build.sh': `#!/bin/sh\n${STEPS}${LAST_STEPS}`,
  'lib.sh': 'git show\n',
  'long.sh': `${'# A remark\n'.repeat(2000)}git show\n`,
  'parts/a.sh': '',
};

function savedAt(repo) {
  const name = readdirSync(repo.home, { recursive: true }).find((each) => each.includes('/commands/'));
  return statSync(join(repo.home, name), { bigint: true }).mtimeNs;
}

const pushesUnseen = (name) => (repo) => {
  const { atime, mtime } = statSync(repo.path(name));
  utimesSync(repo.write({ [name]: FILES[name].replace('show', 'push') }).path(name), atime, mtime);
};

test.each([
  ['a sourced file, to the same size and time', pushesUnseen('lib.sh')],
  ['a long one, likewise', pushesUnseen('long.sh')],
  ['a file that was not there', (repo) => chmodSync(repo.write({ flag: 'git push\n' }).path('flag'), 0o755)],
  ['what a glob matches', (repo) => repo.write({ 'parts/b.sh': 'git push\n' })],
  ['a git alias', (repo) => repo.git('config', 'alias.go', 'push')],
])('a long script is followed once, and again after a change to %s', async (_, change) => {
  const repo = makeRepo(FILES);
  const judge = () => runHook(repo, 'gate push', events.bash('./build.sh'));
  expect((await judge()).decision).toBe('pass');
  const first = savedAt(repo);
  expect([(await judge()).decision, savedAt(repo)]).toEqual(['pass', first]);
  change(repo);
  const denial = await judge();
  expect(denial.decision).toBe('deny');
  expect(await judge()).toEqual(denial);
});

test('an analysis comes back as it was saved', async () => {
  const analysis = await analyseCommand('cd "$X"; sudo ./a; cd -; ./build.sh > log; eval "$Y"', makeRepo(FILES).root);
  expect(fromSharedJson(JSON.parse(JSON.stringify(toSharedJson(analysis))))).toStrictEqual(analysis);
});

test('repeats go, but not one with another variable or reader, nor any run of git', async () => {
  const script = 'a | b\n[ -f x ]\na | b\na | c\nX=1 a | c\ngit push\ngit push\n';
  const { runs } = await analyseCommand('sh x.sh', makeRepo({ 'x.sh': script }).root);
  expect(withoutRepeats(runs).map(({ program }) => program)).toEqual('sh a b a c a c git git'.split(' '));
});
