import { mkdirSync, realpathSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { events, runHook } from '../../support/hooks.ts';
import { makeFolder } from '../../support/scratch.ts';
import { installed } from '../../support/packages.ts';

const PROGRAMS = { '@cucumber/cucumber': ['.bin/cucumber-js'], bats: [] };

/** A project with the gate on. `packages` are linked in from this checkout, as if npm had installed them. */
export function tddProject(files = {}, { packages = [], ...tdd } = {}) {
  return install(makeFolder(files).configure({ tdd: { enabled: true, ...tdd } }), packages);
}

export function install(repo, packages) {
  for (const name of packages.flatMap((each) => [each, ...(PROGRAMS[each] ?? [`.bin/${each}`])])) {
    const link = repo.path(`node_modules/${name}`);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(installed(name)), link);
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

export function phaseIn(report) {
  return report.match(/^TDD: .*? is (RED|GREEN|BLOCKED)\./)?.[1] ?? report;
}
