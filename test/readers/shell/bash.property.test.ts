// Generated command lines run in real Bash with a `git` that only records. The gate must stop exactly those that push.
import fc from 'fast-check';
import { existsSync, rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { events, runHook } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';
import { settings } from '../../support/property-settings.ts';

const RECORDING_GIT = `#!/bin/bash
while [[ $1 == -* ]]; do [[ $1 == -[Cc] ]] && shift; shift; done
[[ $1 == push && " $* " != *" --dry-run "* ]] && echo "$*" >> "$PUSHES"
exit 0
`;

const quoted = (text) => `'${text.replaceAll("'", `'\\''`)}'`;
const doubleQuoted = (text) => `"${text.replace(/[\\"$`]/g, '\\$&')}"`;

const gitCall = fc
  .tuple(
    fc.constantFrom(
      '',
      '',
      'A=1 ',
      'env A=1 ',
      'command ',
      'timeout 20 ',
      'nice -n 1 ',
      'nohup ',
      'time ',
      'echo ',
      ': ',
    ),
    fc.constantFrom('git', '"git"', "g'i't", '\\git', './bin/git', '$(echo git)'),
    fc.constantFrom(' ', ' -C . ', ' -c a.b=push ', ' --no-pager ', ' \\\n '),
    fc.constantFrom(
      'push',
      'push origin main',
      '"push" -f',
      'pu\\sh',
      'push --dry-run',
      'status',
      'stash push',
      'log --grep push',
      'commit -m "git push"',
    ),
  )
  .map((parts) => parts.join(''));

// Each takes a command list, and a number that keeps its names apart from those of the forms around it.
const FORMS = [
  (c) => `( ${c}\n)`,
  (c) => `{ ${c}\n}`,
  (c) => `{ ${c}\n} 2>&1 | cat`,
  (c) => `{ ${c}\n} &\nwait`,
  (c) => `! { ${c}\n}`,
  (c) => `x=$( ${c}\n)`,
  (c) => `: "$( ${c}\n)"`,
  (c) => `cat <( ${c}\n)`,
  (c) => `true && { ${c}\n}`,
  (c) => `false && { ${c}\n}`,
  (c) => `false || { ${c}\n}`,
  (c) => `true || { ${c}\n}`,
  (c) => `if true; then ${c}\nfi`,
  (c) => `if false; then ${c}\nfi`,
  (c) => `if [ a = b ]; then :; else ${c}\nfi`,
  (c) => `if ${c}\nthen :; fi`,
  (c) => `for i in 1 2; do ${c}\ndone`,
  (c) => `for i in; do ${c}\ndone`,
  (c) => `while true; do ${c}\nbreak; done`,
  (c) => `while false; do ${c}\ndone`,
  (c) => `case ab in b) ;; a*) ${c}\n;; esac`,
  (c) => `case ab in b) ${c}\n;; esac`,
  (c) => `( exit; ${c}\n)`,
  (c, n) => `f${n}() { ${c}\n}; f${n}`,
  (c, n) => `f${n}() { ${c}\n}`,
  (c, n) => `f${n}() { return; ${c}\n}; f${n}`,
  (c) => `bash -c ${quoted(c)}`,
  (c) => `bash -c ${doubleQuoted(c)}`,
  (c) => `eval ${quoted(c)}`,
  (c) => `echo ${quoted(c)} | bash`,
  (c) => `bash <<< ${quoted(c)}`,
  (c, n) => `bash <<'E${n}'\n${c}\nE${n}`,
  (c, n) => `cat <<'E${n}'\n${c}\nE${n}`,
  (c, n) => `v${n}=${quoted(c)}; eval "$v${n}"`,
  (c, n) => `v${n}=${quoted(c)}; echo "$v${n}"`,
  (c, n) => `printf '%s\\n' ${quoted(c)} > s${n}.sh; bash s${n}.sh`,
  (c, n) => `echo ${quoted(c)} > s${n}.sh; . ./s${n}.sh`,
  (c, n) => `echo ${quoted(c)} > s${n}.sh; cat s${n}.sh`,
  (c) => `echo ${doubleQuoted(c)}`,
  (c) => `echo x | xargs bash -c ${quoted(c)}`,
  (c) => `echo hi # ${c.replaceAll('\n', ' ')}`,
];

const nested = fc
  .tuple(gitCall, fc.array(fc.constantFrom(...FORMS), { maxLength: 4 }))
  .map(([call, forms]) => forms.reduce((command, form, depth) => form(command, depth), call));
const commandLine = fc.array(nested, { minLength: 1, maxLength: 2 }).map((commands) => commands.join('\n'));

test('the gate stops exactly the generated commands that push', async () => {
  const repo = makeRepo({ 'bin/git': RECORDING_GIT });
  const env = { PATH: `${repo.path('bin')}:${repo.env.PATH}`, PUSHES: `${repo.home}/pushes` };
  const seen = new Set();
  const agrees = fc.asyncProperty(commandLine, async (command) => {
    const { decision, reason } = await runHook(repo, 'gate push', events.bash(command));
    rmSync(env.PUSHES, { force: true });
    await repo.run('bash', ['-c', command], { env });
    expect(decision, reason).toBe(existsSync(env.PUSHES) ? 'deny' : 'pass');
    seen.add(decision);
  });
  await fc.assert(agrees, settings(50));
  expect(seen).toEqual(new Set(['deny', 'pass']));
}, 0);
