import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { judgeCall } from '../../../src/agents/connect.ts';
import { events, runHook } from '../../support/hooks.ts';
import { makeFolder } from '../../support/scratch.ts';
import { installed } from '../../support/packages.ts';

const PROGRAMS = { '@cucumber/cucumber': ['.bin/cucumber-js'], bats: [] };

/** A project with the gate on. `packages` are linked in from this checkout, as if npm had installed them. */
export function tddProject(files = {}, { packages = [], ...tdd } = {}) {
  return install(makeFolder(files).configure({ tdd: { enabled: true, ...tdd } }), packages);
}

/** Bun's install script would link its program, and the tests' packages are installed without scripts. */
const BUN = `@oven/bun-${process.platform}-${process.arch.replace('arm64', 'aarch64')}/bin/bun`;

export function install(repo, packages) {
  for (const name of packages.flatMap((each) => [each, ...(PROGRAMS[each] ?? [`.bin/${each}`])])) {
    const link = repo.path(`node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(installed(name === '.bin/bun' ? BUN : name)), link);
  }
  return repo;
}

export function gate(repo, file, content = 'changed();\n') {
  return runHook(repo, 'gate tdd', events.write(file, content));
}

/** Writes a file as the agent would, and gives what it is told afterwards. */
export async function write(repo, file, content) {
  repo.write({ [file]: content });
  return (await runHook(repo, 'nudge tdd', events.after(events.write(file, content)))).context;
}

/** Runs a command line as the agent would, and gives what it is told afterwards. */
export async function shell(repo, line) {
  const { code } = await repo.run('bash', ['-c', line]);
  const hook_event_name = code === 0 ? 'PostToolUse' : 'PostToolUseFailure';
  return (await runHook(repo, 'nudge tdd', { ...events.bash(line), hook_event_name })).context;
}

/** For tables: the same hooks, through the dispatcher in this process. The runners are real either way. */
export function inProcess(repo) {
  async function call(role, event) {
    const { env } = process;
    process.env = { ...repo.env, CLAUDE_PROJECT_DIR: repo.root };
    try {
      const payload = { ...event, session_id: 'session-1', cwd: repo.root };
      const { decisions } = await judgeCall({ role, names: ['tdd'], payload });
      const text = decisions.map((each) => each.reason ?? each.agent ?? JSON.stringify(each)).join('\n');
      if (decisions.some(({ kind, agent }) => kind !== 'deny' && !agent?.startsWith('TDD: '))) throw new Error(text);
      return { isDenied: decisions.some(({ kind }) => kind === 'deny'), text };
    } finally {
      process.env = env;
    }
  }
  const ask = (file, content = `${repo.has(file) ? repo.read(file) : ''}\nchanged(1)\n`) =>
    call('gate', events.write(repo.path(file), content));
  return {
    ask,
    /** Those of the files that new behaviour may be added to. */
    async open(files) {
      const open = [];
      for (const file of files) if (!(await ask(file)).isDenied) open.push(file);
      return open;
    },
    /** Passes the gate, writes the file, and gives what the agent is told afterwards. */
    async write(file, content) {
      const { isDenied, text } = await ask(file, content);
      if (isDenied) throw new Error(text);
      repo.write({ [file]: content });
      return (await call('nudge', events.after(events.write(repo.path(file), content)))).text;
    },
  };
}

export function phaseIn(report) {
  return report.match(/^TDD: .*? is (RED|GREEN|BLOCKED)\./m)?.[1] ?? report;
}
