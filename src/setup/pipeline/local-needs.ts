import type { Finding } from '../../base/finding.ts';
import { git } from '../../project/git.ts';
import { LOCK_FILES } from '../../project/package-json.ts';
import type { InitContext } from '../init-context.ts';
import { shellQuote } from '../../base/format.ts';
import { CHANGESETS_CLI } from './changesets.ts';
import { findScript, LINT_SCRIPTS, TEST_SCRIPTS, type Toolchain } from './toolchain.ts';

export const warning = (code: string, message: string, fix: string, file?: string): Finding => ({
  severity: 'warning',
  code: `pipeline-${code}`,
  ...(file && { file }),
  message,
  fix,
});

/** What the pipeline still needs in this checkout. `init` lists these, and `doctor` reports them. */
export async function localNeeds(
  { draft, config, trunk, remote }: Pick<InitContext, 'draft' | 'config' | 'trunk' | 'remote'>,
  toolchain: Toolchain,
): Promise<Finding[]> {
  const needs: Finding[] = [];
  // Bun's older lock file is binary, so it cannot be searched.
  const isLocked = (file: string): boolean =>
    draft.read(file)?.includes(file.endsWith('.lockb') ? '' : CHANGESETS_CLI) ?? false;
  if (!Object.keys(LOCK_FILES).some(isLocked)) {
    const fix = `Install, and commit the lock file:\n${toolchain.manager} install`;
    needs.push(warning('lock-file', `No lock file has ${CHANGESETS_CLI}, so the workflows cannot install it.`, fix));
  }
  for (const names of [LINT_SCRIPTS, TEST_SCRIPTS].filter((each) => !findScript(toolchain, ...each))) {
    const name = names.at(-1);
    needs.push(
      warning('script', `The ${name} gate checks nothing.`, `Add a ${name} script to package.json.`, 'package.json'),
    );
  }
  if (toolchain.audit.startsWith('yarn npm') && (toolchain.declaredVersion ?? 4) < 4) {
    const message = 'The audit of Yarn 2 and 3 calls an endpoint that npm has retired, so the audit gate fails.';
    needs.push(warning('audit', message, 'Upgrade Yarn:\nyarn set version stable'));
  }
  const { branch } = config.release;
  const onRemote = (name: string): Promise<unknown> =>
    git(draft.root, 'rev-parse', '--verify', `refs/remotes/${remote}/${name}`);
  if (!(await onRemote(branch))) {
    // Local commits may yet be rebased, which would leave the branch with a history that the trunk lacks.
    const start = (await onRemote(trunk)) ? `${remote}/${trunk}` : trunk;
    const push = ['git', 'push', remote, `${start}:refs/heads/${branch}`].map(shellQuote).join(' ');
    needs.push(warning('release-branch', `No branch ${branch} has been seen on ${remote}.`, `Create it:\n${push}`));
  }
  return needs;
}
