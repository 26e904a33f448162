import { ExitCode, UserError } from '../../base/errors.ts';
import type { Context } from '../../core/policy.ts';
import { closeEverywhere, grantOverride } from '../../policies/voice/override.ts';
import { reviewersOf } from '../../policies/voice/reviewers.ts';
import { findProject } from '../../project/root.ts';
import { print } from '../../base/terminal.ts';
import { openContext } from '../../agents/connect.ts';

function contextHere(): Promise<Context> {
  return openContext({ project: findProject('.'), cwd: process.cwd() });
}

export async function unlock(): Promise<ExitCode> {
  const context = await contextHere();
  if (reviewersOf(context).length === 0) {
    if (!context.project.isSetUp) throw new UserError('hookctl is not set up here. Run this inside the project.');
    print('No review gate is on in this project, so there is nothing to unlock.');
    return ExitCode.ok;
  }
  grantOverride(context);
  print("The review gates are open for the agent's next turn. The guide's banned phrases are still denied.");
  print(`To take that back: ${context.hint('reset')}`);
  return ExitCode.ok;
}

export async function reset(): Promise<ExitCode> {
  closeEverywhere(await contextHere());
  print('The review gates are closed in every conversation in this project.');
  return ExitCode.ok;
}
