import { devEngineOf, LOCK_FILES, scriptOf, type PackageManager } from '../../project/package-json.ts';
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
  /** The manager's version, from package.json's `packageManager` or `devEngines`, as `versionIn` gives it. */
  declaredVersion: number | undefined;
  isModernYarn: boolean;
  manifest: Record<string, unknown>;
  hasLockFile: boolean;
  install: string;
  /** Fails on a high or critical advisory in what is shipped. */
  audit: string;
  /** Runs a dependency's program, and never fetches one. */
  exec: string;
}

/** For pnpm before 11 and Yarn before 4, whose own audit calls endpoints that npm has retired. */
const OWN_AUDIT = `${HOOKCTL} check dependencies`;

const COMMANDS = {
  npm: { install: 'npm ci', audit: 'npm audit --omit=dev --audit-level=high', exec: 'npx --no --' },
  pnpm: { install: 'pnpm install --frozen-lockfile', audit: 'pnpm audit --prod --audit-level=high', exec: 'pnpm exec' },
  bun: { install: 'bun install --frozen-lockfile', audit: 'bun audit --prod --audit-level=high', exec: 'bun run' },
  yarn: { install: 'yarn install --frozen-lockfile', audit: OWN_AUDIT, exec: 'yarn run' },
  modernYarn: {
    install: 'yarn install --immutable',
    audit: 'yarn npm audit --all --recursive --environment production --severity high',
    exec: 'yarn run',
  },
};

export function readJson(draft: Draft, name: string): Record<string, unknown> {
  return asRecord(parseJson(draft.read(name) ?? '', name));
}

function declaredVersionOf(manifest: Record<string, unknown>, manager: PackageManager): number | undefined {
  const engine = devEngineOf(manifest);
  const fromEngine = engine.name === manager ? asString(engine.version) : undefined;
  return versionIn(asString(manifest.packageManager)?.split('@')[1] ?? fromEngine);
}

function needsOwnAudit(draft: Draft, manager: PackageManager, version = 0): boolean {
  if (manager === 'pnpm') return version < 11;
  // It reads node_modules, which Plug'n'Play does without.
  const hasNodeModules = /^nodeLinker: *["']?(?:node-modules|pnpm)/m.test(draft.read('.yarnrc.yml') ?? '');
  return manager === 'yarn' && version < 4 && hasNodeModules;
}

export function detectToolchain(draft: Draft, manager: PackageManager): Toolchain {
  const manifest = readJson(draft, 'package.json');
  const declaredVersion = declaredVersionOf(manifest, manager);
  const isModernYarn =
    manager === 'yarn' &&
    (declaredVersion ? declaredVersion >= 2 : /^__metadata:/m.test(draft.read('yarn.lock') ?? ''));
  const hasLockFile = Object.keys(LOCK_FILES).some((name) => draft.read(name) !== undefined);
  const commands = COMMANDS[isModernYarn ? 'modernYarn' : manager];
  const audit = needsOwnAudit(draft, manager, declaredVersion) ? OWN_AUDIT : commands.audit;
  return { manager, declaredVersion, isModernYarn, manifest, hasLockFile, ...commands, audit };
}

/** Whether a script runs the manager's audit where that can only fail. */
export const hasRetiredAudit = (script: string, { audit }: Toolchain): boolean =>
  audit === OWN_AUDIT && /\b(?:pnpm|yarn|yarn npm) audit\b/.test(script);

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
