import type { Draft } from '../draft.ts';
import { runStep } from './fill.ts';
import type { NodeVersion } from './node-version.ts';
import { versionIn, type Toolchain } from './toolchain.ts';

export const CHECKOUT = '- uses: actions/checkout@v6\n  with:\n    persist-credentials: false';

export function setUpNode(node: NodeVersion, cache?: string): string {
  const caching = cache ? `cache: ${cache}` : 'package-manager-cache: false';
  return `- uses: actions/setup-node@v6\n  with:\n    ${node.input}\n    ${caching}`;
}

export function pnpmMajorOfLockFile(draft: Draft): number {
  const lockVersion = versionIn(/^lockfileVersion:.*/m.exec(draft.read('pnpm-lock.yaml') ?? '')?.[0]) ?? 9;
  return lockVersion < 6 ? 7 : lockVersion < 9 ? 8 : 10;
}

function setUpPnpm(draft: Draft, { declaredVersion, manifest }: Toolchain): string {
  const major = Math.floor(declaredVersion ?? pnpmMajorOfLockFile(draft));
  // v6 is made for pnpm 11 and later, and reads devEngines too.
  if (major >= 11) return '- uses: pnpm/action-setup@v6';
  const step = '- uses: pnpm/action-setup@v5';
  // The action fails when it is given a version and packageManager has one too.
  return manifest.packageManager ? step : `${step}\n  with:\n    version: ${major}`;
}

/** Steps that set up Node and the package manager, and install what the lock file names. */
export function installSteps(draft: Draft, toolchain: Toolchain, node: NodeVersion): string[] {
  const { manager, isModernYarn } = toolchain;
  const install = runStep('Install', toolchain.install);
  if (manager === 'pnpm') return [setUpPnpm(draft, toolchain), setUpNode(node, manager), install];
  if (manager === 'bun') return ['- uses: oven-sh/setup-bun@v2', setUpNode(node), install];
  if (!isModernYarn) return [setUpNode(node, manager), install];
  // setup-node's cache would ask the runner's Yarn 1, which refuses such a project.
  return [setUpNode(node), runStep('Install', 'npm install --global --force corepack', toolchain.install)];
}
