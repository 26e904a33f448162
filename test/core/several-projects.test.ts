import { beforeAll, expect, test } from 'vitest';
import { GUIDE, PAGE, PASS, REVIEWER } from '../policies/voice/reviewed-site.ts';
import { events, fire } from '../support/hooks.ts';
import { runHost } from '../support/host.ts';
import { makeRepo } from '../support/scratch.ts';

const TOKEN = `export const token = 'ghp_${'Zk3Qm9Xv2LpR7tYw4NcB8dHs5JfG1aUe6KoT'}';\n`;
const setUp = async (config, name) =>
  (await makeRepo({ 'VOICE-AND-TONE.md': GUIDE }, { name }).wire()).configure(config);

let lax;
let strict;
let plain;
beforeAll(async () => {
  const rules = [{ name: 'no-todo', action: 'deny', content: 'TODO' }];
  lax = await setUp({
    push: { allowBranches: ['main'] },
    voice: { enabled: false },
    secrets: { enabled: false },
    rules,
  });
  lax.write({ 'drafts/a.md': 'Hello there.\n' });
  strict = await setUp({}, 'strict site');
  plain = makeRepo();
});

test.concurrent.each([
  ['git push origin main', 'pass'],
  ['git -C STRICT push origin main', 'deny'],
  ['cd STRICT/.claude && git push origin main', 'deny'],
  ['git --git-dir=STRICT/.git push origin main', 'deny'],
  ['git push origin main && (cd STRICT; git push origin main)', 'deny'],
  ['git -C PLAIN push origin main', 'pass'],
  ['git -C PLAIN push origin topic', 'deny'],
  ['echo Hello there. > STRICT/src/articles/a.md', 'deny'],
  ['echo Hello there. > PLAIN/src/articles/a.md', 'pass'],
  ['cp -r drafts STRICT/src/articles', 'deny'],
  ['echo TODO > notes.txt', 'deny'],
  ['echo TODO > STRICT/notes.txt', 'pass'],
  ['echo {} > STRICT/.claude/hookctl.json', 'ask'],
  ['echo {} > src/.claude/hookctl.json', 'ask'],
])('from a lax project, `%s` gets %s', async (line, want) => {
  const command = line.replace('STRICT', `'${strict.root}'`).replace('PLAIN', plain.root);
  expect((await fire(lax, events.bash(command))).decision).toBe(want);
});

test("a strict project's rules stop at its edge, but for a rule that names a path outside", async () => {
  const home = await setUp({ rules: [{ name: 'keep-out', action: 'deny', path: `${lax.root}/vendor/**` }] });
  const decide = async (event) => (await fire(home, event)).decision;
  expect(await decide(events.bash(`git -C ${lax.root} push origin main`))).toBe('pass');
  expect(await decide({ ...events.bash('git push origin main'), cwd: lax.root })).toBe('pass');
  expect(await decide(events.write(lax.path(PAGE), 'Hello there.'))).toBe('pass');
  expect(await decide(events.write(lax.path('vendor/a.js'), ''))).toBe('deny');
});

test('a review opens the gate of the project that it names, and of no other', async () => {
  const home = await setUp({});
  const decide = async (repo) => (await fire(home, events.write(repo.path(PAGE), 'Fresh words.'))).decision;
  const review = async (repo, run) => {
    await fire(home, events.launched(REVIEWER, `Check ${repo.path(PAGE)}: Other words.`, run));
    await fire(home, events.finished(REVIEWER, PASS, run));
  };
  const other = await setUp({});
  await review(other, 'r1');
  expect([await decide(home), await decide(other)]).toEqual(['deny', 'pass']);
  await fire(home, events.prompt());
  await review(home, 'r2');
  expect([await decide(home), await decide(other)]).toEqual(['pass', 'deny']);
});

test('a worktree is judged by the config and guide of its own branch', async () => {
  const home = await setUp({ push: { allowBranches: ['topic'] } });
  home.commit('Set up');
  home.git('worktree', 'add', '-qb', 'topic', '../tree');
  home.write({ '../tree/.claude/hookctl.json': {}, '../tree/VOICE-AND-TONE.md': 'Be brief.\n' });
  expect((await fire(home, events.bash('git -C ../tree push origin topic'))).decision).toBe('deny');
  const write = events.write(home.path(`../tree/${PAGE}`), 'Fresh words.');
  expect((await fire(home, write)).decision).toBe('deny');
  await fire(home, events.launched(REVIEWER, 'Other words.'));
  await fire(home, events.finished(REVIEWER, PASS));
  expect((await fire(home, write)).decision).toBe('pass');
});

test("the other project's unlock runs as printed, and its broken config asks only about its own files", async () => {
  const other = await setUp({}, 'other site');
  const write = events.write(other.path(PAGE), 'Fresh words.');
  const [, unlock] = /one turn with: (.*)/.exec((await fire(lax, write)).reason);
  expect((await lax.run('sh', ['-c', unlock])).code).toBe(0);
  expect((await fire(lax, write)).decision).toBe('pass');

  other.write({ '.claude/hookctl.json': '{' });
  expect(await fire(lax, write)).toMatchObject({ decision: 'ask', reason: expect.stringContaining(other.root) });
  expect((await fire(lax, events.write('a.txt', ''))).stdout).toBe('');
});

test('in the real host, an added directory keeps its trunk, its secrets gate and its review', async () => {
  const other = await setUp({}, 'added');
  const remote = other.addRemote();
  const head = other.commit('Unpushed');
  const write = (name, content) => ({ tool: 'Write', input: { file_path: other.path(name), content } });
  const input = { description: 'Review', subagent_type: REVIEWER, prompt: 'The plan.', run_in_background: false };
  const { results } = await runHost({
    cwd: lax.root,
    args: ['--add-dir', other.root],
    prompts: ['Go', 'Again'],
    steps: [
      { tool: 'Bash', input: { command: `git -C ${other.root} push origin main` } },
      write('src/key.ts', TOKEN),
      write(PAGE, 'Hello there.\n'),
      { tool: 'Agent', input, reply: PASS },
      write(PAGE, 'Hello there.\n'),
      { say: 'Written.' },
      write('src/articles/b.md', 'Nobody has read this.\n'),
    ],
  });
  expect([0, 1, 2, 4, 6].map((step) => results[step].isError)).toEqual([true, true, true, false, true]);
  expect(other.git('-C', remote, 'rev-parse', 'main')).not.toBe(head);

  await lax.run('sh', ['-c', /^ {2}(.*push-watch.*)/m.exec(results[0].text)[1]]);
  expect(other.git('-C', remote, 'rev-parse', 'main')).toBe(head);
});
