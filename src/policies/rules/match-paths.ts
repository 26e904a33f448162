import { existsSync, lstatSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { UserError } from '../../base/errors.ts';
import type { ToolAction, Write } from '../../core/action.ts';
import { locateFile, type Project } from '../../project/root.ts';
import { shown, type Run } from '../../readers/shell/analysis.ts';
import { hasWildcard, matchFiles } from '../../readers/shell/files.ts';
import { parseOptions } from '../../readers/shell/options.ts';
import { asString } from '../../base/records.ts';
import { readArguments } from './read-arguments.ts';
import { resolveToolPath } from '../../project/tool-path.ts';
import type { TargetMatcher } from '../../project/path-matcher.ts';

/** A file that a call writes, reads or names. */
export type Target = Pick<Write, 'path' | 'file'> & Partial<Write>;

const MAX_FOLDER_ENTRIES = 50_000;
const PATH_FIELDS = ['file_path', 'notebook_path', 'path', 'paths', 'source', 'destination'];
const READERS = /^(cat|head|tail|less|more|bat|nl|tac|strings|xxd|od|base64|cut|sort|diff|cp|source|\.|Get-Content)$/i;
/** Their first operand is a pattern or a script. */
const SEARCHERS = /^([ef]?grep|rg|sed|awk|jq)$/;

function locate(project: Project, cwd: string, name: string): Target {
  const path = resolveToolPath(cwd, name);
  return { path, file: locateFile(project, path) };
}

const MAX_NAME_LENGTH = 1024;
const couldBePath = (word: string): boolean => word.length <= MAX_NAME_LENGTH && !/^$|\n/.test(word);

/** The files that a tool other than the shell and the editing tools is pointed at. */
export function inputTargets({ input }: ToolAction, project: Project, cwd: string): Target[] {
  const names = PATH_FIELDS.flatMap((field) => input[field]).flatMap((value) => asString(value) ?? []);
  return names.filter(couldBePath).map((name) => locate(project, cwd, name));
}

function searchedFiles(args: string[]): string[] {
  const { operands, has } = parseOptions(args, { values: '-e -f -A -B -C -m -g -t --regexp --glob' });
  return has('-e', '-f', '--regexp') ? operands : operands.slice(1);
}

/** The files that a program's arguments may name. */
export function argumentTargets({ program, args, cwd }: Run, project: Project, start: string): Target[] {
  const operands = readArguments(program, args).filter(({ role }) => role === 'operand' || role === 'either');
  const names = SEARCHERS.test(program) ? searchedFiles(args) : operands.map(({ word }) => word);
  return names.filter(couldBePath).flatMap((name) => {
    const target = locate(project, cwd ?? start, shown(name));
    const matches = hasWildcard(name) ? matchFiles(target.path) : [];
    return matches.length > 0 ? matches.map((path) => locate(project, start, path)) : target;
  });
}

export function readsFiles({ program }: Run): boolean {
  return READERS.test(program) || SEARCHERS.test(program);
}

/** The first covered file in a folder that is about to be removed. */
export function coveredFileIn(folder: Target, isCovered: TargetMatcher): Target | undefined {
  const isFolder = existsSync(folder.path) && lstatSync(folder.path).isDirectory();
  const queue = isFolder && !folder.file?.relative.split('/').includes('node_modules') ? [folder] : [];
  let count = 0;
  for (const { path, file, change } of queue) {
    for (const entry of readdirSync(path, { withFileTypes: true })) {
      if (++count > MAX_FOLDER_ENTRIES) throw new UserError(`the folder has over ${MAX_FOLDER_ENTRIES} files to check`);
      const inside = (name: string): string => (name ? `${name}/${entry.name}` : entry.name);
      const target = {
        path: join(path, entry.name),
        file: file && { ...file, relative: inside(file.relative), names: file.names.map(inside) },
        change,
      };
      if (isCovered(target)) return target;
      if (entry.isDirectory() && entry.name !== 'node_modules' && entry.name !== '.git') queue.push(target);
    }
  }
  return undefined;
}
