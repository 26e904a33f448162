import { openContext } from '../../agents/connect.ts';
import { ExitCode, UserError } from '../../base/errors.ts';
import { oneLine } from '../../base/format.ts';
import { print } from '../../base/terminal.ts';
import { PAUSES, timeLeft } from '../../core/pauses.ts';
import type { Context } from '../../core/policy.ts';
import { POLICIES } from '../../policies/table.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { findProject } from '../../project/root.ts';
import { runtimeStatus } from '../../project/runtime-status.ts';

const PAUSABLE = POLICIES.filter(({ isAlwaysOn }) => !isAlwaysOn).map(({ name }) => name);

async function contextFor(gates: string[]): Promise<Context> {
  const unknown = gates.find((gate) => !PAUSABLE.includes(gate));
  if (unknown !== undefined) {
    throw new UserError(`"${oneLine(unknown, 60)}" cannot be paused. The gates that can are: ${PAUSABLE.join(', ')}.`);
  }
  const project = findProject('.');
  if (!project.isSetUp) throw new UserError('hookctl is not set up here. Run this inside the project.');
  return openContext({ project, cwd: process.cwd() });
}

export async function pause(gates: string[], milliseconds: number): Promise<ExitCode> {
  const context = await contextFor(gates);
  const locked = gates.find((gate) => context.config.locked.includes(gate));
  if (locked) {
    throw new UserError(`${locked} is locked: "locked" in ${CONFIG_FILE} lists it. Nothing was paused.`);
  }
  const until = Date.now() + milliseconds;
  for (const gate of new Set(gates)) {
    context.state.update(PAUSES, (pauses) => (pauses.until[gate] = until));
    context.log({ kind: 'paused', policy: gate, subject: `until ${new Date(until).toISOString()}` });
    print(`${gate} is paused for ${timeLeft(until)}, for you, in this project.`);
  }
  print(`To end that sooner: ${context.hint('resume')}`);
  const runtime = runtimeStatus(context.project);
  if (runtime.kind === 'outdated') {
    print(`The hooks here run hookctl ${runtime.version}, which may not heed a pause. \`hookctl init\` upgrades them.`);
  }
  return ExitCode.ok;
}

/** With no names, all of them. */
export async function resume(gates: string[]): Promise<ExitCode> {
  const context = await contextFor(gates);
  const isMeant = (gate: string): boolean => gates.length === 0 || gates.includes(gate);
  context.state.update(PAUSES, (pauses) => {
    pauses.until = Object.fromEntries(Object.entries(pauses.until).filter(([gate]) => !isMeant(gate)));
  });
  const resumed = [...context.pauses.keys()].filter(isMeant);
  for (const gate of resumed) context.log({ kind: 'resumed', policy: gate });
  print(resumed.length > 0 ? `No longer paused: ${resumed.join(', ')}.` : 'There was no such pause to end.');
  return ExitCode.ok;
}
