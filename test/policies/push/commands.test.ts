import { readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';
import { judge, rows } from './judge.ts';
import { POWERSHELL, SPELLINGS } from './spellings.ts';
import { WORKED_OUT } from './worked-out.ts';

// Model-labelled; whether each command pushes was confirmed by running it in Bash against a real remote.
const CASES = readFileSync(new URL('commands.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));

let repo;
beforeAll(async () => {
  repo = makeRepo({
    'package.json': {
      workspaces: ['packages/*'],
      scripts: {
        ship: 'npm test && git push',
        test: 'true',
        nested: 'npm run ship',
        hooked: 'true',
        posthooked: 'git push',
        git: 'git',
        postversion: 'git push --tags',
        'go-live': 'npm run release:watch',
      },
    },
    'packages/site/package.json': { name: 'site', scripts: { deploy: 'git push' } },
    'packages/docs/package.json': { name: 'docs', scripts: { deploy: 'echo git push' } },
    Makefile: 'GIT := git\nbuild:\n\t@echo git push\nrelease: build upload\nupload:\n\t@$(GIT) push\n',
    'scripts/deploy.sh': '#!/usr/bin/env bash\nset -e\ngit push\n',
    'scripts/outer.sh': '#!/bin/bash\nHERE="$(cd "$(dirname "${BASH_SOURCE[0]}")" && pwd)"\n"$HERE/deploy.sh"\n',
    'scripts/tasks.sh': '#!/bin/sh\ncase "$1" in\n  build) echo built ;;\n  deploy|d*) git push ;;\nesac\n',
    'scripts/flags.sh':
      '#!/bin/bash\npush=no\nwhile [[ $# -gt 0 ]]; do\n  [ "$1" = --push ] && push=yes\n  shift\ndone\nif [ $push = yes ]; then git push; fi\n',
    'scripts/forward.sh': '#!/bin/sh\nexec git "$@"\n',
    'scripts/mentions.sh': '#!/bin/sh\n# git push\necho "now run git push"\n',
    'scripts/loop.sh': '#!/bin/sh\n./scripts/loop.sh\n',
    'scripts/no-shebang': 'git push\n',
    'scripts/publish.js': "require('child_process').execFileSync('git', ['push']);\n",
    'scripts/hint.js': "require('child_process').execSync('git status');\nconsole.log('now run git push');\n",
  });
  const aliases = {
    pf: 'push --force-with-lease',
    shipit: '!f() { git add -A && git push; }; f',
    chained: 'pf',
    st: 'status',
    ci: 'commit --no-verify',
  };
  for (const [name, value] of Object.entries(aliases)) repo.git('config', `alias.${name}`, value);
  await repo.init();
});

async function expectDecision(event, want) {
  const { decision, stdout } = await fire(repo, event);
  expect(want === 'stop' ? ['deny', 'ask'] : [want], stdout).toContain(decision);
  if (want === 'pass') expect(stdout).toBe('');
}

describe.concurrent('as wired', () => {
  test.each(CASES)('$want: $command', ({ want, command }) => expectDecision(events.bash(command), want));
});

// These are too many to start a process for each, so they go straight to the hook's dispatcher.
describe.each([
  ['Bash', [...rows(SPELLINGS), ...rows(WORKED_OUT)]],
  ['PowerShell', rows(POWERSHELL)],
])('other spellings in %s', (tool, spellings) => {
  test.each(spellings)('$want: $command', async ({ want, command }) => {
    expect(await judge(repo, events.before(tool, { command }))).toMatchObject({ decision: want });
  });
});

test.each([
  ['PowerShell', { command: 'git push' }, 'deny'],
  ['Monitor', { command: 'git push' }, 'deny'],
  ['Monitor', { ws: { url: 'ws://127.0.0.1:1' } }, 'pass'],
  ['mcp__github__merge_pull_request', { pullNumber: 1 }, 'deny'],
  ['mcp__plugin_github_github__merge_pull_request', {}, 'deny'],
  ['mcp__gitlab__merge_merge_request', {}, 'deny'],
  ['mcp__gitlab__create_merge_request', {}, 'pass'],
  ['mcp__gitlab__get_merge_request', {}, 'pass'],
  ['mcp__github__create_pull_request', { title: 'merge' }, 'pass'],
])('%s %j: %s', (tool, input, want) => expectDecision(events.before(tool, input), want));
