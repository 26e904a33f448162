import { execFile } from 'node:child_process';
import { git } from '../../project/git.ts';
import { hostOf, parseRemoteUrl, sshHostOf, type RemoteAddress } from './remote-url.ts';

const SSH_TIMEOUT_MS = 5000;

function askForHostName(cwd: string, program: string, args: string[]): Promise<string | undefined> {
  return new Promise((resolve) => {
    const child = execFile(program, args, { cwd, timeout: SSH_TIMEOUT_MS, windowsHide: true }, (error, stdout) =>
      resolve(error ? undefined : /^hostname (\S+)/im.exec(stdout)?.[1]),
    );
    child.stdin?.end();
  });
}

/** `ssh -G` prints its settings for a host without connecting. git's own ssh command may name another config file. */
async function resolveAlias(root: string, alias: string): Promise<string | undefined> {
  const command = process.env.GIT_SSH_COMMAND || (await git(root, 'config', 'core.sshCommand'));
  const byCommand = command && (await askForHostName(root, 'sh', ['-c', `${command} "$@"`, 'ssh', '-G', alias]));
  return byCommand || askForHostName(root, 'ssh', ['-G', alias]);
}

/** The addresses that a remote's URL may stand for, likeliest first. */
export async function resolveRemoteUrl(root: string, url: string): Promise<RemoteAddress[]> {
  const alias = sshHostOf(url);
  const named = ['github.com', 'gitlab.com', hostOf(process.env.GH_HOST), hostOf(process.env.GITLAB_HOST)];
  const mayBeAlias = alias && !alias.startsWith('-') && !named.includes(alias.toLowerCase());
  const resolved = mayBeAlias ? await resolveAlias(root, alias) : undefined;
  const addresses = [resolved ? parseRemoteUrl(url, resolved) : undefined, parseRemoteUrl(url)];
  return addresses.filter((address) => address !== undefined);
}
