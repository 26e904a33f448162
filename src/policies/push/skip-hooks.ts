import type { Decision } from '../../core/decision.ts';
import type { Run } from '../../readers/shell/analysis.ts';
import { matchFiles, pathOf } from '../../readers/shell/files.ts';
import { parseGitCall, type GitCall } from '../../readers/shell/git-call.ts';
import { parseOptions } from '../../readers/shell/options.ts';
import { hookctlCommandOf } from '../hookctl-command.ts';
import { launched } from './may-release.ts';
import { abbreviates, PUSH_VALUES } from './push-options.ts';

const COMMIT_VALUES =
  '-m -F -C -c -t --message --file --author --date --trailer --template --fixup --squash --cleanup --reuse-message';
const RUNS_GIT_HOOKS = ['commit', 'merge', 'rebase', 'am', 'pull', 'push', 'cherry-pick', 'revert'];
const HOOK_MANAGERS = ['pre-commit', 'prek', 'lefthook', 'husky'];
const [OFF, ON, ANY] = [/^(0|false)$/, /^(1|true)$/, /./s];
/** The variables with which hook managers let a person skip their hooks, and the values that do so. */
const SKIP_VARIABLES: Record<string, RegExp> = {
  HUSKY: OFF,
  HUSKY_SKIP_HOOKS: ON,
  SKIP: ANY,
  PREK_SKIP: ANY,
  LEFTHOOK: OFF,
  LEFTHOOK_EXCLUDE: ANY,
  LEFTHOOK_CONFIG: ANY,
  LEFTHOOK_BIN: ANY,
  SKIP_SIMPLE_GIT_HOOKS: ON,
  OVERCOMMIT_DISABLE: ON,
  HK: OFF,
  HK_SKIP_STEPS: ANY,
};
const HOOKS_PATH = /\bcore\.hookspath\b/i;
const HOOKS_FOLDER = /\.git[\\/]hooks/;
const HOOK_FILE = /[\\/]\.git[\\/]hooks([\\/][\w*-]+)?$/;

const isNoVerify = (name: string): boolean => abbreviates(name, '--no-veri', '--no-verify');

function ask(subject: string): Decision {
  const reason =
    `\`${subject}\` would skip the repository's git hooks, and the checks that they run. ` +
    'Allow it only if you want that; otherwise the agent should fix what the hooks report.';
  return { kind: 'ask', rule: 'no-verify', subject, reason };
}

function judgeVariables({ variables }: Run, command: string): Decision | undefined {
  for (const [name, value] of variables) {
    const skips = Object.hasOwn(SKIP_VARIABLES, name) ? SKIP_VARIABLES[name] : undefined;
    if (skips?.test(value)) return ask(`${name}=${skips === ANY ? '…' : value} ${command}`);
    if (name.startsWith('GIT_CONFIG_') && HOOKS_PATH.test(value)) return ask(`${name}=core.hooksPath ${command}`);
  }
  return undefined;
}

function changesHooksPath({ args }: GitCall): boolean {
  const { operands, has } = parseOptions(args, { values: '-f --file --type --default --comment' });
  const at = operands.findIndex((operand) => /^core\.hookspath$/i.test(operand));
  if (at === -1 || operands[0] === 'get' || has('--get', '--get-all', '--get-regexp')) return false;
  return operands.length > at + 1 || operands[0] === 'unset' || has('--unset', '--unset-all');
}

function judgeGit(run: Run, line: string): Decision | undefined {
  const call = parseGitCall(run.args, run.cwd);
  const { subcommand = '', args, globals } = call;
  if (subcommand === 'config') {
    // A project's own set-up script points git at its hooks. That installs them.
    const isSetUp = !HOOKS_PATH.test(line) && !args.some((arg) => arg === '' || arg === '/dev/null');
    return changesHooksPath(call) && !isSetUp ? ask('git config core.hooksPath') : undefined;
  }
  if (!RUNS_GIT_HOOKS.includes(subcommand)) return undefined;
  const isCommit = subcommand === 'commit';
  const values = isCommit ? COMMIT_VALUES : `-m -F -X -x --message ${PUSH_VALUES}`;
  const { options, has } = parseOptions(args, { values, joined: '-u -S' });
  if (has('-h', '--help', '--dry-run') || (subcommand === 'push' && has('-n'))) return undefined;
  const skips = (name: string): boolean => isNoVerify(name) || (name === '-n' && (isCommit || subcommand === 'am'));
  const last = options.findLast(({ name }) => skips(name) || name === '--verify');
  if (last && skips(last.name)) return ask(`git ${subcommand} --no-verify`);
  if (globals.values('-c', '--config-env').some((setting) => /^core\.hookspath=/i.test(setting)))
    return ask(`git -c core.hooksPath ${subcommand}`);
  return judgeVariables(run, `git ${subcommand}`);
}

/** Removing a hook that is there, moving it away, or taking its right to run. */
function disablesHookFile({ program, args, cwd }: Run): boolean {
  const isChmod = program === 'chmod' && args.some((arg) => /^[ugoa]*-\w*x|^0?[0246]\d\d$/.test(arg));
  if (program !== 'rm' && program !== 'mv' && !isChmod) return false;
  const paths = (program === 'mv' ? args.slice(0, -1) : args).flatMap((word) => pathOf(word, cwd) ?? []);
  return paths.some((path) => HOOK_FILE.test(path) && matchFiles(path).length > 0);
}

/** `line` is what the agent typed. */
export function judgeHookSkipping(run: Run, line: string): Decision | undefined {
  const { program, args } = run;
  if (program === 'git') return judgeGit(run, line);
  if (hookctlCommandOf(run) === 'push-watch')
    return args.some(isNoVerify) ? ask('push-watch --no-verify') : judgeVariables(run, 'push-watch');
  if (program === 'gt' && args.some(isNoVerify)) return ask('gt --no-verify');
  // What the project's own scripts do to its hooks is how it sets them up.
  if (disablesHookFile(run) && HOOKS_FOLDER.test(line)) return ask(`${program} .git/hooks`);
  const tool = launched(run);
  const removesHooks = HOOK_MANAGERS.includes(tool.program) && tool.args[0] === 'uninstall' && !args.includes('--help');
  return removesHooks && line.replaceAll('_', '-').includes(tool.program)
    ? ask(`${tool.program} uninstall`)
    : undefined;
}
