// Code in other languages cannot be followed. What it visibly starts is a blind spot, and what it visibly writes
// is a write with unknown text.
import { basename } from 'node:path';
import { statAt } from '../disk.ts';
import { likelyFolder, scriptPaths, targetsOf } from '../files.ts';
import { parseOptions, type OptionSyntax } from '../options.ts';
import { subshell, type Scope } from '../scope.ts';
import { editInPlace } from './editors.ts';
import { noteCode } from './guesses.ts';
import { nearestPackage, runPackageScript } from './package-scripts.ts';
import type { Call, Program } from './program.ts';

interface Language extends OptionSyntax {
  /** The options whose value is code. */
  code: string;
  /** Backticks run a command. */
  hasBackticks?: boolean;
}

const NODE_VALUES = '-r --require --import --loader --input-type --env-file --run -C --conditions';
const LANGUAGES: [RegExp, Language][] = [
  [/^(node|nodejs|tsx|ts-node|zx|deno)$/, { code: '-e -p -pe --eval --print', values: NODE_VALUES }],
  [/^(python[\d.]*|py)$/, { code: '-c', values: '-m -W -X' }],
  [/^perl$/, { code: '-e -E', joined: '-i -M -I -F', hasBackticks: true }],
  [/^ruby$/, { code: '-e', values: '-r -I', joined: '-i', hasBackticks: true }],
  [/^php$/, { code: '-r', values: '-d', hasBackticks: true }],
];

const STARTS_PROCESS =
  /\b(?:(?:exec\w{0,12}|spawn\w{0,4}|system|[pP]open\d?|passthru|shell_exec|Command|qx)(?=[(`{/]| ?["'])|subprocess|child_process|execa|simple-?[gG]it|git\.Repo)|\$`|%x/g;
const STATEMENT_LENGTH = 160;
/** Anything larger is a bundle, not a script that someone wrote to push with. */
const MAX_SCRIPT_BYTES = 200_000;

const TARGET = String.raw`(["'\x60][^"'\x60\n]{1,300}["'\x60]|\w{1,60})`;
const WRITE_CALLS = [
  String.raw`\b(?:(?:write|append)(?:Text)?File(?:Sync)?|(?:File|Bun)\.write|file_put_contents)\(\s*${TARGET}`,
  String.raw`\bopen\(\s*${TARGET}\s*,\s*(?:mode\s*=\s*)?["'](?:[wax]|r\+)`,
  String.raw`(?:\bPath\(|\b)${TARGET}\)?\.(?:write_(?:text|bytes)\(|open\(["'][wax])`,
  String.raw`\b(?:shutil\.(?:copy\w{0,4}|move)|os\.(?:rename|replace)|(?:copyFile|cp|rename)Sync)\([^,\n]{1,300}, ?${TARGET}`,
];
const REMOVE_CALLS = [String.raw`\b(?:os\.(?:remove|unlink)|rmtree|(?:rm|unlink)Sync)\(\s*${TARGET}`];

function noteWrites(code: string, scope: Scope): void {
  const assignments = code.matchAll(/\b(\w{1,60}) ?= ?(?:[\w.]{0,20}Path\()?["'`]([^"'`\n]{1,300})["'`]/g);
  const variables = new Map([...assignments].map(([, name, value]) => [name, value]));
  const pathsIn = (calls: string[]): string[] =>
    calls
      .flatMap((source) => [...code.matchAll(new RegExp(source, 'g'))])
      .flatMap(([, target = '']) =>
        targetsOf(/^\w/.test(target) ? (variables.get(target) ?? '') : target.slice(1, -1), scope),
      );
  for (const path of new Set(pathsIn(WRITE_CALLS))) scope.trace.addWrite(path, { kind: 'unknown', fragment: '' });
  for (const path of new Set(pathsIn(REMOVE_CALLS))) scope.trace.addWrite(path, { kind: 'remove' });
}

export function noteInlineCode(code: string, { program, scope }: Call, hasBackticks = false): void {
  if (/write|append|open|put_|Sync|shutil|os\./i.test(code)) noteWrites(code, scope);
  if (code.search(STARTS_PROCESS) === -1 && !(hasBackticks && code.includes('`'))) return;
  noteCode(code, code, `it is ${program} code that starts other programs`, scope);
}

function noteScriptFile(file: string, { scope }: Call): void {
  const [path] = scriptPaths(file, scope);
  if (!path || path.includes('node_modules') || (statAt(path)?.size ?? 0) > MAX_SCRIPT_BYTES) return;
  // Two scripts may name each other.
  if (scope.via.includes(file)) return;
  const code = (scope.trace.readScript(path) ?? '').replace(/^[ \t]*(\/\/|#|\/?\*).*/gm, '');
  const statements = [...code.matchAll(STARTS_PROCESS)].map(
    ({ index }) => code.slice(index, index + STATEMENT_LENGTH).split(/\)|;/)[0],
  );
  if (statements.length === 0) return;
  noteCode(code, statements.join('\n'), `${file} is not a shell script`, subshell(scope, file));
}

function interpret(language: Language, call: Call): void {
  const { program, scope } = call;
  const isDeno = program === 'deno';
  const args = isDeno ? call.args.flatMap((arg) => ({ eval: '-e', task: '--run', run: [] })[arg] ?? arg) : call.args;
  const syntax = { ...language, values: `${language.code} ${language.values}`, stopsAtOperand: true };
  const { operands, values, value, has } = parseOptions(args, syntax);
  const [file = '-', ...rest] = operands;
  const inline = values(...language.code.split(' '));
  const script = value('--run');

  if (language.joined && has('-i')) editInPlace(inline.length > 0 ? operands : rest, inline, scope);
  // In an edit, backticks are most likely Markdown.
  if (inline.length > 0) return noteInlineCode(inline.join('\n'), call, language.hasBackticks && !has('-i'));
  if (script !== undefined) {
    const owner = nearestPackage(likelyFolder(scope), scope);
    return owner && runPackageScript(owner, script, operands, scope);
  }
  if (has('-m', '--check', '--test', '--version')) return;
  if (/^hookctl(\.c?js)?$/.test(basename(file.replaceAll('\\', '/'))))
    scope.evaluator.invokeProgram(['hookctl', ...rest], subshell(scope));
  else if (file === '-') noteInlineCode(scope.stdin?.() ?? '', call, language.hasBackticks);
  else noteScriptFile(file, call);
}

export function interpreterNamed(name: string): Program | undefined {
  if (/^hookctl\.c?js$/.test(name))
    return ({ args, scope }) => scope.evaluator.invokeProgram(['hookctl', ...args], subshell(scope));
  const language = LANGUAGES.find(([pattern]) => pattern.test(name))?.[1];
  return language && ((call) => interpret(language, call));
}
