import { format } from 'prettier';
import { describe, expect, test } from 'vitest';
import { events, fire } from '../support/hooks.ts';
import { makeRepo } from '../support/scratch.ts';

const CONFIG = '.claude/hookctl.json';
const GUIDE = 'VOICE-AND-TONE.md';
const VOICE = '.claude/agents/voice-and-tone-lead.md';
const TESTS = '.claude/agents/review-test.md';
const SKILL = '.claude/skills/hooks-builder/SKILL.md';
const PROSE = [GUIDE, VOICE, TESTS, SKILL];

const site = () => makeRepo({ 'package.json': { name: 'site' }, 'src/articles/a.md': 'Hello there.\n' });
const written = (repo) => PROSE.filter((name) => repo.has(name));
const changes = (repo) => repo.git('status', '--short', '--untracked-files=all');

describe.concurrent('the parts', () => {
  test('--only writes nothing for the others, and a plain init keeps to it', async () => {
    const repo = await site().init('--only', 'push,wip');
    expect(written(repo)).toEqual([]);
    expect((await fire(repo, events.bash('git push'))).reason).toContain('npm run push:watch');
    expect((await fire(repo, events.write('src/articles/a.md', 'New words.'))).decision).toBe('pass');
    expect((await repo.hookctl(['init'])).stdout).toContain('Nothing to change');
    expect(JSON.parse((await repo.hookctl(['doctor', '--json'])).stdout).errors).toBe(0);
  });

  test('--without leaves the rest on, and takes back what an earlier init wrote', async () => {
    const repo = await site().init('--without', 'voice', '--git-hooks');
    expect(written(repo)).toEqual([TESTS, SKILL]);
    await repo.init('--without', 'push', '--without', 'test-review');
    expect(written(repo)).toEqual([SKILL]);
    expect(JSON.parse(repo.read('package.json')).scripts['push:watch']).toBeUndefined();
    expect((await fire(repo, events.bash('git push'))).decision).toBe('pass');
    expect(written(await repo.init('--only', 'voice'))).toEqual([GUIDE, VOICE]);
  });

  test.each([
    [['--only', 'psuh'], 'Choose from push, '],
    [['--only', ''], 'no part'],
    [['--without', 'self'], 'no switch'],
    [['--tdd', '--without', 'tdd'], 'both on and off'],
  ])('%j is refused', async (flags, cause) => {
    const repo = site();
    const { code, stderr } = await repo.hookctl(['init', ...flags]);
    expect([code, stderr, changes(repo)]).toEqual([2, expect.stringContaining(cause), '']);
  });
});

describe.concurrent('uninstall --purge', () => {
  test('leaves no trace, though a formatter has been through the files', async () => {
    const repo = await site().init();
    for (const name of PROSE) {
      // As by a formatter that does not know Prettier's comments.
      const bare = repo.read(name).replaceAll('prettier-ignore', 'prettier-unknown');
      const options = { parser: 'markdown', proseWrap: 'always', printWidth: 50, semi: false, endOfLine: 'crlf' };
      repo.write({ [name]: (await format(bare, options)).replaceAll('prettier-unknown', 'prettier-ignore') });
    }
    expect((await repo.hookctl(['init'])).stdout).toContain('Nothing to change');
    expect((await repo.hookctl(['uninstall', '--purge'])).code).toBe(0);
    expect(changes(repo)).toBe('');
  });

  test('keeps an edited guide, and removes even a broken config', async () => {
    const repo = await site().init();
    repo.write({ [GUIDE]: repo.read(GUIDE).replace('# Voice', '# Our voice'), [CONFIG]: '{' });
    expect((await repo.hookctl(['uninstall', '--purge'])).code).toBe(0);
    expect(changes(repo)).toBe(`?? ${GUIDE}`);
  });
});
