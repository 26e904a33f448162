import { symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { events } from '../../support/hooks.ts';
import { judge, rows, safeRepo } from './support.ts';

const run = (repo, line, session) => judge(repo, events.bash(line), session);
const decisionOn = async (...call) => (await run(...call)).decision;

function table(title, repo, lines) {
  describe(title, () => {
    test.each(rows(lines))('%s: %s', async (want, line) => {
      const { decision, reason } = await run(repo, line);
      expect(decision, reason).toBe(want);
    });
  });
}

const DIRTY = { 'lib/a.js': 'one, and an hour of work\n', 'lib/new.js': 'not added\n', 'dist/out.js': 'built\n' };
const scripts = {
  'package.json': {
    scripts: {
      wipe: 'git clean -fd',
      clean: 'rimraf dist',
      nuke: 'rm -rf lib',
      restart: 'rm -rf . && degit a/b .',
      notes: 'rm -rf notes && typedoc --out notes',
    },
  },
};

table('with a change, an untracked file and build output', safeRepo(scripts).write({ ...DIRTY, 'notes/a.md': 'x' }), {
  ask: [
    'git reset --hard',
    'git -C lib reset HEAD --hard && echo done',
    'git checkout -- lib/a.js',
    'git checkout lib/a.js',
    'git checkout .',
    'git checkout HEAD -- "lib/*.js"',
    'git checkout -f main',
    'git checkout -- $(git diff --name-only)',
    'git switch --discard-changes main',
    'cd lib && git restore a.js',
    'git restore -SW .',
    'git rm -f lib/a.js',
    'git clean -fd',
    'git clean -f',
    'git clean -f notes',
    'npm run wipe',
    'rm -rf lib',
    'rm -R -- lib/',
    'rm -rf lib/*',
    'rm -rf .',
    'rm -r lib/new.js',
    'npx rimraf notes',
    'find lib -delete',
    'find . -name notes -exec rm -rf {} +',
    'git stash && git clean -fd',
    'git stash && git stash drop',
    'git add lib/b.js && git commit -m x && git reset --hard',
    'git commit -am x && git reset --hard HEAD~1',
    'rm -rf ~/Documents',
    'rm -rf "$HOME"',
    'rm -rf /srv/data/"$NAME"',
    'rm -rf /tmp',
    'rm -rf ..',
    'git checkout -f only-on-a-remote',
    'git checkout -- "lib/[a].js"',
    'git restore --pathspec-from-file=list',
    'git checkout-index -af',
    'git read-tree --reset -u HEAD',
    'git --git-dir=.git --work-tree=. reset --hard',
    'git commit --dry-run -a; git reset --hard',
    'git checkout "$BRANCH" && git reset --hard origin/main',
    'git add notes && git stash push lib && git reset --hard',
    'git ls-files -o --exclude-standard | xargs rm -rf',
    'rm -rf lib/**/*',
    'find notes -type f -exec rm {} +',
    'find . -maxdepth 1 -name notes -exec rm -rf {} +',
    'cp lib/a.js lib/a.bak && rm -rf lib',
    'npm run nuke',
    'npm run restart',
  ],
  pass: [
    'git reset',
    'git reset --soft HEAD',
    'git restore --staged lib/a.js',
    'git checkout -- lib/b.js',
    'git checkout main',
    'git checkout "$BRANCH"',
    'git checkout -b topic',
    'git rm --cached -f lib/a.js',
    'git clean -nd',
    'git clean -d',
    'git clean -fdX',
    'git clean -f -e new.js',
    'git stash drop',
    'git stash && git reset --hard',
    'git stash -u && git clean -fd && rm -rf lib',
    'git add -A && git commit -m x && git reset --hard && git clean -fd',
    'git add lib && git commit -m x && rm -rf lib',
    'npm run clean',
    'rm -rf dist node_modules',
    'rm -rf lib/b.js missing',
    'rm lib/new.js',
    'find . -name __pycache__ -exec rm -rf {} +',
    'find . -type d -empty -delete',
    'd=$(mktemp -d) && rm -rf "$d"',
    'rm -rf /tmp/build-cache /tmp/run-$$',
    'echo "git reset --hard"',
    'git switch lib',
    'git reset --keep HEAD',
    'git reset --merge',
    'git --git-dir=/tmp/other/.git --work-tree=/tmp/other reset --hard',
    'git add -A && git checkout -- . && git clean -fd',
    'cp lib/a.js /tmp/a.js && git checkout lib/a.js',
    'mv notes/* lib/ && rm -rf notes',
    'find . -maxdepth 1 -name "*.js" -delete',
    'find . -name "*.js" -path "./dist/*" -delete',
    'npm run notes',
  ],
});

table('on a clean tree', safeRepo().write({ 'dist/out.js': 'built', 'lib/__pycache__/a.pyc': 'x' }), {
  pass: ['git reset --hard', 'git checkout .', 'git clean -fdx', 'rm -rf lib', 'git stash clear'],
  ask: ['rm -rf .git'],
});

table('with an ignored .env', safeRepo().write({ 'lib/.env': 'KEY=1\n' }), {
  ask: ['git clean -fdx', 'rm -rf lib'],
  pass: ['git clean -fd', 'git clean -fdx -e .env'],
});

const staged = safeRepo().write({ 'lib/a.js': 'staged\n' });
staged.git('add', '-A');
table('with a staged change', staged, {
  ask: [
    'git reset --merge',
    'git reset HEAD lib/a.js && git checkout -- lib/a.js',
    'git restore --staged . && git restore .',
    'git reset --hard',
    'git checkout HEAD lib/a.js',
    'git restore --staged --worktree lib',
  ],
  pass: ['git checkout -- lib/a.js', 'git restore .', 'git commit -m x && git reset --hard'],
});

function withBranches() {
  const repo = safeRepo();
  for (const name of ['alone', 'v1.2', 'squashed', 'picked']) {
    repo.git('checkout', '-qb', name, 'main');
    repo.commit(`Start ${name}`, { [`${name}.js`]: '1\n' });
    repo.commit(`Finish ${name}`, { [`${name}.js`]: '2\n' });
  }
  repo.git('checkout', '-q', 'main');
  repo.git('merge', '--squash', 'squashed');
  repo.commit('Squash');
  repo.commit('Go on', { 'squashed.js': '3\n' });
  repo.git('cherry-pick', 'main..picked');
  repo.git('branch', 'merged');
  repo.addRemote();
  repo.commit('Not pushed', { 'late.js': '1\n' });
  return repo;
}

table('with branches', withBranches(), {
  ask: [
    'git branch -D alone',
    'git branch --delete --force merged alone',
    'git branch -f alone main',
    'git checkout -B alone',
    'git reset --hard HEAD~1',
    'git fetch && git reset --hard origin/main',
    'git checkout alone && git reset --hard origin/main',
    'git checkout v1.2 && git reset --hard main',
    'git reset --keep HEAD~1',
    'git reset --soft HEAD~1 && git reset --hard',
    'git switch --force-create alone',
    'git update-ref -d refs/heads/alone',
    'git branch | grep -v main | xargs git branch -D',
  ],
  pass: [
    'git branch -d alone',
    'git branch -D merged squashed picked missing',
    'git merge alone && git branch -D alone',
    'git branch backup && git reset --hard HEAD~1',
    'git checkout merged && git reset --hard HEAD~1',
    'git checkout --detach && git reset --hard HEAD~1',
    'git rebase alone && git branch -D alone',
    'git branch --merged | grep -v main | xargs git branch -D',
    'git branch -D "$SCRATCH"',
  ],
});

const stashed = safeRepo();
for (const name of ['lib/a.js', 'lib/b.js']) stashed.write({ [name]: 'an idea\n' }).git('stash');
table('with two stashes', stashed, {
  ask: [
    'git stash drop 1',
    'git stash apply && git stash drop stash@{1}',
    'git stash pop && git stash drop',
    'git stash pop && git checkout .',
  ],
  pass: [
    'git stash apply 1 && git stash drop stash@{1}',
    'git stash pop && git stash drop 1',
    'git stash apply && git checkout .',
  ],
});

const outer = safeRepo();
outer.git('-c', 'protocol.file.allow=always', 'submodule', '-q', 'add', safeRepo().root, 'vendor/sub');
outer.commit('Add a submodule', { '.gitignore': '.worktrees\n' });
outer.git('worktree', 'add', '-q', '.worktrees/side');
outer.write({ 'vendor/sub/lib/a.js': 'work\n', '.worktrees/side/lib/a.js': 'work\n' });
table('with work in a submodule and in an ignored worktree', outer, {
  ask: [
    'rm -rf vendor',
    'git rm -f vendor/sub',
    'git reset --hard --recurse-submodules',
    'git submodule foreach git reset --hard',
    'git submodule update --init --force',
    'git submodule deinit -f vendor/sub',
    'rm -rf .worktrees',
    'git clean -ffdx',
  ],
  pass: [
    'git reset --hard',
    'git submodule update --init',
    'git submodule foreach git clean -fd',
    'git clean -fdx',
    'rm -rf lib',
  ],
});

table(
  'with output that git does not ignore',
  safeRepo({ 'build.sh': '#!/bin/sh\nrm -rf out\n' }).write({ 'out/a.js': 'x', 'a.egg-info/PKG-INFO': 'x' }),
  {
    ask: ['rm -rf out'],
    pass: ['./build.sh', 'sh build.sh', 'rm -rf *.egg-info'],
  },
);

describe('in PowerShell', () => {
  const repo = safeRepo().write(DIRTY);
  test.each(
    rows({
      ask: [
        'Remove-Item -Recurse -Force dist,lib',
        'rmdir .\\lib -Recurse',
        'cmd /c rd /s /q lib',
        'ri -r $HOME\\Documents',
        'Remove-Item -Recurse "$env:USERPROFILE\\Documents"',
      ],
      pass: [
        'Remove-Item -Recurse lib -WhatIf',
        'rm -Force lib/new.js',
        'Remove-Item -ErrorAction Ignore -Recurse dist',
      ],
    }),
  )('%s: %s', async (want, command) => {
    expect((await judge(repo, events.before('PowerShell', { command }))).decision).toBe(want);
  });
});

test('the question names what would be lost', async () => {
  const repo = safeRepo().write({
    'lib/a.js': `one\n${'more\n'.repeat(100)}`,
    'lib/b.js': `two\n${'more\n'.repeat(40)}`,
  });
  expect((await run(repo, 'git reset --hard')).reason).toContain(
    'discards 140 uncommitted lines in 2 files (lib/a.js, lib/b.js)',
  );
  expect((await run(withBranches(), 'git branch -D alone')).reason).toContain(
    '2 commits that only alone has (the newest is "Finish alone")',
  );
});

test('a stash is asked about until the work tree holds it again', async () => {
  const repo = safeRepo().write(DIRTY);
  repo.git('stash', '-u', '-m', 'idea');
  expect(await run(repo, 'git stash drop')).toMatchObject({ decision: 'ask', reason: expect.stringContaining('idea') });
  expect(await decisionOn(repo, 'git stash clear')).toBe('ask');
  expect(await decisionOn(repo, 'git stash drop stash@{1}')).toBe('pass');
  expect(await decisionOn(repo, 'git stash apply && git stash drop')).toBe('pass');
  repo.git('stash', 'apply');
  expect(await decisionOn(repo, 'git stash drop')).toBe('pass');
  repo.write({ 'lib/new.js': 'something else\n' });
  expect(await decisionOn(repo, 'git stash drop')).toBe('ask');
});

test('a worktree is asked about only while it holds work', async () => {
  const repo = safeRepo();
  repo.git('worktree', 'add', '-q', '../side');
  for (const line of ['git worktree remove --force ../side', 'rm -rf ../side'])
    expect(await decisionOn(repo, line)).toBe('pass');
  repo.write({ '../side/lib/a.js': 'work\n' });
  for (const line of ['git worktree remove -f side', 'rm -rf ../side'])
    expect(await decisionOn(repo, line)).toBe('ask');
  expect(await decisionOn(repo, 'git worktree remove ../side')).toBe('pass');
});

test('taking one side of a conflict, or giving up the merge, loses nothing', async () => {
  const repo = safeRepo();
  repo.git('checkout', '-qb', 'other');
  repo.commit('Theirs', { 'lib/a.js': 'theirs\n', 'lib/c.js': 'new\n' });
  repo.git('checkout', '-q', 'main');
  repo.commit('Ours', { 'lib/a.js': 'ours\n' });
  expect(() => repo.git('merge', 'other')).toThrow();
  for (const line of ['git checkout --theirs lib/a.js', 'git reset --hard'])
    expect(await decisionOn(repo, line)).toBe('pass');
});

test('removing a link leaves what it points to', async () => {
  const repo = safeRepo().write(DIRTY);
  symlinkSync('lib', repo.path('link'));
  expect(await decisionOn(repo, 'rm -rf link')).toBe('pass');
  expect(await decisionOn(repo, 'rm -rf link/')).toBe('ask');
});

test('safety.allowPaths frees a folder, inside the project or outside', async () => {
  const repo = safeRepo({}, { allowPaths: ['lib', '~/.cache/**'] }).write(DIRTY);
  expect(await decisionOn(repo, 'rm -rf lib ~/.cache/tool')).toBe('pass');
  expect(await decisionOn(repo, 'rm -rf ~/.config')).toBe('ask');
});

describe('what the agent made', () => {
  async function withScratch() {
    const repo = safeRepo();
    await judge(repo, events.write('scratch/a.js', 'x'));
    await run(repo, 'node probe.js > scratch/out.txt; mkdir -p report');
    return repo.write({ 'scratch/a.js': 'x', 'scratch/out.txt': 'y', 'report/made-by-a-tool.html': 'z' });
  }

  test('is its own to remove, in that conversation alone', async () => {
    const repo = await withScratch();
    expect(await decisionOn(repo, 'rm -rf scratch report && git clean -fd')).toBe('pass');
    expect(await decisionOn(repo, 'rm -rf scratch', 'another')).toBe('ask');
  });

  test.each([
    'npm create vite@latest made',
    'python3 -m venv made',
    'unzip a.zip -d made',
    'mkdir -p made/a/b',
    'tsc --outDir=made',
  ])('covers the folder that %s fills', async (line) => {
    const repo = safeRepo();
    await run(repo, line);
    expect(await decisionOn(repo.write({ 'made/file': 'x' }), 'rm -rf made')).toBe('pass');
  });

  test("does not cover a person's file beside it, or a later change", async () => {
    const repo = (await withScratch()).write({ 'scratch/mine.md': 'notes' });
    expect((await run(repo, 'rm -rf scratch')).reason).toContain('1 untracked file (scratch/mine.md)');
    const later = Date.now() / 1000 + 3600;
    utimesSync(repo.path('scratch/a.js'), later, later);
    expect((await run(repo, 'rm -rf scratch')).reason).toContain('2 untracked files');
  });

  test('does not cover a file that it only edited or moved', async () => {
    const repo = (await withScratch()).write({ 'mine.md': 'notes' });
    await judge(repo, events.write('mine.md', 'more notes'));
    expect(await decisionOn(repo, 'git clean -f mine.md')).toBe('ask');
    await run(repo, 'mv mine.md report/');
    expect(await decisionOn(repo.write({ 'report/mine.md': 'notes' }), 'rm -rf report')).toBe('ask');
  });
});
