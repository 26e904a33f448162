import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { events, runHook } from '../../support/hooks.ts';
import { makeFolder, makeRepo } from '../../support/scratch.ts';
import { githubToken, random } from './fake-keys.ts';

const token = githubToken();
const line = `const token = "${token}";\n`;
const repo = makeRepo({
  '.gitignore': '.env\nlocal/\n',
  '.claude/hookctl.json': { secrets: { allowPaths: ['fixtures/**'] } },
  'old.js': `// Settings\n${line}const retries = 1;\n`,
  'todo.js': 'const apiKey = "TODO";\n',
  'wide.js': Buffer.from(`\ufeff${line.replace('\n', '\r\n')}const retries = 1;\r\n`, 'utf16le'),
}).write({ '.env': `TOKEN=${token}\n` });
const gate = (event, where = repo, options = {}) => runHook(where, 'gate secrets', event, options);

test('a denial gives the place, the next step and the override, and nothing saved holds the value', async () => {
  const { decision, reason, stdout } = await gate(events.write('src/a.js', `\n${line}`));
  expect(decision).toBe('deny');
  expect(reason).toContain('src/a.js:2:16: a GitHub token');
  expect(reason).toMatch(/environment variable[^]*secrets\.allowPaths/);
  const saved = readdirSync(repo.home, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => readFileSync(join(entry.parentPath, entry.name), 'latin1'))
    .join('\n');
  expect(saved).toContain('"rule":"github-token","subject":"src/a.js"');
  expect(stdout + saved).not.toContain(token.slice(4, 12));
});

test.each([
  ['an edit that supplies only the value', events.edit('todo.js', 'TODO', random(32))],
  ['an edit that swaps one token for another', events.edit('old.js', token, githubToken())],
  ['an edit whose old text is not there', events.edit('todo.js', 'missing', line)],
  ['a notebook cell', events.before('NotebookEdit', { notebook_path: 'a.ipynb', new_source: line })],
  ['an example env file', events.write('.env.example', `TOKEN=${token}`)],
  ['the end of a 1 MB line', events.write('a.min.js', 'var key=e.token,password=t(key);'.repeat(32_768) + line)],
  ['a heredoc', events.bash(`cd src && cat > b.js <<'EOF'\n${line}EOF`)],
  ['an append', events.bash(`echo ${token} | tee -a todo.js`)],
  ['sed', events.bash(`sed -i 's/TODO/${token}/' todo.js`)],
  ['a copy of .env', events.bash('cp .env env.txt')],
  ['a move of .env', events.bash('mv .env env.txt')],
])('%s is denied', async (_, event) => {
  expect((await gate(event)).decision).toBe('deny');
});

test.each([
  ['an edit beside an old token', events.edit('old.js', 'retries = 1', 'retries = 2')],
  ['the same in UTF-16 with CRLF', events.write('wide.js', `${line}const retries = 2;\n`)],
  ['a rewrite that moves an old token', events.write('old.js', `export default {\n  auth: '${token}' };`)],
  ['a git-ignored file', events.write('.env', `TOKEN=${githubToken()}`)],
  ['a new file in an ignored folder', events.write('local/new/a b.js', line)],
  ['an allowed path', events.write('fixtures/keys/a.js', line)],
  ['a file outside the project', events.write(join(repo.home, 'a.js'), line)],
  ['an append to .env', events.bash(`echo TOKEN=${githubToken()} >> .env`)],
  ['a rename of a tracked file', events.bash('mv old.js new.js')],
  ['a command that writes no file', events.bash(`GH_TOKEN=${token} gh api user`)],
])('%s passes', async (_, event) => {
  expect((await gate(event)).stdout).toBe('');
});

test('a second copy of an old token is denied at its own line', async () => {
  const { reason } = await gate(events.edit('old.js', '// Settings', `use("${token}");`));
  expect(reason.match(/old\.js:\d+/g)).toEqual(['old.js:1']);
});

test('an ignored link to a tracked file is no way round', async () => {
  const linked = makeRepo({ '.gitignore': '.env\n', 'env.txt': '' });
  symlinkSync('env.txt', linked.path('.env'));
  expect((await gate(events.write('.env', line), linked)).decision).toBe('deny');
});

test('the config switches it off', async () => {
  const off = makeFolder().configure({ secrets: { enabled: false } });
  expect((await gate(events.write('a.js', line), off)).stdout).toBe('');
});

describe('git', () => {
  test('is not started for ordinary code', async () => {
    const tools = makeFolder({ git: '#!/bin/sh\n: > "$0.ran"\nexit 1\n' });
    const env = { PATH: tools.root };
    await gate(events.write('a.js', 'const token = await login(user.password);'), repo, { env });
    expect(tools.has('git.ran')).toBe(false);
    await gate(events.write('a.js', line), repo, { env });
    expect(tools.has('git.ran')).toBe(true);
  });

  test('when missing, does not open the gate', async () => {
    const { decision, reason } = await gate(events.write('.env', githubToken()), repo, { env: { PATH: repo.home } });
    expect([decision, reason]).toEqual(['deny', expect.stringContaining('git status')]);
  });

  test('when it tracks .env, the command in the denial opens the way', async () => {
    const tracking = makeRepo({ '.env': '' }, { name: 'my app' }).write({ '.gitignore': '.env\n' });
    const { reason } = await gate(events.write('.env', line), tracking);
    await tracking.run('sh', ['-c', reason.match(/`(git .*)`/)[1]]);
    expect((await gate(events.write('.env', line), tracking)).stdout).toBe('');
  });
});
