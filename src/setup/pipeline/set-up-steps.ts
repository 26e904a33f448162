import type { Draft } from '../draft.ts';
import { runStep } from './fill.ts';
import type { NodeVersion } from './node-version.ts';
import { versionIn, type Toolchain } from './toolchain.ts';

export const CHECKOUT = '- uses: actions/checkout@v6\n  with:\n    persist-credentials: false';

export function setUpNode(node: NodeVersion, cache?: string): string {
  const caching = cache ? `cache: ${cache}` : 'package-manager-cache: false';
  return `- uses: actions/setup-node@v6\n  with:\n    ${node.input}\n    ${caching}`;
}

function setUpPnpm(draft: Draft, { declaredVersion }: Toolchain): string {
  const step = '- uses: pnpm/action-setup@v5';
  // The action fails when it is given a version and package.json has one too.
  if (declaredVersion) return step;
  const lockVersion = versionIn(/^lockfileVersion:.*/m.exec(draft.read('pnpm-lock.yaml') ?? '')?.[0]) ?? 9;
  return `${step}\n  with:\n    version: ${lockVersion < 6 ? 7 : lockVersion < 9 ? 8 : 10}`;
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
