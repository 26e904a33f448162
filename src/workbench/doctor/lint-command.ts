import { resolve } from 'node:path';
import { parse, type ParsedScript } from 'unbash';
import type { WiredHook } from '../../agents/claude/parse-hooks.ts';
import { splice } from '../../base/edit-json.ts';
import { packageRunner, type CodeFault } from './code-faults.ts';
import type { Diagnosis } from './diagnosis.ts';
import { lintProgram } from './lint-program.ts';
import { lintScript } from './lint-script.ts';
import { findScripts, inlineCode, scriptIn } from './shell/find-scripts.ts';
import { exitsWith } from './shell/lint-exits.ts';
import { looseProjectPaths } from './shell/lint-quoting.ts';
import { lintShell, runnerIn, type CodeContext } from './shell/lint-shell.ts';

function withQuotedProjectPaths(line: string, script: ParsedScript): string {
  const parts = looseProjectPaths(script).toSorted((a, b) => b.pos - a.pos);
  return parts.reduce((text, { pos, end }) => splice(text, pos, end, `"${text.slice(pos, end)}"`), line);
}

const toDiagnosis = ({ severity, code, message, fix }: CodeFault): Diagnosis => ({ severity, code, message, fix });

function lintLine(line: string, outer: CodeContext, isForEveryProject: boolean): Diagnosis[] {
  const script = parse(line);
  const faults = lintShell(script, line, outer).map(toDiagnosis);
  if (script.errors?.length) return faults;
  const context = { ...outer, isExitHandled: outer.isExitHandled || exitsWith(script, '2').length > 0 };
  for (const fault of faults) {
    if (fault.code !== 'unquoted-project-path' || line !== outer.hook.handler.command) continue;
    fault.repair = { kind: 'set', path: [...outer.hook.path, 'command'], value: withQuotedProjectPaths(line, script) };
  }
  return [
    ...faults,
    ...inlineCode(script).flatMap(({ code, isShell, isOutputHandled }) => {
      const inner = { ...context, isOutputHandled: context.isOutputHandled || isOutputHandled };
      return isShell ? lintLine(code, inner, isForEveryProject) : lintProgram(code, inner).map(toDiagnosis);
    }),
    ...findScripts(script, context.root).flatMap((use) => lintScript(use, context, isForEveryProject)),
  ];
}

/** With `args` there is no shell: only the braced form of the project's path is filled in. */
function lintWords(words: string[], context: CodeContext, isForEveryProject: boolean): Diagnosis[] {
  const { root } = context;
  const [program = '', flag = '', code] = words;
  if (/\b(ba|da)?sh$/.test(program) && /^-\w*c$/.test(flag) && code) return lintLine(code, context, isForEveryProject);
  const runner = runnerIn(words);
  if (runner) return [toDiagnosis(packageRunner(runner, 0))];
  const found = scriptIn(words.map((word) => word.replaceAll('${CLAUDE_PROJECT_DIR}', () => root)));
  if (!found || found.name.includes('${')) return [];
  const use = { ...found, path: resolve(root, found.name), isOptional: false, isOutputHandled: false };
  return lintScript(use, context, isForEveryProject);
}

/** The faults in a hook's command and in the scripts that it runs. A finding with no file is about the command. */
export function lintCommand(hook: WiredHook, root: string, isForEveryProject: boolean): Diagnosis[] {
  const { command = '', args, shell } = hook.handler;
  const context = { hook, root, isExitHandled: false, isOutputHandled: false };
  if (args) return lintWords([command, ...args], context, isForEveryProject);
  return shell === 'powershell' ? [] : lintLine(command, context, isForEveryProject);
}
