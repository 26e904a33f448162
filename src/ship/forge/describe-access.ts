import { findAccess } from './find-access.ts';
import type { ForgeKind, UnknownForge } from './locate-forge.ts';

export interface AccessDescription {
  kind: ForgeKind;
  host: string;
  repo: string;
  /** Where a token was found, such as `GH_TOKEN`. Missing when there is none. */
  tokenSource?: string;
  /** How to supply a token. */
  tokenAdvice: string;
}

/** Which forge a remote is and whether a token is found. It uses no network, and never holds the token. */
export async function describeAccess(root: string, remote: string): Promise<AccessDescription | UnknownForge> {
  const access = await findAccess(root, remote);
  if (access.kind === 'unknown') return access;
  const { kind, host, repo, token, tokenAdvice } = access;
  return { kind, host, repo, tokenSource: token?.source, tokenAdvice };
}
