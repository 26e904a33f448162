import { rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { githubToken as key } from '../../policies/secrets/fake-keys.ts';
import { makeFolder, makeRepo } from '../../support/scratch.ts';

async function places(repo, args = [], options = {}) {
  const { code, stdout, stderr } = await repo.hookctl(['check', 'secrets', '--json', ...args], options);
  expect(stderr).toBe('');
  const { findings } = JSON.parse(stdout);
  expect(code).toBe(findings.length > 0 ? 1 : 0);
  return findings.map(({ file, line }) => `${file}:${line}`);
}

const FILLER = 'A line that stays as it is.\n'.repeat(10);

describe('with no flags', () => {
  const repo = makeRepo({
    '.gitignore': '*.log',
    'a.txt': key(),
    'src/b.txt': key(),
    'src2/c.txt': key(),
    gone: key(),
  });
  repo.write({ 'src/new.txt': key(), 'src/x.log': key(), 'src/image.png': Buffer.from(`\x89PNG\0\0\0 ${key()}`) });
  rmSync(repo.path('gone'));
  symlinkSync('x.log', repo.path('src/link'));

  test('the whole project is checked from any folder, less ignored, binary and missing files and links', async () => {
    expect(await places(repo, [], { cwd: 'src' })).toEqual(['a.txt:1', 'src/b.txt:1', 'src/new.txt:1', 'src2/c.txt:1']);
  });

  test('paths are read from the working folder, and a file is checked once', async () => {
    const found = await places(repo, ['.', 'b.txt', '../a.txt'], { cwd: 'src' });
    expect(found).toEqual(['a.txt:1', 'src/b.txt:1', 'src/new.txt:1']);
  });

  test('a folder needs no git', async () => {
    expect(await places(makeFolder({ 'a/b.txt': key(), 'node_modules/c.js': key() }))).toEqual(['a/b.txt:1']);
  });
});

describe('--staged', () => {
  test('reads the index and not the work tree, before the first commit too', async () => {
    const repo = makeFolder({ 'staged.txt': key(), 'clean.txt': '' });
    repo.git('init', '-q');
    repo.git('add', '.');
    repo.write({ 'staged.txt': '', 'clean.txt': key(), 'untracked.txt': key() });
    expect(await places(repo, ['--staged'])).toEqual(['staged.txt:1']);
  });

  test('blames only added text, through a rename, unless the old name was exempt', async () => {
    const repo = makeRepo({ 'a.txt': `${FILLER}${key()}\n`, 'fixtures/b.txt': key(), 'gone.txt': `Gone\n${key()}` });
    repo.configure({ secrets: { allowPaths: ['fixtures/**'] } }).git('mv', 'a.txt', 'moved.txt');
    repo.git('mv', 'fixtures/b.txt', 'b.txt');
    repo.git('rm', 'gone.txt');
    repo.write({ 'moved.txt': `${key()}\n${repo.read('moved.txt')}` }).git('add', '.');
    expect(await places(repo, ['--staged'])).toEqual(['b.txt:1', 'moved.txt:1']);
    expect(await places(repo, ['--staged', 'b.txt'])).toEqual(['b.txt:1']);
  });

  test('does not blame a merge for the other side', async () => {
    const repo = makeRepo();
    repo.git('checkout', '-qb', 'side');
    repo.commit('Side', { 'theirs.txt': key() });
    repo.git('checkout', '-q', 'main');
    repo.git('merge', '--no-ff', '--no-commit', 'side');
    repo.write({ 'ours.txt': key() }).git('add', '.');
    expect(await places(repo, ['--staged'])).toEqual(['ours.txt:1']);
  });

  test('keeps to a project that is one folder of the repository', async () => {
    const repo = makeRepo({ 'web/.claude/hookctl.json': {} }).write({ 'web/a.txt': key(), 'api/b.txt': key() });
    repo.git('add', '.');
    expect(await places(repo, ['--staged'], { cwd: 'web' })).toEqual(['a.txt:1']);
  });
});

test('--since covers commits, edits and new files, and not what the ref has changed since', async () => {
  const repo = makeRepo({ 'old.txt': `${key()}\n`, 'fixed.txt': key() });
  repo.git('branch', 'work');
  repo.commit('Fix', { 'fixed.txt': '' });
  repo.git('checkout', '-q', 'work');
  repo.commit('Work', { 'committed.txt': key() });
  repo.write({ 'old.txt': repo.read('old.txt') + key(), 'new.txt': key() });
  expect(await places(repo, ['--since', 'main'])).toEqual(['committed.txt:1', 'new.txt:1', 'old.txt:2']);
  expect(await places(repo, ['--since', 'main', '--staged'])).toEqual(['committed.txt:1']);
});

test('odd names and encodings give the same result on disk and in the index', async () => {
  const text = `Café\r\n${key()}\r\n`;
  const wide = Buffer.from(`\ufeff${text}`, 'utf16le');
  const files = {
    '-a b': `\ufeff${text}`,
    ':[id]*': wide,
    'new\nline': Buffer.from(wide).swap16(),
    'é"日本': Buffer.from(text, 'latin1'),
  };
  const repo = makeRepo().write(files);
  const expected = Object.keys(files).map((name) => `${name}:2`);
  // Only Linux lets a name be other than Unicode.
  if (process.platform === 'linux') {
    writeFileSync(Buffer.from(`${repo.root}/\xff`, 'latin1'), text);
    expected.push('\ufffd:2');
  }
  repo.git('add', '.');
  expect(await places(repo)).toEqual(expected);
  expect(await places(repo, ['--staged'])).toEqual(expected);
});

test.each([
  ['a mistyped path', makeRepo, ['scr'], {}, 'no file or folder "scr"'],
  ['an unknown ref', makeRepo, ['--since', 'origin/main'], {}, 'fetch-depth'],
  ['a ref that looks like an option', makeRepo, ['--since=--output=x'], {}, 'names no commit'],
  ['--staged outside git', makeFolder, ['--staged'], {}, 'needs a git repository'],
  ['no git on the PATH', makeRepo, ['--since', 'main'], { PATH: '/nowhere' }, 'not on the PATH'],
])('%s is refused with the cause', async (_, make, args, env, cause) => {
  const result = await make().hookctl(['check', 'secrets', ...args], { env });
  expect(result).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining(cause) });
});
