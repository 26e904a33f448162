import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { getStaticTOMLValue, parseTOML } from 'toml-eslint-parser';
import { beforeAll, describe, expect, test } from 'vitest';
import { RUN_PLUGIN } from '../../src/agents/opencode/run-plugin.ts';
import { events, runHook } from '../support/hooks.ts';
import { installed } from '../support/packages.ts';
import { makeRepo } from '../support/scratch.ts';
import { snapshot } from '../support/snapshot.ts';
import { PAYLOADS } from './payloads.ts';

const ALL = 'claude,codex,copilot,gemini,opencode';
const WIRINGS = ['.claude/settings.json', '.codex/hooks.json', '.gemini/settings.json', '.opencode/plugins/hookctl.js'];
const REVIEWERS = ['.claude', '.codex', '.gemini', '.opencode'].map(
  (folder) => `${folder}/agents/voice-and-tone-lead.${folder === '.codex' ? 'toml' : 'md'}`,
);
const OWN_FILES = {
  '.codex/hooks.json':
    '{\r\n\t"hooks": {\r\n\t\t"Stop": [{ "hooks": [{ "type": "command", "command": "true" }] }]\r\n\t}\r\n}',
  '.gemini/settings.json': '{\n    // Ours.\n    "ui": { "theme": "http://dark" }\n}\n',
  '.opencode/agents/ours.md': '---\ndescription: Ours\n---\nHelp.\n',
};

const json = async (repo, ...args) => JSON.parse((await repo.hookctl([...args, '--json'])).stdout);

test('init wires each agent once, keeps the text through changes to the config, and uninstall gives all back', async () => {
  const repo = makeRepo(OWN_FILES);
  const before = snapshot(repo.root);
  await repo.init('--agents', ALL);
  expect(JSON.parse(repo.read('.claude/hookctl.json')).agents).toEqual(ALL.split(','));
  expect([...WIRINGS, ...REVIEWERS].filter((name) => !repo.has(name))).toEqual([]);
  expect(repo.has('.github')).toBe(false);
  expect((await json(repo, 'init')).files).toEqual([]);

  const trusted = repo.read('.codex/hooks.json');
  repo.configure({ rules: [{ name: 'lint', event: 'Stop', action: 'run', run: ['true'], timeoutSeconds: 120 }] });
  await repo.init('--tdd', '--without', 'safety', '--agents', 'codex');
  expect(repo.read('.codex/hooks.json')).toBe(trusted);
  expect(repo.read('.gemini/settings.json')).toBe(OWN_FILES['.gemini/settings.json']);
  expect([WIRINGS[0], WIRINGS[3], ...REVIEWERS].filter((name) => repo.has(name))).toEqual([REVIEWERS[1]]);
  expect((await json(repo, 'doctor')).findings.filter(({ severity }) => severity === 'error')).toEqual([]);

  await repo.hookctl(['uninstall', '--purge']);
  expect(snapshot(repo.root)).toEqual(before);
});

test('with no flag, init names the other agents, and touches none of their files', async () => {
  const repo = makeRepo({ 'GEMINI.md': '', '.codex/hooks.json': 'not JSON' });
  expect((await repo.hookctl(['init'])).stdout).toContain('init --agents claude,codex,gemini');
  expect(repo.has('.gemini')).toBe(false);
  for (const [names, cause] of [
    ['claude,codx', 'no agent "codx"'],
    ['codex', '.codex/hooks.json is not valid JSON at line 1'],
  ]) {
    expect(await repo.hookctl(['init', '--agents', names])).toMatchObject({
      code: 2,
      stderr: expect.stringContaining(cause),
    });
  }
});

test("the team's own reviewer is converted for each agent", async () => {
  const repo = makeRepo({
    '.claude/agents/legal.md':
      '---\nname: legal\ndescription: "Checks: terms"\ntools: Read\n---\nSay """no""" to C:\\terms.\n',
  });
  await repo
    .configure({ reviews: [{ name: 'legal', agent: 'legal', paths: ['terms/**'] }] })
    .init('--agents', 'codex,gemini');
  expect(getStaticTOMLValue(parseTOML(repo.read('.codex/agents/legal.toml')))).toMatchObject({
    name: 'legal',
    description: 'Checks: terms',
    developer_instructions: expect.stringContaining('Say """no""" to C:\\terms.'),
  });
  expect(repo.has('.gemini/agents/legal.md')).toBe(true);
});

