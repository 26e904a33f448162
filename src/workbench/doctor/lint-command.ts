import { basename, isAbsolute, resolve } from 'node:path';
import { parse, type ParsedScript } from 'unbash';
import type { WiredHook } from '../../agents/claude/parse-hooks.ts';
import type { SettingsFile } from '../../agents/claude/settings.ts';
import { asRecord } from '../../base/records.ts';
import { splice } from '../../base/edit-json.ts';
import { packageRunner, type CodeContext, type CodeFault } from './code-faults.ts';
import type { Diagnosis } from './diagnosis.ts';
import { lintProgram } from './lint-program.ts';
import { lintScript } from './lint-script.ts';
import { findScripts, inlineCode, scriptIn } from './shell/find-scripts.ts';
import { exitsWith } from './shell/lint-exits.ts';
import { looseProjectPaths } from './shell/lint-quoting.ts';
import { lintShell, runnerIn } from './shell/lint-shell.ts';
import { missingProgram } from './shell/lint-programs.ts';

/** The host's flag, or a count of the hook's own. */
const WAY_OUT = /stop_?hook_?active|max_?(attempts|retries|iterations|blocks)/i;

function withQuotedProjectPaths(line: string, script: ParsedScript): string {
  const parts = looseProjectPaths(script).toSorted((a, b) => b.pos - a.pos);
  return parts.reduce((text, { pos, end }) => splice(text, pos, end, `"${text.slice(pos, end)}"`), line);
}

const toDiagnosis = ({ severity, code, message, fix }: CodeFault): Diagnosis => ({ severity, code, message, fix });

function lintLine(line: string, shell: string, outer: CodeContext, isForEveryProject: boolean): Diagnosis[] {
  const script = parse(line);
  const faults = lintShell(script, line, outer, shell).map(toDiagnosis);
  if (script.errors?.length) return faults;
  const context = { ...outer, isExitHandled: outer.isExitHandled || exitsWith(script, '2').length > 0 };
  for (const fault of faults) {
    if (fault.code !== 'unquoted-project-path' || line !== outer.hook.handler.command) continue;
    fault.repair = { kind: 'set', path: [...outer.hook.path, 'command'], value: withQuotedProjectPaths(line, script) };
  }
  return [
    ...faults,
    ...inlineCode(script).flatMap(({ code, shell: innerShell, isOutputHandled }) => {
      const inner = { ...context, isOutputHandled: context.isOutputHandled || isOutputHandled };
      return innerShell
        ? lintLine(code, innerShell, inner, isForEveryProject)
        : lintProgram(code, inner).map(toDiagnosis);
    }),
    ...findScripts(script, context.root).flatMap((use) => lintScript(use, context, isForEveryProject)),
  ];
}

/** With `args` there is no shell: only the braced form of the project's path is filled in. */
function lintWords(words: string[], context: CodeContext, isForEveryProject: boolean): Diagnosis[] {
  const { root } = context;
  const [program = '', flag = '', code] = words;
  if (/\b(ba|da)?sh$/.test(program) && /^-\w*c$/.test(flag) && code)
    return lintLine(code, basename(program), context, isForEveryProject);
  const runner = runnerIn(words);
  if (runner) return [toDiagnosis(packageRunner(runner, 0))];
  const missing = missingProgram(program, 0, context, true).map(toDiagnosis);
  const found = scriptIn(words.map((word) => word.replaceAll('${CLAUDE_PROJECT_DIR}', () => root)));
  if (!found || found.name.includes('${')) return missing;
  const use = {
    ...found,
    path: resolve(root, found.name),
    isRelative: !isAbsolute(found.name),
    isOptional: false,
    isOutputHandled: false,
  };
  return [...missing, ...lintScript(use, context, isForEveryProject)];
}

/** The faults in a hook's command and in the scripts that it runs. A finding with no file is about the command. */
export function lintCommand(hook: WiredHook, root: string, { scope, values }: SettingsFile): Diagnosis[] {
  const { command = '', args, shell } = hook.handler;
  if (!args && shell === 'powershell') return [];
  const environment = Object.keys(asRecord(values.env));
  const context: CodeContext = {
    hook,
    root,
    environment,
    isCommandLine: true,
    isExitHandled: false,
    isOutputHandled: false,
    codeRead: [],
  };
  const isForEveryProject = scope === 'user';
  const findings = args
    ? lintWords([command, ...args], context, isForEveryProject)
    : lintLine(command, 'sh', context, isForEveryProject);
  const hasWayOut = context.codeRead.some((code) => WAY_OUT.test(code));
  // Two readers may find one fault in the JSON.
  const firstRejection = findings.find(({ code }) => code === 'rejected-json');
  return findings.filter((each) =>
    each.code === 'endless-stop' ? !hasWayOut : each.code !== 'rejected-json' || each === firstRejection,
  );
}
