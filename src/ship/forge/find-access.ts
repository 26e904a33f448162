import { execFile } from 'node:child_process';
import { git } from '../../project/git.ts';
import { locateForge, TOKEN_VARIABLES, type ForgeLocation, type UnknownForge } from './locate-forge.ts';
import { resolveRemoteUrl } from './resolve-remote-url.ts';

export interface Access extends ForgeLocation {
  /** `source` is a variable's name, or the program that stores the login. */
  token?: { value: string; source: string };
}

const LOGIN_TIMEOUT_MS = 5000;

/** The login that gh or glab has stored for this very host. */
function storedLogin({ kind, host }: ForgeLocation): Promise<Access['token']> {
  const [program, args] =
    kind === 'github'
      ? ['gh', ['auth', 'token', '--hostname', host]]
      : ['glab', ['config', 'get', 'token', '--host', host]];
  // Both would answer with these variables, whichever host they are meant for.
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !TOKEN_VARIABLES.includes(name)));
  return new Promise((resolve) => {
    execFile(program, args, { env, timeout: LOGIN_TIMEOUT_MS, windowsHide: true }, (error, stdout) => {
      const value = stdout.trim();
      resolve(error || !/^\S+$/.test(value) ? undefined : { value, source: `${program}'s login` });
    });
  });
}

/** The forge behind a remote and the token for it, found without any network. */
export async function findAccess(root: string, remote: string): Promise<Access | UnknownForge> {
  // `insteadOf` may turn a short name into the host's URL, or the host's URL into a mirror's.
  const urls = await Promise.all([
    git(root, 'remote', 'get-url', '--push', '--', remote),
    git(root, 'config', `remote.${remote}.url`),
  ]);
  if (urls[0] === undefined)
    return {
      kind: 'unknown',
      reason: `There is no remote named ${remote}. Add it with \`git remote add\`.`,
      isMistake: true,
    };
  const addresses = (await Promise.all([...new Set(urls)].map((url) => resolveRemoteUrl(root, url ?? '')))).flat();
  const location =
    addresses.map((address) => locateForge(address, process.env)).find(({ kind }) => kind !== 'unknown') ??
    locateForge(addresses[0], process.env);
  if (location.kind === 'unknown') return location;

  for (const source of location.tokenVariables) {
    const value = process.env[source]?.trim();
    if (value) return { ...location, token: { value, source } };
  }
  return { ...location, token: await storedLogin(location) };
}
