import type { Config } from './config/schema.ts';
import { git } from './git.ts';

/** The configured remote, else the upstream's, else `origin`, else the only one there is. */
export async function detectRemote(root: string, config: Pick<Config, 'remote'>): Promise<string> {
  if (config.remote) return config.remote;
  const branch = await git(root, 'symbolic-ref', '--short', 'HEAD');
  const upstream = branch && (await git(root, 'config', `branch.${branch}.remote`));
  if (upstream && upstream !== '.') return upstream;
  const remotes = (await git(root, 'remote'))?.split('\n').filter(Boolean) ?? [];
  return (remotes.length === 1 && remotes[0]) || 'origin';
}

/** The configured trunk, else the remote's default branch as git last saw it, else the likeliest local branch. */
export async function detectTrunk(root: string, config: Pick<Config, 'trunk' | 'remote'>): Promise<string> {
  if (config.trunk) return config.trunk;
  const remoteRefs = `refs/remotes/${await detectRemote(root, config)}/`;
  const remoteHead = await git(root, 'symbolic-ref', `${remoteRefs}HEAD`);
  if (remoteHead) return remoteHead.slice(remoteRefs.length);
  const refs = (await git(root, 'for-each-ref', '--format=%(refname)', remoteRefs, 'refs/heads/'))?.split('\n') ?? [];
  for (const prefix of [remoteRefs, 'refs/heads/']) {
    const usual = ['main', 'master', 'trunk', 'develop'].find((name) => refs.includes(prefix + name));
    if (usual) return usual;
  }
  return (await git(root, 'symbolic-ref', '--short', 'HEAD')) ?? 'main';
}
