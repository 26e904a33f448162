import type { Access } from './find-access.ts';
import type { Forge } from './forge.ts';
import { createTransport, type TransportOptions } from './transport.ts';

/** Nothing when there is no token. Each client is loaded only for its own forge. */
export async function openForge(access: Access, options: TransportOptions): Promise<Forge | undefined> {
  if (!access.token) return undefined;
  const open =
    access.kind === 'github'
      ? (await import('./github/open-github.ts')).openGitHub
      : (await import('./gitlab/open-gitlab.ts')).openGitLab;
  return open(access, access.token.value, createTransport(options));
}
