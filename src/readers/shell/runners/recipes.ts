// What the task runners share.
import { dirname, join } from 'node:path';
import { messageOf } from '../../../base/errors.ts';
import { asRecord } from '../../../base/records.ts';
import { ancestors } from '../../../project/root.ts';
import { UNKNOWN } from '../analysis.ts';
import { statAt } from '../disk.ts';
import { pathOf } from '../files.ts';
import { runShellText } from '../programs/shells.ts';
import { subshell, type Scope } from '../scope.ts';

export const isFile = (path: string, { trace }: Scope): boolean =>
  trace.isWritten(path) || (statAt(path)?.isFile() ?? false);

/** The first of the files that is in one of the folders. */
export function firstFile(folders: string[], names: string[], scope: Scope): string | undefined {
  return folders.flatMap((folder) => names.map((name) => join(folder, name))).find((path) => isFile(path, scope));
}

export const nearestFile = (folder: string, names: string[], scope: Scope): string | undefined =>
  firstFile(ancestors(folder), names, scope);

/** A path that one file names, from its own folder. */
export const besideFile = (file: string, path: string): string => pathOf(path, dirname(file)) ?? dirname(file);

/** A file that cannot be parsed is a blind spot, and holds nothing. */
export function readData(path: string, parse: (text: string) => unknown, { trace }: Scope): Record<string, unknown> {
  const text = trace.likelyText(path);
  try {
    return text === undefined ? {} : asRecord(parse(text));
  } catch (error) {
    trace.addBlindSpot(text ?? '', `${path} cannot be read (${messageOf(error)})`);
    return {};
  }
}

/** One value or several. */
export const listOf = (value: unknown): unknown[] => (value === undefined || value === null ? [] : [value].flat());

export const textsOf = (value: unknown): string[] => listOf(value).filter((each) => typeof each === 'string');

/** A value that is worked out when the task runs, such as a command's output, is unknown. */
export const scalarOf = (value: unknown): string =>
  typeof value === 'object' && value ? UNKNOWN : String(value ?? '');

export function withEnv(scope: Scope, entries: Iterable<[string, string]>): Scope {
  return { ...scope, env: new Map([...scope.env, ...entries]) };
}

/** Follows a recipe's text, which a shebang may give to another language. `args` starts with `$0`. */
export function runRecipe(text: string, scope: Scope, step: string, args?: string[]): void {
  const interpreter = /^#!(.*)/.exec(text)?.[1];
  if (interpreter === undefined || /\b(ba|da|z|k)?sh\b/.test(interpreter)) {
    runShellText(text, scope, step, args);
    return;
  }
  const program = /\b(python|node|deno|ruby|perl|php)/.exec(interpreter)?.[1] ?? 'python';
  scope.evaluator.invokeProgram([program, '-'], { ...subshell(scope, step), stdin: () => text });
}

/** Whether a name, where it is not known, leaves nothing to follow. All the recipes are then a blind spot. */
export function isUnknownName(name: string, file: string, { trace }: Scope): boolean {
  if (!name.includes(UNKNOWN)) return false;
  trace.addBlindSpot(trace.likelyText(file) ?? '', 'the name of the task is unknown');
  return true;
}
