import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { detectPackageManager, LOCK_FILES, readPackageJson } from '../../project/package-json.ts';
import type { Checkout } from '../../project/root.ts';
import { statOf } from '../../base/stat-of.ts';
import { asRecord } from '../../base/records.ts';
import type { Fault } from './report-once.ts';
import { namesIn } from '../../base/list-folder.ts';

/** What git leaves in its folder during each operation. A rebase may be stopped on a merge, so it comes first. */
const OPERATIONS = [
  ['rebase-merge', 'rebase'],
  ['rebase-apply/applying', 'am'],
  ['rebase-apply', 'rebase'],
  ['MERGE_HEAD', 'merge'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
] as const;

/** What npm, pnpm and Yarn write at the end of an install. Bun leaves nothing, so the folder's own time counts. */
const INSTALL_MARKS = [
  'node_modules/.package-lock.json',
  'node_modules/.modules.yaml',
  'node_modules/.pnpm-workspace-state-v1.json',
  'node_modules/.yarn-integrity',
  'node_modules/.yarn-state.yml',
  '.yarn/install-state.gz',
];
/** An install saves the lock file just after its mark. */
const INSTALL_SLACK_MS = 2000;

const CI_FOLDERS = [
  '.github/workflows',
  '.gitea/workflows',
  '.forgejo/workflows',
  '.circleci',
  '.buildkite',
  '.woodpecker',
];
const CI_FILES =
  /^(Jenkinsfile|(\.gitlab-ci|\.travis|\.drone|\.woodpecker|\.cirrus|\.?appveyor|\.?azure-pipelines|bitbucket-pipelines|cloudbuild|buildspec)\.ya?ml)$/;

export function unfinishedOperation({ gitDir }: Checkout): Fault | undefined {
  const [, operation] = OPERATIONS.find(([mark]) => existsSync(join(gitDir, mark))) ?? [];
  if (!operation) return undefined;
  const git = `git ${operation}`;
  return {
    text: `a ${git} is unfinished. Resolve it and run \`${git} --continue\`, or undo it with \`${git} --abort\`.`,
  };
}

export function staleDependencies(root: string): Fault | undefined {
  const locks = Object.keys(LOCK_FILES).filter((name) => existsSync(join(root, name)));
  if (locks.length === 0) return undefined;
  const manager = detectPackageManager(root);
  const lock = locks.find((name) => LOCK_FILES[name] === manager);
  const lockedAt = lock && statOf(join(root, lock))?.mtimeMs;
  if (!lockedAt) return undefined;
  const installedAt =
    Math.max(...INSTALL_MARKS.map((mark) => statOf(join(root, mark))?.mtimeMs ?? 0)) ||
    statOf(join(root, 'node_modules'))?.mtimeMs;
  if (installedAt && lockedAt <= installedAt + INSTALL_SLACK_MS) return undefined;
  const { dependencies, devDependencies, workspaces } = readPackageJson(root) ?? {};
  const hasAny = workspaces || Object.keys({ ...asRecord(dependencies), ...asRecord(devDependencies) }).length > 0;
  if (!installedAt && !hasAny) return undefined;
  const problem = installedAt
    ? `the installed dependencies are older than ${lock}`
    : `the dependencies in ${lock} are not installed`;
  return { text: `${problem}. Run \`${manager} install\`.`, identity: `${lock} ${lockedAt}` };
}

export function hasCi({ top }: Checkout): boolean {
  const hasYaml = (folder: string): boolean => namesIn(join(top, folder)).some((name) => /\.ya?ml$/.test(name));
  return CI_FOLDERS.some(hasYaml) || namesIn(top).some((name) => CI_FILES.test(name));
}
