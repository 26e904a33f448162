import { setMaxListeners } from 'node:events';
import { loadConfig } from '../project/config/load-config.ts';
import { ExitCode, messageOf, UserError } from '../base/errors.ts';
import { ForgeError, type Forge } from './forge/forge.ts';
import { detectRemote } from '../project/branches.ts';
import { commandHint } from '../project/command-hint.ts';
import { findCheckout, findProject } from '../project/root.ts';
import type { Ending } from './ending.ts';
import { openRepository, type Repository } from './repository.ts';
import { Output } from './view/output.ts';
import { Watch, type Timing } from './watch.ts';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs a watcher so that every ending, also an error or a signal, closes with one line for the agent. */
export async function runWatcher(
  timing: Timing,
  watcher: (watch: Watch, root: string) => Promise<Ending>,
): Promise<ExitCode> {
  const output = new Output();
  const interruption = new AbortController();
  setMaxListeners(0, interruption.signal);
  const interrupt = (): void => interruption.abort();
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    const project = findProject(process.cwd());
    if (!findCheckout(project.root)) throw new UserError('This folder is not in a git repository.');
    const hint: Watch['hint'] = (command, ...args) => commandHint(project, process.cwd(), command, ...args);
    const watch = new Watch(output, interruption.signal, timing, await loadConfig(project), hint);
    const ending = await watcher(watch, project.root).catch((error: unknown) => watch.endingFor(error));
    output.close(ending.advice);
    return ending.exitCode;
  } catch (error) {
    for (const line of messageOf(error).split('\n')) output.say(line, 'warning');
    output.close('Tell the person that nothing was done, and show them the cause above.');
    return ExitCode.refused;
  } finally {
    // Ends the requests that are still under way.
    interrupt();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** Opens the named remote, or else the project's own. */
export async function connect(watch: Watch, root: string, named?: string): Promise<Repository> {
  const remote = named ?? (await detectRemote(root, watch.config));
  const repository = await openRepository(root, watch.config, remote, watch.transport, watch.unattendedSignal('read'));
  const { access } = repository;
  if (access.kind !== 'unknown') {
    watch.output.hide(access.token?.value);
    watch.tokenAdvice = access.tokenAdvice;
  } else if (access.isMistake) throw watch.stop(access.reason);
  return repository;
}

/** What a refusal of the first request says about the token. Any other error is passed on. */
export function tokenProblem(error: unknown, { access }: Repository, forge: Forge): unknown {
  if (!(error instanceof ForgeError) || error.kind !== 'refusal' || access.kind === 'unknown') return error;
  const token = `the token from ${access.token?.source}`;
  return new UserError(
    error.status === 401
      ? `${forge.name} rejected ${token} (${error.message}). ${access.tokenAdvice}`
      : `${forge.name} does not show ${access.repo} to ${token} (${error.message}). ` +
          `Check the name, and that the token has ${forge.permissions.read}.`,
  );
}
