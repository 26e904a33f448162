import type { Config } from '../project/config/schema.ts';
import { findAccess, type Access } from './forge/find-access.ts';
import type { Forge, PullRequest } from './forge/forge.ts';
import type { UnknownForge } from './forge/locate-forge.ts';
import { openForge } from './forge/open-forge.ts';
import type { TransportOptions } from './forge/transport.ts';
import { detectTrunk } from '../project/branches.ts';
import { detectReleaseScheme, type ReleaseScheme } from './release-scheme.ts';

/** A checkout, its remote and the forge behind that. */
export interface Repository extends ReleaseScheme {
  root: string;
  remote: string;
  trunk: string;
  access: Access | UnknownForge;
  /** Missing when the host is unknown or there is no token. */
  forge?: Forge;
}

export async function openRepository(
  root: string,
  config: Config,
  remote: string,
  options: TransportOptions,
  gitSignal = options.signal,
): Promise<Repository> {
  const [trunk, access] = await Promise.all([detectTrunk(root, { ...config, remote }), findAccess(root, remote)]);
  const forge = access.kind === 'unknown' ? undefined : await openForge(access, options);
  const place = { root, remote, trunk, access };
  return { ...place, ...(await detectReleaseScheme(place, config, gitSignal)), forge };
}

/** Why `forge` is missing, and what to do about it. */
export function whyNoForge({ access }: Repository): string {
  return access.kind === 'unknown' ? access.reason : `No token for ${access.host} was found. ${access.tokenAdvice}`;
}

/** Release PRs, newest first, found by head and base: their title changes, and anyone may open a PR to that base. */
export async function listReleasePrs(
  repository: Repository,
  forge: Forge,
  state: 'open' | 'merged',
): Promise<PullRequest[]> {
  const { releaseTool, releaseHead, releaseBranch: base } = repository;
  if (releaseTool !== 'release-please') return forge.listPullRequests({ source: releaseHead, base, state });
  const all = await forge.listPullRequests({ base, state });
  return all.filter(({ source }) => source === releaseHead || source.startsWith(`${releaseHead}--`));
}

export async function findReleasePr(repository: Repository, forge: Forge): Promise<PullRequest | undefined> {
  return (await listReleasePrs(repository, forge, 'open'))[0];
}
