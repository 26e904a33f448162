import type { Config } from '../project/config/schema.ts';
import { findAccess, type Access } from './forge/find-access.ts';
import type { Forge, PullRequest } from './forge/forge.ts';
import type { UnknownForge } from './forge/locate-forge.ts';
import { openForge } from './forge/open-forge.ts';
import type { TransportOptions } from './forge/transport.ts';
import { detectTrunk } from '../project/branches.ts';

/** A checkout, its remote and the forge behind that. */
export interface Repository {
  root: string;
  remote: string;
  trunk: string;
  releaseBranch: string;
  /** The branch that the release PR comes from. */
  releaseHead: string;
  access: Access | UnknownForge;
  /** Missing when the host is unknown or there is no token. */
  forge?: Forge;
}

export const RELEASE_HEAD_PREFIX = 'changeset-release/';

export async function openRepository(
  root: string,
  config: Config,
  remote: string,
  options: TransportOptions,
): Promise<Repository> {
  const [trunk, access] = await Promise.all([detectTrunk(root, { ...config, remote }), findAccess(root, remote)]);
  const forge = access.kind === 'unknown' ? undefined : await openForge(access, options);
  const releaseBranch = config.release.branch;
  return { root, remote, trunk, releaseBranch, releaseHead: RELEASE_HEAD_PREFIX + releaseBranch, access, forge };
}

/** Why `forge` is missing, and what to do about it. */
export function whyNoForge({ access }: Repository): string {
  return access.kind === 'unknown' ? access.reason : `No token for ${access.host} was found. ${access.tokenAdvice}`;
}

/** The open release PR, found by head and base: its title changes, and anyone may open a PR to that base. */
export async function findReleasePr(repository: Repository, forge: Forge): Promise<PullRequest | undefined> {
  return (await forge.listPullRequests(repository.releaseHead, repository.releaseBranch, 'open'))[0];
}
