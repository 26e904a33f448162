import { describeAccess } from '../../ship/forge/describe-access.ts';
import type { Context } from '../../core/policy.ts';
import { detectRemote } from '../../project/branches.ts';
import { git } from '../../project/git.ts';
import { inConfig } from './check-config.ts';
import type { Examination } from './diagnosis.ts';
import type { Finding } from '../../base/finding.ts';

/** Whether the watchers would find a token. It is never shown, and never sent anywhere. */
export async function checkToken({ project, config }: Context): Promise<Partial<Examination>> {
  const remote = await detectRemote(project.root, config);
  const warn = (code: string, message: string, fix: string): Finding => ({ severity: 'warning', code, message, fix });
  if ((await git(project.root, 'remote', 'get-url', '--', remote)) === undefined) {
    if (!config.remote) return {};
    const finding = warn('remote-missing', `There is no remote named ${remote}.`, 'Add it, or correct "remote".');
    return { findings: [{ ...finding, ...inConfig(project, ['remote']) }] };
  }
  const access = await describeAccess(project.root, remote);
  if (access.kind === 'unknown') {
    return {
      findings: [warn('unknown-forge', `push-watch can push to ${remote}, but cannot follow its CI.`, access.reason)],
    };
  }
  if (access.tokenSource) return { passed: [`A token for ${access.host} comes from ${access.tokenSource}.`] };
  const message = `There is no token for ${access.host}, which the watchers need to follow CI and to merge.`;
  return { findings: [warn('token-missing', message, access.tokenAdvice)] };
}
