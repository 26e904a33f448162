import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { messageOf } from '../../../base/errors.ts';
import { runProgram, type ProgramResult } from '../../../base/run-program.ts';
import { asArray, asRecord } from '../../../base/records.ts';
import type { HookEvent } from '../events.ts';
import type { Handler } from '../parse-hooks.ts';
import { TRANSCRIPT_FILE } from './sample-payload.ts';
import type { SettingsFile } from '../settings.ts';

export type HandlerResult = Omit<ProgramResult, 'output'>;

/** Where hooks run: in the real project, with everything that they remember kept in a folder that is thrown away. */
export interface Stage {
  root: string;
  /** Where the agent's shell is. */
  cwd: string;
  folder: string;
  env: NodeJS.ProcessEnv;
}

const TRANSCRIPT = [
  { type: 'user', message: { role: 'user', content: 'Add a login page' } },
  { type: 'assistant', message: { role: 'assistant', content: [{ type: 'text', text: 'The change is made.' }] } },
];

export async function withStage<T>(root: string, files: SettingsFile[], use: (stage: Stage) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'hookctl-'));
  const fromSettings = files.flatMap((file) => (file.isDropped ? [] : Object.entries(asRecord(file.values.env))));
  const env = {
    ...process.env,
    ...Object.fromEntries(fromSettings.map(([name, value]) => [name, String(value)])),
    CLAUDECODE: '1',
    CLAUDE_PROJECT_DIR: root,
    CLAUDE_ENV_FILE: join(folder, 'env.sh'),
    HOOKCTL_STATE_DIR: join(folder, 'state'),
  };
  try {
    writeFileSync(join(folder, TRANSCRIPT_FILE), TRANSCRIPT.map((entry) => `${JSON.stringify(entry)}\n`).join(''));
    return await use({ root, cwd: root, folder, env });
  } finally {
    rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

export function timeoutOf(event: HookEvent, handler: Handler): number {
  const usual: Partial<Record<HookEvent, number>> = { SessionEnd: 1.5, UserPromptSubmit: 30 };
  // A timer cannot hold much more than 24 days.
  return Math.min(handler.timeout ?? usual[event] ?? 600, 86_400);
}

function commandWords({ command = '', args, shell }: Handler, { root }: Stage): string[] {
  const isWindows = process.platform === 'win32';
  const inShell = shell === 'powershell' ? ['pwsh', '-NoProfile', '-Command'] : [isWindows ? 'bash' : '/bin/sh', '-c'];
  return args
    ? [command, ...args].map((word) => word.replaceAll('${CLAUDE_PROJECT_DIR}', () => root))
    : [...inShell, command];
}

async function post(handler: Handler, input: string, { env }: Stage, timeoutSeconds: number): Promise<HandlerResult> {
  const expand = (value: unknown): string =>
    String(value).replace(/\$\{?(\w+)\}?/g, (_, name: string) =>
      asArray(handler.allowedEnvVars).includes(name) ? (env[name] ?? '') : '',
    );
  const headers = Object.entries(asRecord(handler.headers)).map(([name, value]) => [name, expand(value)]);
  const started = performance.now();
  const result = (fields: Partial<HandlerResult>): HandlerResult => {
    return { kind: 'exited', stdout: '', stderr: '', milliseconds: performance.now() - started, ...fields };
  };
  try {
    const response = await fetch(String(handler.url), {
      method: 'POST',
      body: input,
      headers: { 'content-type': 'application/json', ...Object.fromEntries(headers) },
      redirect: 'manual',
      signal: AbortSignal.timeout(Math.ceil(timeoutSeconds * 1000)),
    });
    const stdout = await response.text();
    return result(response.ok ? { exitCode: 0, stdout } : { kind: 'not-started', stderr: `HTTP ${response.status}` });
  } catch (error) {
    const { name, cause } = error as Error;
    return result(
      name === 'TimeoutError' ? { kind: 'timed-out' } : { kind: 'not-started', stderr: messageOf(cause ?? error) },
    );
  }
}

/** Runs a `command` or `http` handler as Claude Code does. */
export async function runHandler(
  event: HookEvent,
  handler: Handler,
  input: string,
  stage: Stage,
): Promise<HandlerResult> {
  const timeoutSeconds = timeoutOf(event, handler);
  if (handler.type === 'http') return post(handler, input, stage, timeoutSeconds);
  const words = commandWords(handler, stage);
  const { output, ...result } = await runProgram({
    words,
    input,
    timeoutSeconds,
    cwd: stage.cwd,
    env: stage.env,
    preferLocal: false,
  });
  return result.kind === 'not-started' ? { ...result, stderr: output } : result;
}
