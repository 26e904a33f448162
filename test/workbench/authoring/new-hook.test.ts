import { readdirSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { designHook } from '../../../src/workbench/new/design-hook.ts';
import { planHook } from '../../../src/workbench/new/plan-hook.ts';
import { lintHooks } from '../../../src/workbench/doctor/lint-hooks.ts';
import { readSettingsFile } from '../../../src/agents/claude/settings.ts';
import { applyPlan } from '../../../src/setup/apply-plan.ts';
import { makeFolder, makeRepo } from '../../support/scratch.ts';
import { report, SETTINGS, wired } from './support.ts';
import { lacks } from '../../support/tools.ts';

const LANGUAGES = ['node', 'bash', 'python'];
const sampleOf = (name) => `.claude/hooks/${name}.sample.json`;

async function addInEachLanguage(repo, event, matcher) {
  for (const lang of LANGUAGES) {
    const options = { event, matcher, lang, scope: 'project' };
    await applyPlan(planHook(repo.root, designHook(`in-${lang}`, options), options).draft.toPlan());
  }
}

const inEachLanguage = test.skipIf(lacks('jq', 'python3'));

describe('a new hook', () => {
  inEachLanguage.each([
    ['PreToolUse', 'Edit|Write', 'block'],
    ['PermissionRequest', 'mcp__tracker__.*', 'block'],
    ['PostToolUse', '*', 'context'],
    ['Notification', 'idle_prompt', 'note'],
    ['UserPromptSubmit', '*', 'block'],
    ['Stop', '*', 'block'],
    ['SubagentStop', 'Explore', 'block'],
    ['PreCompact', 'auto', 'block'],
    ['SessionStart', 'resume', 'context'],
    ['SessionEnd', '*', 'note'],
    ['TaskCompleted', '*', 'block'],
  ])('on %s answers its sample in each language, and doctor finds no fault', async (event, matcher, effect) => {
    const repo = makeFolder({}, { name: "it's a $folder" });
    await addInEachLanguage(repo, event, matcher);

    const { hooks, code } = await report(repo, ['test', event, '--payload', sampleOf('in-node')]);
    const effectOf = (run) => (run.decision === 'block' ? 'block' : run.context ? 'context' : run.stderr && 'note');
    expect(hooks.map(effectOf)).toEqual([effect, effect, effect]);
    expect(hooks.flatMap((run) => run.warnings)).toEqual([]);
    expect(code).toBe(0);
    expect(lintHooks(readSettingsFile(repo.root, 'project'), repo.root)).toEqual([]);
  });

  inEachLanguage('passes ordinary and awkward calls in silence, and blocks only what it cannot read', async () => {
    const repo = makeFolder();
    await addInEachLanguage(repo, 'PreToolUse');
    const { hooks, edges, code } = await report(repo, ['test', 'PreToolUse', '--edge']);

    expect(hooks.map((run) => run.stdout + run.stderr)).toEqual(['', '', '']);
    const answers = (edge) => [edge.name, [...new Set(edge.hooks.map((run) => run.exitCode + run.stdout))].join()];
    expect(Object.fromEntries(edges.map(answers))).toEqual({
      empty: '2',
      'empty-object': '0',
      'missing-field': '0',
      large: '0',
      unicode: '0',
      'shell-metacharacters': '0',
    });
    expect(code).toBe(0);
  });

  inEachLanguage('on Stop sends the agent back once only', async () => {
    const repo = makeFolder();
    await addInEachLanguage(repo, 'Stop');
    const again = ['--payload', sampleOf('in-node'), '--input', '{"stop_hook_active": true}'];
    const { hooks } = await report(repo, ['test', 'Stop', ...again]);
    expect(hooks.map((run) => [run.decision, run.exitCode])).toEqual(LANGUAGES.map(() => ['pass', 0]));
  });

  test.skipIf(lacks('jq'))(
    'is executable, has a time-out, and leaves the rest of the settings as they were',
    async () => {
      const before = '\ufeff{\r\n\t"model":   "opus"\r\n}\r\n';
      const repo = makeRepo({ [SETTINGS]: before, 'src/a.txt': '' });
      const { stdout } = await repo.hookctl(['new', 'guard', '--event', 'PreToolUse', '--lang', 'bash'], {
        cwd: 'src',
      });

      expect(statSync(repo.path('.claude/hooks/guard.sh')).mode & 0o100).toBe(0o100);
      expect(repo.read(SETTINGS).startsWith('\ufeff{\r\n\t"model":   "opus",\r\n\t"hooks"')).toBe(true);
      const [{ hooks }] = JSON.parse(repo.read(SETTINGS).slice(1)).hooks.PreToolUse;
      expect(hooks).toMatchObject([{ timeout: 10, onFailure: 'block' }]);
      const printed = stdout.split('\n').find((line) => line.includes('--payload'));
      expect((await repo.run('sh', ['-c', printed], { cwd: 'src' })).stdout).toMatch(/^Result: block/m);
    },
  );

  test.each([
    ['local', (repo) => repo.path('.claude/settings.local.json'), () => ({})],
    ['user', (repo) => `${repo.home}/.claude/settings.json`, () => ({})],
    ['user', (repo) => `${repo.home}-else where/settings.json`, (path) => ({ CLAUDE_CONFIG_DIR: dirname(path) })],
  ])('is wired into the %s settings', async (scope, settingsOf, envFor) => {
    const repo = makeFolder();
    const env = envFor(settingsOf(repo));
    await report(repo, ['new', 'facts', '--event', 'UserPromptSubmit', '--action', 'context', '--scope', scope], {
      env,
    });
    const { hooks } = await report(repo, ['test', 'UserPromptSubmit'], { env });
    expect(hooks.map((run) => [repo.path(run.file), run.context])).toEqual([[settingsOf(repo), expect.any(String)]]);
    expect(repo.has(SETTINGS)).toBe(false);
  });
});

test.each([
  [{ event: 'PreTooluse' }, /Did you mean PreToolUse/],
  [{ event: 'Stop', matcher: 'Bash' }, /takes no matcher/],
  [{ event: 'PreToolUse', matcher: 'bash' }, /Write "Bash"/],
  [{ event: 'PreToolUse', matcher: 'Bash(git:*)' }, /never fires/],
  [{ event: 'PreCompact', matcher: 'Bash' }, /manual, auto/],
  [{ event: 'SessionStart', action: 'block' }, /cannot block/],
  [{ event: 'SessionEnd', action: 'context' }, /cannot give/],
  [{ event: 'SessionStart', lang: 'prompt' }, /prompt hook cannot/],
  [{ event: 'WorktreeCreate' }, /by hand/],
  [{ event: 'Stop', timeout: 5000 }, /seconds/],
  [{ event: 'Stop', name: '../x' }, /cannot name/],
  [{ event: 'Stop', name: 'json', lang: 'python' }, /hide/],
])('%j cannot work, and is refused', ({ name = 'x', ...options }, message) => {
  expect(() => designHook(name, options)).toThrow(message);
});

describe('new changes nothing', () => {
  test.each([
    ['a script of that name', { '.claude/hooks/x.mjs': 'mine' }, /exists already/],
    ['settings with a trailing comma', { [SETTINGS]: '{\n"a": 1,\n}' }, /line 2/],
    ['settings that Claude Code drops', { [SETTINGS]: wired('PreToolUse', [{ type: 'command' }]) }, /whole file/],
    ['an event that is written twice', { [SETTINGS]: '{"hooks": {"Stop": [], "Stop": []}}' }, /again/],
  ])('beside %s', async (_, files, message) => {
    const repo = makeRepo(files);
    const { code, stderr } = await repo.hookctl(['new', 'x', '--event', 'Stop']);
    expect([code, stderr, repo.git('status', '--short')]).toEqual([2, expect.stringMatching(message), '']);
  });

  test('when the language is not installed', async () => {
    const repo = makeFolder();
    const { code } = await repo.hookctl(['new', 'x', '--event', 'Stop', '--lang', 'bash'], {
      env: { PATH: repo.home },
    });
    expect([code, readdirSync(repo.root)]).toEqual([2, []]);
  });

  test('in a dry run', async () => {
    const repo = makeFolder();
    const { files } = await report(repo, ['new', 'x', '--event', 'Stop', '--dry-run']);
    expect([files.length, readdirSync(repo.root)]).toEqual([3, []]);
  });
});
