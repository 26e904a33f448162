import { join } from 'node:path';
import { readText } from '../../base/encoding.ts';
import { asRecord, asString } from '../../base/records.ts';
import { statOf } from '../../base/stat-of.ts';
import { dependsOn, readPackageJson } from '../../project/package-json.ts';
import { ancestors, findCheckout } from '../../project/root.ts';

export interface ToolFile {
  path: string;
  text: string;
}

/** The project's folder, then those above it in its repository, where a monorepo keeps its tools. */
export function foldersOf(root: string): string[] {
  const top = findCheckout(root)?.top ?? root;
  return ancestors(root).filter((folder) => folder.length >= top.length);
}

/** The files of these names in those folders, the nearest first. */
export function findToolFiles(root: string, names: string[]): ToolFile[] {
  const paths = foldersOf(root).flatMap((folder) => names.map((name) => join(folder, name)));
  return paths.filter((path) => statOf(path)?.isFile()).map((path) => ({ path, text: readText(path) ?? '' }));
}

export const usesPackage = (root: string, name: string): boolean =>
  foldersOf(root).some((folder) => dependsOn(readPackageJson(folder), name));

/** The commands in the package scripts of one folder that run a program. */
export function commandsIn(folder: string, program: string): string[] {
  const scripts = Object.values(asRecord(readPackageJson(folder)?.scripts));
  const commands = scripts.flatMap((script) => asString(script)?.split(/&&|\|\||;/) ?? []);
  return commands.filter((command) => command.split(/[\s/@]/).includes(program));
}

export const commandsRunning = (root: string, program: string): string[] =>
  foldersOf(root).flatMap((folder) => commandsIn(folder, program));

/** The entries that have a value, so that spreading them overrides only those. */
export function given<T extends object>(fields: T): Partial<{ [Key in keyof T]: NonNullable<T[Key]> }> {
  return Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as never;
}
