import type { Decision } from '../../core/decision.ts';
import { commandHint } from '../../project/command-hint.ts';
import { realPath } from '../../project/root.ts';
import { isKnown, shown, type Run } from '../../readers/shell/analysis.ts';
import { parseGitCall, type GitCall } from '../../readers/shell/git-call.ts';
import { parseOptions, type ParsedOptions } from '../../readers/shell/options.ts';
import { oneLine, shellQuote } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';

const PUSH_VALUES = '-o --push-option --repo --receive-pack --exec';
const COMMIT_VALUES =
  '-m -F -C -c -t --message --file --author --date --trailer --template --fixup --squash --cleanup --reuse-message';
const RUNS_GIT_HOOKS = ['commit', 'merge', 'rebase', 'am', 'pull', 'push', 'cherry-pick', 'revert'];
/** The variables with which hook managers let a person skip their hooks, and the value that does so. */
const SKIP_VARIABLES = { HUSKY: '0', LEFTHOOK: '0', HUSKY_SKIP_HOOKS: '1', SKIP_SIMPLE_GIT_HOOKS: '1' };

/** Git accepts a long option cut short, as long as it stays unambiguous. */
const abbreviates = (name: string, shortest: string, option: string): boolean =>
  name.startsWith(shortest) && option.startsWith(name);

export const isNoVerify = (name: string): boolean => abbreviates(name, '--no-veri', '--no-verify');

function changesNothing({ options, has }: ParsedOptions): boolean {
  const isDry = (name: string): boolean => name === '-n' || abbreviates(name, '--dr', '--dry-run');
  const last = options.findLast(({ name }) => isDry(name) || abbreviates(name, '--no-dr', '--no-dry-run'));
  return has('-h', '--help') || isDry(last?.name ?? '');
}

export function viaNote({ via }: Run): string {
  return via.length > 0 ? ` (reached through ${oneLine(shown(via.join(', then ')))})` : '';
}

export function askBeforeSkippingHooks(subject: string): Decision {
  const reason =
    `\`${subject}\` would skip the repository's git hooks, and the checks that they run. ` +
    'Allow it only if you want that; otherwise the agent should fix what the hooks report.';
  return { kind: 'ask', rule: 'no-verify', subject, reason };
}

function judgeHookSkipping({ subcommand = '', args, globals }: GitCall, run: Run): Decision | undefined {
  if (!RUNS_GIT_HOOKS.includes(subcommand)) return undefined;
  const isCommit = subcommand === 'commit';
  const values = isCommit ? COMMIT_VALUES : `-m -F -X -x --message ${PUSH_VALUES}`;
  const { options, has } = parseOptions(args, { values, joined: '-u -S' });
  if (has('-h', '--help', '--dry-run')) return undefined;
  const skips = (name: string): boolean => isNoVerify(name) || (name === '-n' && (isCommit || subcommand === 'am'));
  const last = options.findLast(({ name }) => skips(name) || name === '--verify');
  if (last && skips(last.name)) return askBeforeSkippingHooks(`git ${subcommand} --no-verify`);
  if (globals.values('-c').some((setting) => /^core\.hookspath=/i.test(setting))) {
    return askBeforeSkippingHooks(`git -c core.hooksPath ${subcommand}`);
  }
  const skip = Object.entries(SKIP_VARIABLES).find(([name, value]) => run.variables.get(name) === value);
  return skip && askBeforeSkippingHooks(`${skip.join('=')} git ${subcommand}`);
}

function denyPush({ subcommand, args, cwd }: GitCall, run: Run, context: Context): Decision {
  const kept = subcommand === 'push' && args.length > 0 && args.every(isKnown) ? ['--', ...args] : [];
  const isElsewhere = cwd !== undefined && realPath(cwd) !== realPath(context.cwd);
  const watch = isElsewhere
    ? `(cd ${shellQuote(cwd)} && ${commandHint(context.project, cwd, 'push-watch', ...kept)})`
    : context.hint('push-watch', ...kept);
  const reason = [
    `Pushes in this project are watched, so \`git push\`${viaNote(run)} is not run directly. Run this in its place:`,
    `  ${watch}`,
    'It pushes, follows CI, and ends on the URL to show the person. It can take minutes, so give it a long time-out.',
    'No part of this command was run.',
  ];
  return { kind: 'deny', rule: 'git-push', subject: 'git push', reason: reason.join('\n') };
}

export async function judgeGit(run: Run, earlier: Run[], context: Context): Promise<Decision | undefined> {
  const call = parseGitCall(run.args, run.cwd);
  const { subcommand = '', args } = call;
  if (!isKnown(subcommand)) {
    const reason =
      `hookctl cannot tell which git command this runs${viaNote(run)}: it is only known when it runs. ` +
      `Allow it only if it does not push. The way to push is: ${context.hint('push-watch')}`;
    return { kind: 'ask', rule: 'unresolved', subject: 'git', reason };
  }
  const isSubtreePush =
    subcommand === 'subtree' && parseOptions(args, { values: '-P -m --prefix' }).operands[0] === 'push';
  if (subcommand !== 'push' && subcommand !== 'send-pack' && !isSubtreePush) return judgeHookSkipping(call, run);

  const options = parseOptions(args, { values: PUSH_VALUES });
  if (changesNothing(options)) return undefined;
  if (subcommand === 'push' && context.config.push.allowBranches.length > 0) {
    const { isAllowedPush } = await import('./allowed-push.ts');
    if (await isAllowedPush(call, options, earlier, context)) return judgeHookSkipping(call, run);
  }
  return denyPush(call, run, context);
}
