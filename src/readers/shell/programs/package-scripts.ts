import { basename, dirname, join, resolve } from 'node:path';
import { ancestors } from '../../../project/root.ts';
import { shellQuote } from '../../../base/format.ts';
import { asRecord, asString } from '../../../base/records.ts';
import { isKnown } from '../analysis.ts';
import { statAt } from '../disk.ts';
import { matchFiles, wildcard } from '../files.ts';
import type { Scope } from '../scope.ts';
import { runShellText } from './shells.ts';
import { enterTask } from '../frames.ts';

export interface Package {
  folder: string;
  name: string;
  scripts: Record<string, unknown>;
  workspaces: unknown;
  nx?: unknown;
}

function readPackage(folder: string, { trace }: Scope): Package | undefined {
  const path = join(folder, 'package.json');
  if (!trace.isWritten(path) && !statAt(path)) return undefined;
  const text = trace.likelyText(path) ?? '';
  try {
    const { name, scripts, workspaces, nx } = asRecord(JSON.parse(text));
    return { folder, name: asString(name) ?? '', scripts: asRecord(scripts), workspaces, nx };
  } catch {
    trace.addBlindSpot(text, `${path} cannot be read as JSON`);
    return { folder, name: '', scripts: {}, workspaces: [] };
  }
}

export function nearestPackage(folder: string, scope: Scope): Package | undefined {
  for (const each of ancestors(folder)) {
    const found = readPackage(each, scope);
    if (found) return found;
  }
  return undefined;
}

/** The globs that a workspace root lists. pnpm's YAML file is a plain list of them. */
function memberGlobs(folder: string, scope: Scope): string[] {
  const { workspaces } = readPackage(folder, scope) ?? {};
  const listed = asRecord(workspaces).packages ?? workspaces;
  const yaml = scope.trace.fileText(join(folder, 'pnpm-workspace.yaml'))();
  const fromYaml = [...yaml.matchAll(/^[ \t]*-[ \t]*["']?([^"'\s#]+)/gm)].map((match) => match[1]);
  return [...(Array.isArray(listed) ? listed : []), ...fromYaml].filter((glob) => typeof glob === 'string');
}

/** The workspace's packages that the filters select. No filter, or one that is not understood, selects them all. */
export function workspacePackages(folder: string, filters: string[], scope: Scope): Package[] {
  const root = ancestors(folder).find((each) => memberGlobs(each, scope).length > 0) ?? folder;
  const wanted = filters.filter((filter) => !filter.startsWith('!'));
  const unwanted = filters.filter((filter) => /^![^\0![{]+$/.test(filter) && !filter.includes('...'));
  const manifests = memberGlobs(root, scope).flatMap((glob) => matchFiles(join(root, glob, 'package.json')));
  const selects = (member: Package, filter: string): boolean =>
    !isKnown(filter) ||
    /\.\.\.|[![{]/.test(filter) ||
    [member.name, basename(member.name)].some((name) => wildcard(filter).test(name)) ||
    wildcard(`${resolve(folder, filter)}/*`).test(`${member.folder}/`);
  return manifests
    .flatMap((manifest) => readPackage(dirname(manifest), scope) ?? [])
    .filter((member) => wanted.length === 0 || wanted.some((filter) => selects(member, filter)))
    .filter((member) => !unwanted.some((filter) => selects(member, filter.slice(1))));
}

/** Runs one script, if the package has it. */
export function runPackageScript(owner: Package, name: string, args: string[], scope: Scope): void {
  if (!isKnown(name))
    scope.trace.addBlindSpot(Object.values(owner.scripts).join('\n'), 'the name of the script is unknown');
  const body = Object.hasOwn(owner.scripts, name) ? asString(owner.scripts[name]) : undefined;
  if (body === undefined) return;
  const inside = { ...scope, cwd: owner.folder };
  const text = [body, ...args.map(shellQuote)].join(' ');
  enterTask(`package script ${owner.folder} ${name}`, args, inside, () =>
    runShellText(text, inside, `package script ${name}`),
  );
}

/** Runs a script with its `pre` and `post` scripts. */
export function runLifecycle(owner: Package, name: string, args: string[], scope: Scope): void {
  if (isKnown(name)) runPackageScript(owner, `pre${name}`, [], scope);
  runPackageScript(owner, name, args, scope);
  if (isKnown(name)) runPackageScript(owner, `post${name}`, [], scope);
}
