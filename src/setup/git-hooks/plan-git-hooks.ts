import { existsSync, readdirSync } from 'node:fs';
import { join, posix } from 'node:path';
import { git } from '../../project/git.ts';
import { ENTRY_FILE } from '../../project/paths.ts';
import { findCheckout, relativeTo } from '../../project/root.ts';
import type { Draft } from '../draft.ts';
import type { InitContext } from '../init-context.ts';
import { shellQuote } from '../../base/format.ts';
import { GIT_HOOK_NAMES, gitHookCommands } from './git-hook-commands.ts';
import { isUneditedGitHook, renderGitHook, withoutLayout } from './git-hook-file.ts';
import { GIT_HOOKS_FOLDER } from '../../project/git-hooks-state.ts';
import { planInstallScript, planInstallScriptRemoval, setHooksPath } from './install-script.ts';
import { mendAudit } from './mend-audit.ts';
import { findHookManager } from './other-git-hooks.ts';
import { detectToolchain, findScript, HOOKCTL, LINT_SCRIPTS, TEST_SCRIPTS } from '../pipeline/toolchain.ts';
import { findWorkflow } from '../pipeline/workflow-files.ts';
import { WORKFLOW_NAMES } from '../../ship/workflow-names.ts';
import { adviseSharedHooks, findSharedHooksFolder, planSharedHooksRemoval } from './shared-hooks.ts';

const HOOKS_PATH = 'core.hooksPath';
const HOOKS_OFF = 'Your git runs no hooks. To switch them on in this repository alone:';

/** git reads core.hooksPath from the top of the checkout. */
function ourHooksPath(root: string): string {
  return relativeTo(findCheckout(root)?.top ?? root, join(root, GIT_HOOKS_FOLDER)) ?? GIT_HOOKS_FOLDER;
}

/** A command as it must be written in a hook that hookctl does not write, which starts at the top of the checkout. */
function standingAlone(command: string, root: string): string {
  const folder = posix.dirname(ourHooksPath(root));
  const before = [
    ...(folder === '.' ? [] : ['export GIT_WORK_TREE="$PWD"', `cd ${shellQuote(folder)}`]),
    // git points these at this repository, where a test that runs git would do harm.
    ...(command.startsWith('CI=true') ? ['unset $(git rev-parse --local-env-vars)'] : []),
  ];
  return before.length > 0 ? `(${[...before, command].join(' && ')})` : command;
}

function askToAdd(draft: Draft, place: string, commands: string[], adapt = (command: string): string => command): void {
  const present = withoutLayout(draft.read(place) ?? '');
  const missing = commands.filter((command) => !present.includes(withoutLayout(command)));
  if (missing.length === 0) return;
  const lines = missing.map((command) => `${adapt(command)} || exit`);
  draft.nextSteps.push(`Have ${place} run these shell commands:\n${lines.join('\n')}`);
}

export async function planGitHooks(context: InitContext): Promise<void> {
  const { draft, options, packageManager, config } = context;
  const { root } = draft;
  if (!options.gitHooks && !options.pipeline) return mendAudit(context, ourHooksPath(root) !== GIT_HOOKS_FOLDER);
  const toolchain = detectToolchain(draft, packageManager);
  const commands = gitHookCommands(toolchain, config);
  const checkout = findCheckout(root);
  const currentPath = await git(root, 'config', HOOKS_PATH);
  const shared = await findSharedHooksFolder(root);
  const areHooksOff = currentPath === '/dev/null';
  const manager = findHookManager(
    root,
    toolchain.manifest,
    shared ? undefined : checkout,
    shared || areHooksOff ? undefined : currentPath,
  );
  if (manager) {
    draft.notes.push(`The git hooks were left as they are, because ${manager.name} is in use.`);
    for (const name of GIT_HOOK_NAMES)
      askToAdd(draft, manager.placeOf(name), commands[name], (command) => standingAlone(command, root));
    return;
  }

  const path = ourHooksPath(root);
  for (const name of GIT_HOOK_NAMES) {
    const file = `${GIT_HOOKS_FOLDER}/${name}`;
    const text = draft.read(file);
    if (text !== undefined && !isUneditedGitHook(text)) {
      draft.notes.push(`${file} is your own, so it was left as it is.`);
      askToAdd(draft, file, commands[name]);
    } else if (commands[name].length === 0) {
      draft.remove(file);
    } else {
      const hook = renderGitHook(name, commands[name], path !== GIT_HOOKS_FOLDER);
      const isCurrent = !text?.includes('\r') && withoutLayout(text ?? '') === withoutLayout(hook);
      if (!isCurrent) draft.write(file, hook, { isExecutable: true });
    }
  }

  const lacking = [LINT_SCRIPTS, TEST_SCRIPTS].filter((names) => !findScript(toolchain, ...names));
  if (lacking.length > 0) {
    const scripts = lacking.map((names) => names.at(-1)).join(' or ');
    draft.notes.push(`The git hooks found no ${scripts} script. After adding one, run: ${HOOKCTL} init --git-hooks`);
  }
  if (process.platform === 'win32') {
    draft.nextSteps.push(`So that the hooks run on other systems too:\ngit add --chmod=+x ${GIT_HOOKS_FOLDER}`);
  }

  const setPath = `\n${setHooksPath(path)}`;
  if (!checkout) draft.nextSteps.push(`Once this folder is a git repository, switch its hooks on:${setPath}`);
  else if (shared) await adviseSharedHooks(draft, shared, path);
  else if (areHooksOff) draft.nextSteps.push(`${HOOKS_OFF}\ngit config --local ${HOOKS_PATH} ${shellQuote(path)}`);
  else if (!currentPath) draft.setGitConfig(HOOKS_PATH, path);
  if (!planInstallScript(draft, toolchain, path)) {
    draft.nextSteps.push(`git does not clone its config, so have each teammate run:${setPath}`);
  }
}

/** Hooks and workflows that are the user's stay, but they run a file that is about to go. */
function adviseOnCallers(draft: Draft): void {
  const hooks = GIT_HOOK_NAMES.flatMap((name) => [`${GIT_HOOKS_FOLDER}/${name}`, `.husky/${name}`]);
  const workflows = WORKFLOW_NAMES.map((name) => findWorkflow(draft, name).file);
  const callers = [...hooks, ...workflows, 'lefthook.yml'].filter((file) => draft.read(file)?.includes(ENTRY_FILE));
  if (callers.length === 0) return;
  draft.nextSteps.push(`Take the hookctl lines out of these files, where they would now fail:\n${callers.join('\n')}`);
}

export async function planGitHooksRemoval(draft: Draft): Promise<void> {
  const removed: string[] = GIT_HOOK_NAMES.filter((name) =>
    isUneditedGitHook(draft.read(`${GIT_HOOKS_FOLDER}/${name}`) ?? ''),
  );
  for (const name of removed) draft.remove(`${GIT_HOOKS_FOLDER}/${name}`);
  adviseOnCallers(draft);
  const folder = join(draft.root, GIT_HOOKS_FOLDER);
  // The hooks path still serves any hook that is the user's own.
  if (existsSync(folder) && readdirSync(folder).some((name) => !removed.includes(name))) return;
  const path = ourHooksPath(draft.root);
  planInstallScriptRemoval(draft, path);
  await planSharedHooksRemoval(draft);
  if ((await git(draft.root, 'config', '--local', HOOKS_PATH)) === path) draft.setGitConfig(HOOKS_PATH, undefined);
}
