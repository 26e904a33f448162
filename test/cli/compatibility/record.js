// Records what a released build stores and prints. Build that commit in a checkout of its own, then:
//   node test/cli/compatibility/record.js ../released/dist/hookctl.cjs > test/cli/compatibility/fixtures/COMMIT.json
import { execFile, execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { CONFIG, COPY, FILES, OWN_KEYS, releasedStateFolder, REVIEWER, SETTINGS, TEST } from './project.js';
import { keysOf, readFlags, readOutputs } from './surface.js';

const entry = resolve(process.argv[2]);
const home = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), 'hookctl-record-')));
const root = join(home, 'project');
const options = { cwd: root, env: { HOME: home, PATH: `${dirname(process.execPath)}:/usr/bin:/bin` } };

const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const git = (...args) =>
  execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], options);
const run = (args, input = '') =>
  new Promise((done) => {
    const report = (error, stdout) => done({ code: error?.code ?? 0, stdout });
    execFile(process.execPath, [entry, ...args], options, report).stdin.end(input);
  });
const hook = (command, hook_event_name, fields) =>
  run(command.split(' '), JSON.stringify({ session_id: 'session-1', cwd: root, hook_event_name, ...fields }));

async function setUp() {
  for (const [name, text] of Object.entries(FILES)) {
    fs.mkdirSync(dirname(join(root, name)), { recursive: true });
    fs.writeFileSync(join(root, name), text);
  }
  git('init', '-qb', 'main');
  git('add', '-A');
  git('commit', '-qm', 'Start');
  await run(['init', '--tdd']);
  fs.writeFileSync(
    join(root, CONFIG),
    `${JSON.stringify({ ...JSON.parse(read(root, CONFIG)), ...OWN_KEYS }, null, 2)}\n`,
  );
}

async function review(subagent_type, prompt, reply) {
  const launch = { tool_name: 'Agent', tool_input: { subagent_type, prompt } };
  await hook('unlock --hook', 'PostToolUse', {
    ...launch,
    tool_response: { status: 'async_launched', agentId: subagent_type, prompt },
  });
  await hook('unlock --hook', 'SubagentStop', {
    agent_type: subagent_type,
    agent_id: subagent_type,
    last_assistant_message: reply,
  });
}

/** Leaves a denial, a failing test, a verdict on that test, and copy that has passed its review. */
async function converse() {
  await hook('gate', 'PreToolUse', { tool_name: 'Bash', tool_input: { command: 'git push' } });
  await hook('nudge', 'PostToolUse', {
    tool_name: 'Write',
    tool_input: { file_path: join(root, TEST), content: FILES[TEST] },
  });
  const verdict = {
    verdict: 'structural',
    evidence: [{ test_name: 'adds', line: 5, why: 'It reads the source.' }],
    suggestion: 'Call it.',
    harness_gap: null,
  };
  await review('review-test', `Review ${TEST}`, `\`\`\`json\n${JSON.stringify(verdict)}\n\`\`\``);
  await review('voice-and-tone-lead', COPY, 'VERDICT: PASS');
}

function readState() {
  const folder = releasedStateFolder(home, root);
  const names = fs.readdirSync(folder, { recursive: true }).filter((name) => /^(?!cache).*\.jsonl?$/.test(name));
  return Object.fromEntries(names.map((name) => [name, read(folder, name).replaceAll(root, '{{root}}')]));
}

await setUp();
await converse();
const written = [SETTINGS, CONFIG, REVIEWER, 'package.json', '.claude/hookctl/was-empty.json'];
const recording = {
  files: Object.fromEntries(written.map((name) => [name, read(root, name)])),
  state: readState(),
  log: JSON.parse((await run(['log', '--json'])).stdout),
  configKeys: [...new Set(keysOf(JSON.parse(read(dirname(entry), 'schema.json'))))],
  flags: await readFlags(run),
  outputs: await readOutputs(run),
};
fs.rmSync(home, { recursive: true });
console.log(JSON.stringify(recording, null, 2));
