import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ENV, FOLDER, writeFiles } from './scratch.js';

const WARM_UP_ROUNDS = 2;

// On Linux, maxRSS includes the parent's memory at the time of the fork; VmHWM does not.
writeFiles(FOLDER, {
  'peak.cjs': `process.on('exit', () => {
    const fs = require('fs');
    const status = process.platform === 'linux' && fs.readFileSync('/proc/self/status', 'utf8');
    fs.writeFileSync(__dirname + '/peak', status ? /VmHWM:\\s*(\\d+)/.exec(status)[1] : String(process.resourceUsage().maxRSS));
  });`,
});

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Runs a hook through a shell, as Claude Code does, and refuses to time a wrong answer. */
function runHook({ name, cwd }, { command, input = '', expected }, env = {}) {
  const options = { cwd, input, env: { ...ENV, CLAUDE_PROJECT_DIR: cwd, ...env } };
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync('sh', ['-c', command], options);
  const milliseconds = performance.now() - start;
  if (status !== 0 || !expected.test(stdout.toString()))
    throw new Error(`${name} exited ${status}: ${stdout}${stderr}`);
  return milliseconds;
}

const runOnce = (call, env) => call.hooks.reduce((sum, hook) => sum + runHook(call, hook, env), 0);

/** Of the call's first hook. Zero if that starts no Node. */
function peakKilobytes(call) {
  writeFiles(FOLDER, { peak: '0' });
  const env = { NODE_OPTIONS: `--require ${JSON.stringify(join(FOLDER, 'peak.cjs'))}` };
  runOnce({ ...call, hooks: call.hooks.slice(0, 1) }, env);
  return Number(readFileSync(join(FOLDER, 'peak'), 'utf8'));
}

/** Medians by name. Each round runs every case once, starting one further on, so that drift hits all alike. */
export function measure(cases, rounds) {
  const times = new Map(cases.map((each) => [each, []]));
  for (let round = -WARM_UP_ROUNDS; round < rounds; round++) {
    const first = Math.max(round, 0) % cases.length;
    for (const each of [...cases.slice(first), ...cases.slice(0, first)]) {
      const milliseconds = runOnce(each);
      if (round >= 0) times.get(each).push(milliseconds);
    }
  }
  return cases.map((each) => ({
    ...each,
    milliseconds: median(times.get(each)),
    kilobytes: peakKilobytes(each),
  }));
}
