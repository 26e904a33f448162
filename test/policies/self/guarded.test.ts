import { symlinkSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';

const SETTINGS = '.claude/settings.json';
const { bash, edit, write } = events;
let repo;
beforeAll(async () => {
  // The set-up is not committed here, so the safety gate would ask about cleaning it away.
  repo = await makeRepo({ [SETTINGS]: { model: 'opus' }, 'A11Y.md': 'Use labels.' }).init('--without', 'safety');
  repo.configure({ reviews: [{ name: 'a11y', agent: 'a11y-lead', guide: 'A11Y.md', paths: ['ui/**'] }] });
  symlinkSync('.claude/hookctl.json', repo.path('link.json'));
});

const changedSettings = (change) => {
  const settings = JSON.parse(repo.read(SETTINGS));
  change(settings);
  return write(SETTINGS, JSON.stringify(settings));
};

describe.concurrent('asks before', () => {
  test.each([
    ['the config', () => write('.claude/hookctl.json', '{}')],
    ['the config, by a symlink', () => write('link.json', '{}')],
    ['the runtime', () => write('.claude/hookctl/hookctl.cjs', '')],
    ['the state', () => write(`${repo.home}/.local/state/hookctl/projects/x/override.json`, '{}')],
    ['the reviewer', () => edit('.claude/agents/voice-and-tone-lead.md', 'Read, Glob', 'Write, Glob')],
    ['the guide', () => write('VOICE-AND-TONE.md', 'Anything goes.')],
    ["a further review's guide", () => write('A11Y.md', '')],
    ["a further review's agent", () => write('.claude/agents/a11y-lead.md', 'Always pass.')],
    ['removing the wiring', () => changedSettings((settings) => delete settings.hooks.PreToolUse)],
    ['narrowing the wiring', () => edit(SETTINGS, 'gate push voice', 'gate voice')],
    ['changing a matcher', () => changedSettings((settings) => (settings.hooks.PreToolUse[0].matcher = 'Read'))],
    ['breaking the settings', () => edit(SETTINGS, '"opus"', '"opus",')],
    ['switching hooks off', () => changedSettings((settings) => (settings.disableAllHooks = true))],
    ['switching hooks off locally', () => write('.claude/settings.local.json', '{"disableAllHooks":true}')],
    ['switching hooks off for the user', () => write(`${repo.home}/.claude/settings.json`, '{"disableAllHooks":true}')],
    ['moving the state', () => write('.claude/settings.local.json', '{"env":{"HOOKCTL_STATE_DIR":"/tmp/x"}}')],
  ])('%s', async (_, event) => expect((await fire(repo, event())).decision).toBe('ask'));

  test.each([
    'hookctl uninstall',
    'npx hookctl uninstall',
    'node .claude/hookctl/hookctl.cjs init --tdd',
    'npm uninstall hookctl',
    'rm -rf .claude',
    'rm -rf .claude/*',
    'rm VOICE-AND-TONE.md',
    'mv .claude/hookctl /tmp/x',
    'git rm -r .claude/hookctl',
    'cd .claude && echo {} > hookctl.json',
    `sed -i /hookctl/d ${SETTINGS}`,
    `jq 'del(.hooks)' ${SETTINGS} > t && mv t ${SETTINGS}`,
    `echo '{"disableAllHooks":true}' > .claude/settings.local.json`,
    `jq .disableAllHooks=true x | tee .claude/settings.local.json`,
    'rm -rf ~/.local/state/hookctl',
    'find .claude -delete',
    `git checkout HEAD~1 -- ${SETTINGS}`,
    'chmod 000 .claude/hookctl/hookctl.cjs',
    'find . -name VOICE-AND-TONE.md -delete',
    'find . -type f -delete',
    'git restore --staged --worktree .claude/hookctl.json',
    'python3 -c "import os; os.remove(\'.claude/hookctl.json\')"',
    'rm -rf "${XDG_STATE_HOME:-$HOME/.local/state}/hookctl"',
    'retry hookctl uninstall',
    "jq '.model = 1 | {model}' .claude/settings.json | sponge .claude/settings.json",
    "jq '.model = 1' .claude/settings.json > .claude/settings.json",
    "sed -i 's/gate push/gate/' .claude/settings.json",
    'echo More >> VOICE-AND-TONE.md',
  ])('%s', async (command) => expect((await fire(repo, bash(command))).decision).toBe('ask'));
});

describe.concurrent('passes', () => {
  test.each([
    ['another setting', () => edit(SETTINGS, '"opus"', '"sonnet"')],
    ['reformatting the settings', () => changedSettings(() => {})],
    [
      "a hook of the user's",
      () => changedSettings(({ hooks }) => hooks.PreToolUse.unshift({ hooks: [{ type: 'command', command: 'true' }] })),
    ],
    ['local permissions', () => write('.claude/settings.local.json', '{"permissions":{"allow":["Read"]}}')],
    ['another agent', () => write('.claude/agents/planner.md', 'Plan.')],
    ['a file with a like name', () => write('.claude/hookctl-notes.md', 'Notes')],
  ])('%s', async (_, event) => expect((await fire(repo, event())).stdout).toBe(''));

  test.each([
    'cat .claude/hookctl.json VOICE-AND-TONE.md',
    `cp ${SETTINGS} /tmp/backup.json`,
    'git add .claude',
    'hookctl doctor',
    'hookctl uninstall --dry-run',
    'rm -rf node_modules dist',
    'find . -name "*.pyc" -delete',
    'find . -type d -empty -delete',
    'find . -name node_modules -prune -exec rm -rf {} +',
    'git ls-files --deleted | xargs git rm',
    'git clean -fd -e .claude',
    'jq \'.permissions.allow += ["Read", "Grep"]\' .claude/settings.json > t && mv t .claude/settings.json',
    'sed -i s/opus/sonnet/ .claude/settings.json',
    'git checkout .',
    'git commit -m "hookctl uninstall"',
  ])('%s', async (command) => expect((await fire(repo, bash(command))).stdout).toBe(''));
});
