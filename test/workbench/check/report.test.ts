import { expect, test } from 'vitest';
import { githubToken } from '../../policies/secrets/fake-keys.ts';
import { makeRepo } from '../../support/scratch.ts';

const env = { GITHUB_ACTIONS: 'true' };

test('--json is all that is printed, on GitHub Actions too', async () => {
  const repo = makeRepo({ 'a.txt': `\n  ${githubToken()}`, 'b.txt': '' });
  expect(JSON.parse((await repo.hookctl(['check', 'secrets', '--json'], { env })).stdout)).toEqual({
    check: 'secrets',
    ok: false,
    filesChecked: 2,
    findings: [
      { file: 'a.txt', line: 2, column: 3, severity: 'error', rule: 'github-token', message: 'a GitHub token' },
    ],
  });
});

test("annotations are escaped, name files from the repository's top, and appear only on GitHub Actions", async () => {
  const files = { 'web/.claude/hookctl.json': {}, '.gitignore': '.env', 'web/.env': githubToken() };
  const repo = makeRepo({ ...files, 'web/a,5%\n::stop': githubToken(), 'web/::warning::b': githubToken() });
  const commands = async (options) => {
    const { stdout } = await repo.hookctl(['check', 'secrets', '.', '.env'], { cwd: 'web', ...options });
    return stdout.split('\n').filter((line) => line.startsWith('::'));
  };
  const rest = 'line=1,col=1,title=hookctl secrets%3A github-token::a GitHub token';
  expect(await commands({ env })).toEqual([
    `::notice file=web/.env,${rest}, in a file that git ignores`,
    `::error file=web/%3A%3Awarning%3A%3Ab,${rest}`,
    `::error file=web/a%2C5%25%0A%3A%3Astop,${rest}`,
  ]);
  expect(await commands({})).toEqual([]);
});

test('a clean run says how much it checked', async () => {
  const result = await makeRepo({ 'a.txt': 'Hello' }).hookctl(['check', 'secrets']);
  expect(result).toMatchObject({ code: 0, stdout: 'check secrets: no errors in 1 file.\n' });
});
