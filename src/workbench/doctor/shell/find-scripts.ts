import { extname, isAbsolute, resolve } from 'node:path';
import type { ParsedScript, Word, WordPart } from 'unbash';
import { isOnPath } from '../../../base/is-on-path.ts';
import { homeFolder } from '../../../project/state/folders.ts';
import { destinationOf } from './streams.ts';
import { commandsIn, nodesIn, programOf, unwrapped, wordsOf, type Placed } from '../../../readers/shell/tree.ts';

/** A file that a hook's command runs. */
export interface ScriptUse {
  path: string;
  /** Missing where the file is run by itself, and so needs its run bit and a shebang. */
  interpreter?: string;
  /** The command checks that it is there, or has a way round it. */
  isOptional: boolean;
  /** It is looked for in whatever folder the hook is started in. */
  isRelative: boolean;
  isOutputHandled: boolean;
}

const INTERPRETER = /^((ba|da|z|k)?sh|python[\d.]*|node|tsx|ruby|perl|php|bun|deno|uv|pwsh|source|\.)$/;
const SCRIPT_EXTENSION = /^\.(sh|bash|zsh|py|[cm]?[jt]s|rb|pl|php|ps1)$/;
const INLINE_CODE = /^(-\w*c|-[emp]|--eval|--print|-Command)$/;
const TAKES_VALUE = /^(-\w*o|-[rWX]|--(require|import|loader|with|python|project|config|env-file))$/;

/** The file that a program and its arguments run. A word is missing where only the shell can know it. */
export function scriptIn([program, ...args]: (string | undefined)[]):
  { name: string; interpreter?: string } | undefined {
  if (program === undefined) return undefined;
  const interpreter = program.replace(/^.*\//, '');
  if (!INTERPRETER.test(interpreter)) {
    const isFile = program.includes('/') || (SCRIPT_EXTENSION.test(extname(program)) && !isOnPath(program));
    return isFile ? { name: program } : undefined;
  }
  for (const [index, word] of args.entries()) {
    const isShellFlag = interpreter.endsWith('sh') && word !== undefined && /^-[emp]$/.test(word);
    if (word === undefined || (INLINE_CODE.test(word) && !isShellFlag) || word === '--directory') return undefined;
    if (word.startsWith('-') || word === 'run' || TAKES_VALUE.test(args[index - 1] ?? '')) continue;
    if (INTERPRETER.test(word)) return scriptIn(args.slice(index));
    return word.includes('/') || SCRIPT_EXTENSION.test(extname(word)) ? { name: word, interpreter } : undefined;
  }
  return undefined;
}

/** A word's value, where it depends on nothing but the project's and the user's folders. */
function valueOf(word: Word, root: string): string | undefined {
  const variables = new Map([
    ['CLAUDE_PROJECT_DIR', root],
    ['HOME', homeFolder()],
  ]);
  const partValue = (part: WordPart): string | undefined => {
    if (part.type === 'DoubleQuoted') return joined(part.parts);
    if (part.type === 'SimpleExpansion') return variables.get(part.text.slice(1));
    if (part.type === 'CommandExpansion') return part.text === '$(git rev-parse --show-toplevel)' ? root : undefined;
    if (part.type !== 'ParameterExpansion')
      return part.type === 'Literal' || part.type === 'SingleQuoted' ? part.value : undefined;
    return !part.prefix && /^:?[-?]$/.test(part.operation?.operator ?? '-') ? variables.get(part.parameter) : undefined;
  };
  const joined = (parts: readonly WordPart[]): string | undefined => {
    const values = parts.map(partValue);
    return values.includes(undefined) ? undefined : values.join('');
  };
  const value = word.parts ? joined(word.parts) : word.value;
  return word.text.startsWith('~/') ? value?.replace('~', homeFolder) : value;
}

function isGuarded(script: ParsedScript, { node, parents }: Placed): boolean {
  const isCheck = (word: Word | undefined): boolean => ['[', 'test', 'command'].includes(programOf(word));
  const checks = [...nodesIn(script, 'TestUnary'), ...commandsIn(script).filter((each) => isCheck(each.node.name))];
  const isFallback = parents.some(
    (parent) =>
      parent.type === 'AndOr' &&
      parent.operators.some((operator, index) => operator === '||' && (parent.commands[index]?.end ?? 0) <= node.pos),
  );
  return isFallback || checks.some((check) => check.node.end <= node.pos);
}

export function findScripts(script: ParsedScript, root: string): ScriptUse[] {
  let cwd: string | undefined = root;
  let isAnchored = false;
  return commandsIn(script).flatMap((command) => {
    const [name, target] = wordsOf(command.node);
    if (name?.value === 'cd' || name?.value === 'pushd') {
      const folder = target && valueOf(target, root);
      isAnchored ||= isAbsolute(folder ?? '');
      cwd = cwd && folder ? resolve(cwd, folder) : undefined;
      return [];
    }
    const found = scriptIn(unwrapped(command.node).map((word) => valueOf(word, root)));
    if (!found || (cwd === undefined && !found.name.startsWith('/'))) return [];
    return {
      path: resolve(cwd ?? root, found.name),
      interpreter: found.interpreter,
      isRelative: !isAnchored && !isAbsolute(found.name),
      isOptional: isGuarded(script, command),
      isOutputHandled: destinationOf(command).kind !== 'hook',
    };
  });
}

interface InlineCode {
  code: string;
  /** Missing for another language. */
  shell?: string;
  isOutputHandled: boolean;
}

/** The code that a command line hands to another program, as in `bash -c '…'` or `node -e '…'`. */
export function inlineCode(script: ParsedScript): InlineCode[] {
  return commandsIn(script).flatMap((command) => {
    const [program, flag, code] = unwrapped(command.node);
    const start = `${programOf(program)} ${flag?.value}`;
    const isShell = /^(ba|da)?sh -\w*c$/.test(start);
    if (!code || !(isShell || /^python[\d.]* -c$|^node (-e|--eval)$/.test(start))) return [];
    const isLiteral = code.parts?.every((part) => part.type === 'SingleQuoted') ?? false;
    const literals = nodesIn(code, 'Literal').map((each) => each.node.value);
    if (!isLiteral && literals.join('') !== code.value) return [];
    return {
      code: code.value,
      shell: isShell ? programOf(program) : undefined,
      isOutputHandled: destinationOf(command).kind !== 'hook',
    };
  });
}
