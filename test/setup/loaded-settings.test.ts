// The real Claude Code says which settings files it loads, and init must take exactly those.
import { describe, expect, test } from 'vitest';
import { readSettingsFile } from '../../src/agents/claude/settings.ts';
import { events, fire } from '../support/hooks.ts';
import { runHost } from '../support/host.ts';
import { makeFolder, makeRepo } from '../support/scratch.ts';

const SETTINGS = '.claude/settings.json';
const handler = { type: 'command', command: 'true' };
const groups = [{ hooks: [handler] }];
const gate = (more) => ({ hooks: { PreToolUse: [{ hooks: [{ ...handler, ...more }] }] } });

async function hostLoads(repo) {
  const { events: seen } = await runHost({ cwd: repo.root, steps: [] });
  return seen.find(({ subtype }) => subtype === 'init').model.includes('haiku');
}

describe.concurrent('a settings file', () => {
  test.each([
    [{ hooks: { _comment: 'Ours', enabled: true, Notes: { a: 1 }, preToolUse: groups }, PreToolUse: [] }],
    [{ hooks: { PreToolUse: null, Stop: 'say done', PostToolUse: handler, UserPromptSubmit: [handler] } }],
    [{ hooks: null }],
    [{ hooks: [] }],
  ])('that Claude Code loads is wired, and given back: %j', async (settings) => {
    const repo = makeRepo({ [SETTINGS]: { model: 'haiku', ...settings } });
    expect(await hostLoads(repo)).toBe(true);
    await repo.init();
    expect(await hostLoads(repo)).toBe(true);
    expect((await fire(repo, events.bash('git push'))).decision).toBe('deny');
    await repo.hookctl(['uninstall', '--purge']);
    expect(repo.git('status', '--short')).toBe('');
  });

  test.each([
    [{ hooks: [handler] }],
    [{ hooks: { hooks: { PreToolUse: groups } } }],
    [{ permissions: { PreToolUse: groups } }],
    [{ hooks: { PreSkillShellCommand: [handler] } }],
    [gate({ shell: 'zsh' })],
    [gate({ onFailure: 'stop' })],
  ])('that Claude Code drops is known to be dropped: %j', async (settings) => {
    const repo = makeFolder({ [SETTINGS]: { model: 'haiku', ...settings } });
    expect([await hostLoads(repo), readSettingsFile(repo.root, 'project').isDropped]).toEqual([false, true]);
  });
});
