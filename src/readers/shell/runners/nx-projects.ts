import { basename, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { asRecord, asString } from '../../../base/records.ts';
import { entriesAt } from '../disk.ts';
import { nearestPackage, workspacePackages, type Package } from '../programs/package-scripts.ts';
import type { Scope } from '../scope.ts';
import { readData } from './recipes.ts';

const MAX_DEPTH = 4;
const HOLDS_NO_PROJECT = /^(\.|(node_modules|dist|tmp|coverage|target|vendor)$)/;

export interface NxProject {
  name: string;
  folder: string;
  targets: Record<string, unknown>;
  /** Its scripts are targets too. */
  owner?: Package;
}

export const readJson = (path: string, scope: Scope): Record<string, unknown> => readData(path, parse, scope);

function projectFolders(folder: string, depth: number): string[] {
  const entries = entriesAt(folder);
  const isProject = entries.some(({ name }) => name === 'project.json');
  const isSearched = (name: string): boolean => !HOLDS_NO_PROJECT.test(name) && !(isProject && name === 'src');
  const inner = depth < MAX_DEPTH ? entries.filter((entry) => entry.isDirectory() && isSearched(entry.name)) : [];
  return [
    ...(isProject ? [folder] : []),
    ...inner.flatMap(({ name }) => projectFolders(join(folder, name), depth + 1)),
  ];
}

export function readNxProjects(root: string, scope: Scope): NxProject[] {
  const top = nearestPackage(root, scope);
  const packages = [...workspacePackages(root, [], scope), ...(top?.nx ? [top] : [])];
  const owners = new Map(packages.map((owner) => [owner.folder, owner]));
  return [...new Set([...projectFolders(root, 0), ...owners.keys()])].map((folder) => {
    const owner = owners.get(folder) ?? [nearestPackage(folder, scope)].find((each) => each?.folder === folder);
    const [inPackage, own] = [asRecord(owner?.nx), readJson(join(folder, 'project.json'), scope)];
    const name = asString(own.name) ?? asString(inPackage.name) ?? (owner?.name || basename(folder));
    return { name, folder, owner, targets: { ...asRecord(inPackage.targets), ...asRecord(own.targets) } };
  });
}
