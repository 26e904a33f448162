import { LOCK_FILES, scriptOf, type PackageManager } from '../../project/package-json.ts';
import { ENTRY_FILE } from '../../project/paths.ts';
import type { Draft } from '../draft.ts';
import { parseJson } from '../../base/parse-json.ts';
import { asRecord, asString } from '../../base/records.ts';

export const HOOKCTL = `node ${ENTRY_FILE}`;
/** What `npm init` writes as the test script. It always fails. */
export const NO_TESTS = 'no test specified';

/** How a project installs, audits and runs things. */
export interface Toolchain {
  manager: PackageManager;
  /** From package.json's `packageManager`, which the set-up tools read for themselves. */
  declaredVersion: string | undefined;
  isModernYarn: boolean;
  manifest: Record<string, unknown>;
  hasLockFile: boolean;
  install: string;
  /** Fails on a high or critical advisory in what is shipped. */
  audit: string;
  /** Runs a dependency's program, and never fetches one. */
  exec: string;
}

const COMMANDS = {
  npm: { install: 'npm ci', audit: 'npm audit --omit=dev --audit-level=high', exec: 'npx --no --' },
  pnpm: { install: 'pnpm install --frozen-lockfile', audit: 'pnpm audit --prod --audit-level=high', exec: 'pnpm exec' },
  bun: { install: 'bun install --frozen-lockfile', audit: 'bun audit --prod --audit-level=high', exec: 'bun run' },
  yarn: {
    install: 'yarn install --frozen-lockfile',
    // Yarn 1 exits with a mask of the severities that it found, whatever --level says: 2 to 7 is moderate at worst.
    audit: 'yarn audit --groups dependencies --level high || case $? in [2-7]) ;; *) exit 1 ;; esac',
    exec: 'yarn run',
  },
  modernYarn: {
    install: 'yarn install --immutable',
    audit: 'yarn npm audit --all --recursive --environment production --severity high',
    exec: 'yarn run',
  },
};

export function readJson(draft: Draft, name: string): Record<string, unknown> {
  return asRecord(parseJson(draft.read(name) ?? '', name));
}

export function detectToolchain(draft: Draft, manager: PackageManager): Toolchain {
  const manifest = readJson(draft, 'package.json');
  const declaredVersion = asString(manifest.packageManager)?.split('@')[1];
  const isModernYarn =
    manager === 'yarn' &&
    (declaredVersion ? !declaredVersion.startsWith('1.') : /^__metadata:/m.test(draft.read('yarn.lock') ?? ''));
  const hasLockFile = Object.keys(LOCK_FILES).some((name) => draft.read(name) !== undefined);
  const commands = COMMANDS[isModernYarn ? 'modernYarn' : manager];
  return { manager, declaredVersion, isModernYarn, manifest, hasLockFile, ...commands };
}

/** The first of these scripts that the project has. */
export function findScript({ manifest }: Toolchain, ...names: string[]): string | undefined {
  return names.find((name) => !(scriptOf(manifest, name) || NO_TESTS).includes(NO_TESTS));
}

export const LINT_SCRIPTS = ['lint'];
export const TEST_SCRIPTS = ['test:ci', 'test'];
export const ACCESSIBILITY_SCRIPTS = ['a11y', 'test:a11y', 'accessibility', 'test:accessibility'];

/** The first version in a version or a range, as a number that sorts: 22.11 is 22.011. */
export function versionIn(text: string | undefined): number | undefined {
  const [, major, minor] = /(\d+)(?:\.(\d+))?/.exec(text ?? '') ?? [];
  // A bare major is installed as its newest release.
  return major === undefined ? undefined : Number(major) + Number(minor ?? 999) / 1000;
}
