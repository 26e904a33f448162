import { beforeAll, expect, test } from 'vitest';
import { runHost } from '../../support/host.ts';
import { packTarball } from '../../support/packed.ts';
import { makeFolder, makeRepo, Scratch, scratchFolder } from '../../support/scratch.ts';

const ARTICLE = 'src/articles/a.md';
const PAGE = 'src/app/page.tsx';
const FILES = {
  'package.json': { name: 'site' },
  'sub/keep': '',
  [PAGE]: 'export default () => <p className="big">Hello there</p>;\n',
};

let tarball;
let installedBinary;
beforeAll(async () => {
  tarball = packTarball();
  const elsewhere = makeFolder({ 'package.json': {} });
  await succeed(elsewhere, 'npm', 'install', '--offline', tarball);
  installedBinary = elsewhere.path('node_modules/.bin/hookctl');
});

async function succeed(repo, program, ...args) {
  const { code, stdout, stderr } = await repo.run(program, args);
  expect(code, stdout + stderr).toBe(0);
}

async function setUp({ name, asDependency = false } = {}) {
  const repo = makeRepo({ ...FILES, '.gitignore': 'node_modules\n.claude/worktrees\n' }, { name });
  if (asDependency) await succeed(repo, 'npm', 'install', '--offline', '--save-dev', tarball);
  await succeed(repo, ...(asDependency ? ['npx', '--offline', 'hookctl'] : [installedBinary]), 'init');
  repo.commit('Add hookctl');
  return { repo, remote: repo.addRemote() };
}

const bash = (command) => ({ tool: 'Bash', input: { command } });
const write = (repo, name, content) => ({ tool: 'Write', input: { file_path: repo.path(name), content } });
const review = (prompt, reply, more = {}) => ({
  tool: 'Agent',
  input: { description: 'Review', subagent_type: 'voice-and-tone-lead', prompt, ...more },
  reply,
});

const PLACES = {
  'a repo set up from the tarball': () => setUp(),
  'a repo that depends on the tarball': () => setUp({ asDependency: true }),
  'a path with a space': () => setUp({ name: 'my site' }),
  async 'a fresh clone with nothing installed'() {
    const { repo, remote } = await setUp();
    const clone = scratchFolder();
    repo.git('clone', '-q', remote, clone);
    return { repo: new Scratch(clone, scratchFolder()), remote };
  },
  async 'a worktree'() {
    const { repo, remote } = await setUp();
    const tree = scratchFolder();
    repo.git('worktree', 'add', '-qb', 'topic', tree);
    return { repo: new Scratch(tree, repo.home), remote };
  },
  async 'a worktree that the agent moves into'() {
    const { repo, remote } = await setUp();
    repo.git('worktree', 'add', '-qb', 'topic', '.claude/worktrees/topic');
    repo.write({ 'pile.txt': 'line\n'.repeat(250) });
    return {
      repo: new Scratch(repo.path('.claude/worktrees/topic'), repo.home),
      remote,
      cwd: repo.root,
      first: 'cd .claude/worktrees/topic',
    };
  },
  'a subfolder that the agent moves into': async () => ({ ...(await setUp()), first: 'cd sub' }),
  // Claude Code reads .claude/settings.json only in the folder that it starts in.
  async 'a subfolder that is set up and started in'() {
    const { repo, remote } = await setUp();
    await succeed(repo, 'node', '.claude/hookctl/hookctl.cjs', 'init', 'sub');
    return { repo: new Scratch(repo.path('sub'), repo.home), remote };
  },
};

const places = Object.keys(PLACES);

test.each(places)('in %s, the push is redirected, copy waits for its review, and WIP is shown', async (place) => {
  const { repo, remote, cwd = repo.root, first = 'true' } = await PLACES[place]();
  const remoteRefs = repo.git('-C', remote, 'show-ref');
  repo.commit('Unpushed');
  repo.write({ 'pile.txt': 'line\n'.repeat(250) });
  const existed = [];
  const noteFile = { before: () => existed.push(repo.has(ARTICLE)) };
  const copy = write(repo, ARTICLE, 'Scores arrive every hour.\n');

  const { results, requests } = await runHost({
    cwd,
    prompts: ['Write the article', 'Now another'],
    steps: [
      bash(first),
      bash('git push origin HEAD && echo done'),
      copy,
      { ...review('Scores arrive every hour.', 'VERDICT: PASS'), ...noteFile, replyAtStep: 5, replyAfterMs: 500 },
      copy,
      { say: 'Waiting for the review.', waits: true, ...noteFile },
      copy,
      { say: 'Written.', ...noteFile },
      write(repo, 'src/articles/b.md', 'Nobody has read this.\n'),
    ],
  });

  expect(requests[0]).toContain('WIP: 250 uncommitted lines');
  expect(requests[0]).toContain('VOICE-AND-TONE.md');
  expect(results[1]).toEqual({ isError: true, text: expect.stringContaining('push-watch') });
  expect(repo.git('-C', remote, 'show-ref')).toBe(remoteRefs);
  for (const step of [2, 4, 8])
    expect(results[step]).toEqual({ isError: true, text: expect.stringContaining('voice-and-tone-lead') });
  expect(existed).toEqual([false, false, true]);
  expect(repo.has('src/articles/b.md')).toBe(false);
});

test('a class name needs no review, a heredoc does, and a banned phrase is stopped after PASS', async () => {
  const { repo } = await setUp();
  const { results } = await runHost({
    cwd: repo.root,
    steps: [
      { tool: 'Read', input: { file_path: repo.path(PAGE) } },
      { tool: 'Edit', input: { file_path: repo.path(PAGE), old_string: '"big"', new_string: '"small"' } },
      bash(`mkdir -p src/articles && cat > ${ARTICLE} <<'EOF'\nScores arrive every hour.\nEOF`),
      review('We leverage scores.', '**VERDICT: PASS**', { run_in_background: false }),
      write(repo, ARTICLE, 'We leverage scores.\n'),
      write(repo, 'src/articles/b.md', 'We use scores.\n'),
    ],
  });
  expect(repo.read(PAGE)).toContain('"small"');
  expect(results[2]).toEqual({ isError: true, text: expect.stringContaining('voice-and-tone-lead') });
  expect(results[4]).toEqual({ isError: true, text: expect.stringContaining('"leverage"') });
  expect([repo.has(ARTICLE), repo.has('src/articles/b.md')]).toEqual([false, true]);
});

test('a credential, a change to the config and a gate that cannot start each stop the call', async () => {
  const { repo } = await setUp();
  const key = `ghp_${'Zk3Qm9Xv2LpR7tYw4NcB8dHs5JfG1aUe6KoT'}`;
  const { results } = await runHost({
    cwd: repo.root,
    steps: [
      write(repo, 'src/key.ts', `export const token = '${key}';\n`),
      bash('echo {} > .claude/hookctl.json'),
      { ...bash('touch ran'), before: () => repo.write({ '.claude/hookctl/hookctl.cjs': 'not (javascript' }) },
    ],
  });
  expect(results.map(({ isError }) => isError)).toEqual([true, true, true]);
  expect([repo.has('src/key.ts'), repo.has('ran')]).toEqual([false, false]);
  expect(repo.git('status', '--porcelain', '.claude/hookctl.json')).toBe('');
});
