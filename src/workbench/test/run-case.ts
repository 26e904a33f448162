import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { HookEvent } from '../../agents/claude/events.ts';
import type { Handler } from '../../agents/claude/parse-hooks.ts';
import { combineEffects, readEffect, type Effect, type Reading } from '../../agents/claude/simulator/read-effect.ts';
import { runHandler, type Stage } from '../../agents/claude/simulator/run-handler.ts';
import type { SelectedHook } from '../../agents/claude/simulator/select-hooks.ts';
import { shellQuote } from '../../base/format.ts';
import { CANARY_VARIABLE, type TestCase } from './build-cases.ts';

export interface HookIdentity {
  file: string;
  line: number;
  type: string;
  /** The command, URL, prompt or tool. */
  hook: string;
}

export interface HookRun extends HookIdentity, Reading {
  exitCode: number | null;
  milliseconds: number;
  stdout: string;
  stderr: string;
}

export interface CaseResult {
  name: string;
  hooks: HookRun[];
  result: Effect;
}

function labelOf({ type, command, args = [], url, prompt, server, tool }: Handler): string {
  if (type === 'command') return [command, ...args.map(shellQuote)].join(' ');
  return type === 'mcp_tool' ? `${String(server)} ${String(tool)}` : String(url ?? prompt);
}

export function identify({ file, line, handler }: SelectedHook): HookIdentity {
  return { file, line, type: handler.type, hook: labelOf(handler) };
}

/** Sends one payload to all the hooks at once, as Claude Code does. */
export async function runCase(
  event: HookEvent,
  hooks: SelectedHook[],
  { name, text }: TestCase,
  stage: Stage,
): Promise<CaseResult> {
  async function runOne(hook: SelectedHook, index: number): Promise<HookRun> {
    const canary = join(stage.folder, `${name}-${index}`);
    const result = await runHandler(event, hook.handler, text, {
      ...stage,
      env: { ...stage.env, [CANARY_VARIABLE]: canary },
    });
    const reading = readEffect(event, hook.handler, result);
    if (existsSync(canary)) reading.error = "it ran the payload's text as shell code";
    const { exitCode = null, stdout, stderr } = result;
    return { ...identify(hook), exitCode, milliseconds: Math.round(result.milliseconds), stdout, stderr, ...reading };
  }
  const runs = await Promise.all(hooks.map(runOne));
  const result = combineEffects(runs);
  if (result.updatedInput && runs.filter((run) => run.updatedInput).length > 1) {
    for (const run of runs.filter((each) => each.updatedInput)) {
      run.warnings.push('Another hook rewrites the input too, and only one rewrite counts.');
    }
  }
  return { name, hooks: runs, result };
}
