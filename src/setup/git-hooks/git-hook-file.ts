import hookTemplate from '../../../templates/git-hooks/hook.sh?raw';
import pushPreamble from '../../../templates/git-hooks/push-preamble.sh?raw';
import { fingerprint } from '../../base/fingerprint.ts';
import { fill } from '../pipeline/fill.ts';
import type { GitHookName } from './git-hook-commands.ts';

const STAMP = /^# Written by hookctl \(\w+\).*\n/m;
// git starts a hook at the top of the checkout, and in a worktree it would take any other folder for the top.
const ENTER_PROJECT = 'export GIT_WORK_TREE="$PWD"\ncd "$(dirname "$0")/.."';

const stampFor = (unstamped: string): string =>
  `# Written by hookctl (${fingerprint(unstamped)}). \`hookctl init --git-hooks\` updates it until you edit it.`;

/** A shell formatter moves only spaces and line ends. */
export const withoutLayout = (script: string): string => script.replace(/\\\n|\s/g, '');

export function renderGitHook(name: GitHookName, commands: string[], isInSubfolder: boolean): string {
  const preamble = [isInSubfolder ? ENTER_PROJECT : '', name === 'pre-push' ? pushPreamble : ''];
  const render = (stamp: string): string => fill(hookTemplate, { stamp, name, preamble, commands });
  return render(stampFor(withoutLayout(render(''))));
}

/** Whether this is a hook that hookctl wrote and nobody has edited. */
export function isUneditedGitHook(text: string): boolean {
  const lines = text.replaceAll('\r\n', '\n');
  const unstamped = lines.replace(STAMP, '');
  // The first release stamped the exact text.
  return [withoutLayout(unstamped), unstamped].some((each) => lines.includes(stampFor(each)));
}
