import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../base/encoding.ts';
import { asRecord, asString } from '../base/records.ts';

export type PackageManager = 'npm' | 'pnpm' | 'yarn' | 'bun';

export const PACKAGE_MANAGERS: readonly string[] = ['npm', 'pnpm', 'yarn', 'bun'] satisfies PackageManager[];

export const LOCK_FILES: Record<string, PackageManager> = {
  'pnpm-lock.yaml': 'pnpm',
  'yarn.lock': 'yarn',
  'bun.lock': 'bun',
  'bun.lockb': 'bun',
  'package-lock.json': 'npm',
  'npm-shrinkwrap.json': 'npm',
};

/** The folder's package.json, or nothing when it has none that a package manager could read. */
export function readPackageJson(folder: string): Record<string, unknown> | undefined {
  try {
    const text = readText(join(folder, 'package.json'));
    return text === undefined ? undefined : asRecord(JSON.parse(text));
  } catch {
    return undefined;
  }
}

export function scriptOf(manifest: Record<string, unknown> | undefined, name: string): string | undefined {
  return asString(asRecord(manifest?.scripts)[name]);
}

export function dependsOn(manifest: Record<string, unknown> | undefined, name: string): boolean {
  return ['dependencies', 'devDependencies', 'optionalDependencies'].some((key) => name in asRecord(manifest?.[key]));
}

/** The package manager that `devEngines` asks for, as `pnpm init` writes it. */
export function devEngineOf(manifest: Record<string, unknown> | undefined): Record<string, unknown> {
  return asRecord([asRecord(manifest?.devEngines).packageManager].flat()[0]);
}

export function detectPackageManager(root: string): PackageManager {
  const manifest = readPackageJson(root);
  const declared = asString(manifest?.packageManager)?.split('@')[0] ?? devEngineOf(manifest).name;
  const locks = Object.entries(LOCK_FILES);
  const lock = locks.find(([, name]) => name === declared) ?? locks.find(([file]) => existsSync(join(root, file)));
  return lock?.[1] ?? 'npm';
}

/** What starts an installed package's program. `npx` refuses to run in a project whose `devEngines` names pnpm. */
export function programRunner(root: string): string {
  return detectPackageManager(root) === 'pnpm' ? 'pnpm exec' : 'npx';
}
