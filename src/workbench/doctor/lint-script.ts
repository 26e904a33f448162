import { accessSync, constants } from 'node:fs';
import { extname } from 'node:path';
import { parse } from 'unbash';
import { relativeTo } from '../../project/root.ts';
import { statOf } from '../../base/stat-of.ts';
import { decode, readBytes } from '../../base/encoding.ts';
import { positionAt, shellQuote } from '../../base/format.ts';
import type { CodeContext, CodeFault } from './code-faults.ts';
import type { Diagnosis } from './diagnosis.ts';
import { lintProgram } from './lint-program.ts';
import type { ScriptUse } from './shell/find-scripts.ts';
import { lintShell } from './shell/lint-shell.ts';
import { missingProgram } from './shell/lint-programs.ts';
import type { WiredHook } from '../../agents/claude/parse-hooks.ts';

/** A larger file is a program or a bundle, not a script that someone edits. */
const MAX_SCRIPT_BYTES = 200_000;
const MAX_LINE_LENGTH = 2000;
const hasRunBits = process.platform !== 'win32';

const INTERPRETERS: Record<string, string> = { '.py': 'python3', '.js': 'node', '.mjs': 'node', '.cjs': 'node' };

const RELATIVE_PATH: Diagnosis = {
  severity: 'warning',
  code: 'relative-script',
  message: "Hooks run where the agent's shell is, so after a cd this script is not found, and the hook is off.",
  fix: 'Start its path with "${CLAUDE_PROJECT_DIR}"/.',
};

/** At the very start, the agent has not yet moved. */
const followsAgent = ({ event, matcher }: WiredHook): boolean =>
  event !== 'Setup' && !(event === 'SessionStart' && matcher === 'startup');

function may(path: string, permission: number): boolean {
  try {
    accessSync(path, permission);
    return true;
  } catch {
    return false;
  }
}

function lintStart(bytes: Buffer, { path, interpreter }: ScriptUse, runsIn: string): CodeFault[] {
  const { text, encoding } = decode(bytes);
  const fault = (severity: CodeFault['severity'], code: string, message: string, fix: string): CodeFault[] => [
    { offset: 0, severity, code, message, fix },
  ];
  const isMisread = encoding.startsWith('utf16') || /^.*\r\n/.test(text) || (encoding === 'utf8-bom' && !interpreter);
  if (hasRunBits && isMisread && (!interpreter || runsIn.endsWith('sh'))) {
    const message = 'The script has Windows line ends or a byte-order mark, which the system misreads.';
    return fault('error', 'script-encoding', message, 'Save it as plain UTF-8 with LF line ends.');
  }
  if (interpreter || text.startsWith('#!')) return [];
  const needed = INTERPRETERS[extname(path)];
  const message = 'The script has no shebang, so /bin/sh runs it, whatever its language.';
  return fault(
    needed ? 'error' : 'warning',
    'no-shebang',
    message,
    `Make "#!/usr/bin/env ${needed ?? 'bash'}" its first line.`,
  );
}

/** zsh has syntax that Bash lacks, and does not split variables into words. */
const holdsInZsh = ({ code }: CodeFault): boolean =>
  code !== 'shell-syntax' && code !== 'missing-program' && !code.startsWith('unquoted');

function lintContent(use: ScriptUse, file: string, context: CodeContext): Diagnosis[] {
  const bytes = readBytes(use.path) ?? Buffer.alloc(0);
  const text = decode(bytes).text.replaceAll('\r\n', '\n');
  if (text.includes('\0')) return [];
  const shebang = /^#!.*?\b(python|node|uv|bun|deno|\w*sh)[\d.]*\b/.exec(text)?.[1];
  const runsIn =
    use.interpreter ?? (text.startsWith('#!') ? (shebang ?? '') : (INTERPRETERS[extname(use.path)] ?? 'sh'));
  const faults = lintStart(bytes, use, runsIn);
  const starter = use.interpreter ? undefined : /^#!\S*env +(?:-S +)?(\S+)/.exec(text)?.[1];
  if (starter) faults.push(...missingProgram(starter, 0, context, true));
  const isShell = /^((ba|da)?sh|source|\.)$/.test(runsIn);
  const isProgram =
    /^(python|node|uv|bun|deno|tsx)/.test(runsIn) && text.split('\n').every((line) => line.length < MAX_LINE_LENGTH);
  if (isShell) faults.push(...lintShell(parse(text), text, context, runsIn));
  else if (runsIn === 'zsh') faults.push(...lintShell(parse(text), text, context, runsIn).filter(holdsInZsh));
  else if (isProgram) faults.push(...lintProgram(text, context));
  return faults.map(({ offset, ...fault }) => ({ ...fault, file, line: positionAt(text, offset).line }));
}

/** Reads a script that a hook runs, without running it. A finding with no file is about the hook's command. */
export function lintScript(use: ScriptUse, context: CodeContext, isForEveryProject: boolean): Diagnosis[] {
  const { path, interpreter, isOptional } = use;
  const inProject = relativeTo(context.root, path);
  const name = inProject ?? path;
  const stats = statOf(path);
  if (!stats?.isFile()) {
    // Interpreters find these themselves: a package's folder, or a name without its extension.
    const isResolved = interpreter !== undefined && !interpreter.endsWith('sh') && (stats ?? statOf(`${path}.js`));
    if (isOptional || isResolved) return [];
    const severity = isForEveryProject && inProject ? 'warning' : 'error';
    const fix = 'Correct the path, restore the file, or remove the hook.';
    return [{ severity, code: 'missing-script', message: `The hook runs ${name}, but there is no such file.`, fix }];
  }
  const findings = use.isRelative && followsAgent(context.hook) ? [{ ...RELATIVE_PATH }] : [];
  if (hasRunBits && !interpreter && !may(path, constants.X_OK)) {
    const message = `${name} is not executable, so the hook cannot start.`;
    const repair = inProject ? ({ kind: 'run-bit', path } as const) : undefined;
    findings.push({
      severity: 'error',
      code: 'not-executable',
      message,
      fix: `Run: chmod +x ${shellQuote(name)}`,
      repair,
    });
  }
  const isHandWritten =
    stats.size <= MAX_SCRIPT_BYTES && !/(^|\/)(node_modules|\.?venv)\/|^\/(usr|bin|opt)\//.test(name);
  if (isHandWritten && may(path, constants.R_OK)) {
    findings.push(
      ...lintContent(use, name, { ...context, isCommandLine: false, isOutputHandled: use.isOutputHandled }),
    );
  }
  return findings;
}
