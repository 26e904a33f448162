import { basename } from 'node:path';
import type { Draft } from '../draft.ts';
import { asRecord, asString } from '../../base/records.ts';
import type { NodeVersion } from './node-version.ts';
import { readJson, versionIn, type Toolchain } from './toolchain.ts';

export const CHANGESETS_CLI = '@changesets/cli';
export const CHANGESETS_CONFIG = '.changeset/config.json';

const RANGES = { 2: '^2.31.1', 3: '^3.0.3' };
const OLDEST_MANAGER_FOR_3 = { npm: 10.009, pnpm: 10, yarn: 4.005, bun: 0 };

export function changesetsRange(manifest: Record<string, unknown>): string | undefined {
  return asString({ ...asRecord(manifest.dependencies), ...asRecord(manifest.devDependencies) }[CHANGESETS_CLI]);
}

/** The major of the CLI that the project has. A range such as `catalog:` names none, so the installed copy decides. */
export function changesetsMajor(draft: Draft, manifest: Record<string, unknown>): 2 | 3 | undefined {
  const range = changesetsRange(manifest);
  if (range === undefined) return undefined;
  const version =
    versionIn(range) ?? versionIn(asString(readJson(draft, `node_modules/${CHANGESETS_CLI}/package.json`).version));
  return version === undefined ? undefined : version < 3 ? 2 : 3;
}

/** CLI 3 crashes on older tools, and people run it here to add a changeset, so this machine's Node counts too. */
export function newestUsableMajor({ manager, declaredVersion }: Toolchain, node: NodeVersion): 2 | 3 {
  const runsOn = (version = 0): boolean => version >= 22.011 && ![23, 25].includes(Math.floor(version));
  const managerVersion = declaredVersion ?? (manager === 'yarn' ? 1 : Infinity);
  const isManagerNewEnough = managerVersion >= OLDEST_MANAGER_FOR_3[manager];
  return isManagerNewEnough && runsOn(node.version) && runsOn(versionIn(process.versions.node)) ? 3 : 2;
}

export function versionsPrivatePackages({ privatePackages }: Record<string, unknown>): boolean {
  return privatePackages === true || asRecord(privatePackages).version === true;
}

/** Changesets versions package.json, so a project in any language needs one, with a name and a version. */
function planManifest(draft: Draft, major: 2 | 3): void {
  const name =
    basename(draft.root)
      .toLowerCase()
      .replace(/[^a-z\d]+/g, '-')
      .replace(/^-|-$/g, '') || 'app';
  if (draft.read('package.json') === undefined) {
    draft.write('package.json', `${JSON.stringify({ name, version: '0.0.0', private: true }, null, 2)}\n`);
  }
  const manifest = readJson(draft, 'package.json');
  const isWorkspace = 'workspaces' in manifest || /^packages:/m.test(draft.read('pnpm-workspace.yaml') ?? '');
  if (!manifest.name) draft.setJson('package.json', ['name'], name);
  if (!manifest.version && !isWorkspace) draft.setJson('package.json', ['version'], '0.0.0');
  if (changesetsRange(manifest) === undefined) {
    draft.setJson('package.json', ['devDependencies', CHANGESETS_CLI], RANGES[major]);
  }
}

export function planChangesets(draft: Draft, trunk: string, major: 2 | 3): void {
  planManifest(draft, major);
  if (draft.read(CHANGESETS_CONFIG) === undefined) {
    const config = { changelog: `${CHANGESETS_CLI}/changelog`, commit: false, baseBranch: trunk };
    draft.write(CHANGESETS_CONFIG, `${JSON.stringify(config, null, 2)}\n`);
  }
  const config = readJson(draft, CHANGESETS_CONFIG);
  // CLI 3 skips a private package without this, and still exits 0.
  if (!versionsPrivatePackages(config)) draft.setJson(CHANGESETS_CONFIG, ['privatePackages', 'version'], true);
  if (config.baseBranch === undefined) draft.setJson(CHANGESETS_CONFIG, ['baseBranch'], trunk);
}
