import { expect, it } from 'vitest';
import { makeRepo } from '../../support/scratch.ts';
import { inProcess } from './project.ts';

const FILES = { 'src/lib.rs': 'fn a() {}', 'web/a.ts': 'a();', 'app/A.java': 'class A {}', 'examples/a.php': '' };
const gatedIn = async (repo) => {
  const open = await inProcess(repo).open(Object.keys(FILES));
  return Object.keys(FILES).filter((file) => !open.includes(file));
};

it('gates Rust at a first `init --tdd`, which names the languages that are left', async () => {
  const repo = makeRepo(FILES);
  expect((await repo.hookctl(['init', '--tdd'])).stdout).toContain("does not cover this project's Java.");
  expect(await gatedIn(repo)).toEqual(['src/lib.rs', 'web/a.ts']);
});

it('never widens a gate that is on already, and has `doctor` name what it leaves', async () => {
  const repo = await makeRepo(FILES)
    .configure({ tdd: { enabled: true } })
    .init('--tdd');
  expect(await gatedIn(repo)).toEqual(['web/a.ts']);
  const { notes } = JSON.parse((await repo.hookctl(['doctor', '--json'])).stdout);
  expect(notes).toContainEqual(expect.stringContaining("does not cover this project's Rust, Java."));
});