test.each([
  [
    'Prettier',
    { '.prettierrc': 'useTabs: true\nsemi: false\nproseWrap: always\n' },
    'prettier/bin/prettier.cjs',
    ['--check', '.'],
  ],
  ['Prettier with CRLF', { '.prettierrc': 'endOfLine: crlf\r\n' }, 'prettier/bin/prettier.cjs', ['--check', '.']],
  ['ESLint', { 'eslint.config.mjs': 'export default [{}];\n' }, 'eslint/bin/eslint.js', ['--max-warnings', '0', '.']],
  ['Biome 1', { 'biome.json': '{ "organizeImports": { "enabled": true } }\n' }, 'biome-1/bin/biome', ['ci', '.']],
  ['Biome 2', { 'biome.json': '{}\n' }, 'biome-2/bin/biome', ['ci', '.']],
])("every agent's files pass %s", async (_, files, program, args) => {
  const repo = await makeRepo(files).init('--agents', ALL);
  const { code, stdout, stderr } = await repo.run(process.execPath, [installed(program), ...args]);
  expect(code, stdout + stderr).toBe(0);
});

describe('with every agent wired', () => {
  let repo;
  beforeAll(async () => {
    repo = await makeRepo({ '.codex/config.toml': 'model = "a"\n' }).init('--agents', ALL);
  });
  const withGemini = (keys) => JSON.stringify({ ...JSON.parse(repo.read('.gemini/settings.json')), ...keys });

  test('the self gate guards them all, whichever calls', async () => {
    const guarded = [
      ...[...WIRINGS, ...REVIEWERS, '.github/agents/voice-and-tone-lead.agent.md'].map((name) =>
        events.write(name, '{}'),
      ),
      events.write('.gemini/settings.json', withGemini({ hooksConfig: { enabled: false } })),
      events.write('.codex/config.toml', '[features]\nhooks = false\n'),
      events.write('.github/copilot/settings.json', '{ "disableAllHooks": true }'),
      ...['rm -r .codex', 'git clean -fd .opencode', 'codex exec --disable hooks go', 'opencode run --pure go'].map(
        events.bash,
      ),
    ];
    const free = [
      events.write('.gemini/settings.json', withGemini({ ui: { theme: 'dark' } })),
      events.write('.codex/config.toml', 'model = "b"\n'),
      events.write('.opencode/agents/other.md', 'Help.'),
      events.bash('codex exec "add git hooks"'),
    ];
    for (const event of [...guarded, ...free]) {
      expect
        .soft((await runHook(repo, 'gate self', event)).decision, JSON.stringify(event).slice(0, 150))
        .toBe(guarded.includes(event) ? 'ask' : 'pass');
    }
  });

  test('what init wrote is no piled-up work', async () => {
    expect((await runHook(repo, 'nudge wip', events.prompt())).context).toBe('');
  });

  test("a watcher's last line is addressed to whichever agent runs it", async () => {
    const { stdout } = await repo.hookctl(['push-watch'], { env: { GEMINI_CLI: '1' } });
    expect(stdout.trim().split('\n').at(-1)).toMatch(/^AGENT: /);
  });

  test('explain answers as for the agent', async () => {
    expect((await json(repo, 'explain', 'npm publish')).decision).toBe('ask');
    expect((await json(repo, 'explain', '--agent', 'gemini', 'npm publish')).decision).toBe('deny');
  });

  test('doctor proves each, and says what is left to trust', async () => {
    const report = await json(repo, 'doctor');
    expect(report.findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(report.passed.filter((line) => line.endsWith('denies git push.'))).toHaveLength(5);
    const steps = /trust this folder|Review and trust \d+ hooks|Acknowledge and Enable/g;
    expect(report.notes.join().match(steps)).toHaveLength(5);
    repo.write({
      [join(repo.home, '.codex/config.toml')]: `[projects."${repo.root}"]\ntrust_level = "trusted"\n`,
      [join(repo.home, '.gemini/trustedFolders.json')]: { [repo.root]: 'TRUST_FOLDER' },
      [join(repo.home, '.copilot/config.json')]: { trustedFolders: [repo.root] },
    });
    expect((await json(repo, 'doctor')).notes.join().match(steps)).toHaveLength(2);
  });
});

test('doctor finds broken wiring, and --fix mends it', async () => {
  const repo = await makeRepo().init('--agents', 'codex,gemini,opencode');
  repo.write({
    [WIRINGS[1]]: repo.read(WIRINGS[1]).replace('"block"', '"continue"'),
    [join(repo.home, '.gemini/settings.json')]: { hooksConfig: { enabled: false } },
  });
  for (const name of [WIRINGS[3], REVIEWERS[2]]) rmSync(repo.path(name));
  const errors = async (...flags) =>
    (await json(repo, 'doctor', ...flags)).findings
      .filter(({ severity }) => severity === 'error')
      .map(({ code }) => code);
  expect(await errors()).toEqual(['wiring-outdated', 'hooks-disabled', 'reviewer-missing', 'not-wired']);
  expect(await errors('--fix')).toEqual(['hooks-disabled']);
});

describe.each(['sh', 'node'])('through %s', (launch) => {
  test('a gate that cannot start stops the call in each client that cannot ask', async () => {
    const repo = await makeRepo().init('--agents', ALL, '--wiring', launch);
    const gateIn = (file, event) => JSON.parse(repo.read(file)).hooks[event][0].hooks[0].command;
    const commands = {
      cursor: gateIn(WIRINGS[0], 'PreToolUse'),
      codex: gateIn(WIRINGS[1], 'PreToolUse'),
      gemini: gateIn(WIRINGS[2], 'BeforeTool'),
    };
    const inPlugin = (command) =>
      repo.run('node', ['--input-type=module', '-e', RUN_PLUGIN, WIRINGS[3]], {
        input: JSON.stringify({ tool: 'bash', args: { command } }),
      });
    async function exitCodes(line) {
      const run = ([name, command]) => {
        const input = JSON.stringify({ ...PAYLOADS[name].common, cwd: repo.root, ...PAYLOADS[name].shell(line) });
        return repo.run('sh', ['-c', command], { input, env: { CLAUDE_PROJECT_DIR: repo.root } });
      };
      return (await Promise.all([...Object.entries(commands).map(run), inPlugin(line)])).map(
        ({ code, stdout }) => stdout || code,
      );
    }
    expect(await exitCodes('touch a')).toEqual([0, 0, 0, 0]);
    for (const lost of ['.claude/hookctl/hook.pack', ...(launch === 'sh' ? ['.claude/hookctl'] : [])]) {
      rmSync(repo.path(lost), { recursive: true });
      expect(await exitCodes('touch a')).toEqual([2, 2, 2, 2]);
      expect(await exitCodes('git checkout HEAD -- .claude/hookctl')).toEqual([0, 0, 0, 0]);
    }
  });
});

test('a broken config is no dead end for an agent that cannot ask', async () => {
  const repo = (await makeRepo().wire()).write({ '.claude/hookctl.json': '{' });
  const { common, write, shell } = PAYLOADS.gemini;
  const gate = async (call) =>
    (
      await repo.hookctl(['gate', '--agent', 'gemini'], {
        input: JSON.stringify({ ...common, cwd: repo.root, ...call }),
      })
    ).stdout;
  const mend = write('.claude/hookctl.json', '{}');
  expect(await gate(shell('git diff'))).toBe('');
  const { decision, reason } = JSON.parse(await gate(mend));
  expect(decision).toBe('deny');
  expect((await repo.run('sh', ['-c', /terminal: (.*)/.exec(reason)[1]])).code).toBe(0);
  expect(await gate(mend)).toBe('');
});
