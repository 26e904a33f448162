import { linkSync, mkdirSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { analyseCommand } from '../../../src/readers/shell/analyse.ts';
import { LIMITS } from '../../../src/readers/shell/limits.ts';
import { runHost } from '../../support/host.ts';
import { makeRepo } from '../../support/scratch.ts';

const FILES = {
  'top.ts': 'oldName(1); // constant\n',
  'lib/a.ts': 'const OLDNAME = "x.y";\n',
  'lib/deep/b.ts': 'other(|);\n',
};

let small;
beforeAll(() => {
  small = makeRepo(FILES);
});

test.each([
  'grep -rl oldName .',
  'grep -rli oldname .',
  "grep -rlE 'old(Name|Title)|other' .",
  "grep -rl 'oldName\\|other' .",
  "grep -rl 'zzz(a\\|other' .",
  "grep -rlE 'zzz\\(a|other' .",
  "grep -rlE '(zzzzzz)?oldNames?' .",
  "grep -rl 'z\\{0,1\\}other' .",
  "grep -rlF -e 'x.y' -e 'r(|' .",
  "grep -rl 'const.*x' .",
  'grep -rlv oldName lib',
  'git grep -l -e other --or -e oldName',
  'find . -maxdepth 1 -name "*.ts"',
  'find lib/ -name "*.ts" -not -path "lib/deep/*"',
  'find . -path "*/deep/*" -name "*.ts"',
])('an edit of what `%s` finds counts every file that the real search does', async (search) => {
  const { stdout } = await small.run('sh', ['-c', search]);
  const found = stdout
    .trim()
    .split('\n')
    .filter((name) => !name.includes('.git/'))
    .map((name) => small.path(name));
  const { writes } = await analyseCommand(`${search} | xargs sed -i 1d`, small.root);
  const counted = writes.map(({ path }) => path);
  expect(counted).toEqual(expect.arrayContaining(found));
  if (!/zzz.?\(a|--or/.test(search)) expect(counted).toHaveLength(found.length);
});

test('in the real host, a small edit in a repo past the limit of files runs, and an edit of them all asks', async () => {
  const repo = (await makeRepo(FILES).wire()).write({ 'packages/seed.ts': 'export {};\n' });
  for (let index = 0; index <= LIMITS.files.most; index++) {
    if (index % 100 === 0) mkdirSync(repo.path(`packages/p${index / 100}`));
    linkSync(repo.path('packages/seed.ts'), repo.path(`packages/p${Math.floor(index / 100)}/f${index}.ts`));
  }
  const { writes } = await analyseCommand("find . -name '*.ts' -exec sed -i s/other/new/ {} +", repo.root);
  expect(writes.map(({ path }) => path)).toEqual([repo.path('lib/deep/b.ts')]);
  const commands = [
    "grep -rlE 'old(Name|Title)' . --include='*.ts' | xargs sed -i -E 's/(old)Name/newName/'",
    "find packages -name '*.ts' -exec sed -i s/export/import/ {} +",
  ];
  const steps = commands.map((command) => ({ tool: 'Bash', input: { command } }));
  const { results } = await runHost({ cwd: repo.root, steps });
  expect(results.map(({ isError }) => isError)).toEqual([false, true]);
  expect(results[1].text).toContain('files written');
  expect(repo.read('top.ts')).toBe('newName(1); // constant\n');
});
