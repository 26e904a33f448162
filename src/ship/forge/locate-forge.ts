import { hostOf, type RemoteAddress } from './remote-url.ts';

export type ForgeKind = 'github' | 'gitlab';

export interface ForgeLocation {
  kind: ForgeKind;
  host: string;
  apiUrl: string;
  repo: string;
  /** The variables whose token this host may be sent, in order. */
  tokenVariables: string[];
  /** How to supply a token. */
  tokenAdvice: string;
}

export interface UnknownForge {
  kind: 'unknown';
  reason: string;
  /** A missing remote or a malformed setting, rather than some other host. */
  isMistake?: boolean;
}

type Env = NodeJS.ProcessEnv;

const CLOUD_TOKENS = ['GH_TOKEN', 'GITHUB_TOKEN'];
const ENTERPRISE_TOKENS = ['GH_ENTERPRISE_TOKEN', 'GITHUB_ENTERPRISE_TOKEN'];
const GITLAB_TOKENS = ['GITLAB_TOKEN', 'GITLAB_ACCESS_TOKEN'];
export const TOKEN_VARIABLES = [...CLOUD_TOKENS, ...ENTERPRISE_TOKENS, ...GITLAB_TOKENS, 'NETLIFY_AUTH_TOKEN'];

const ENTERPRISE_NAME = /^(?:github|ghe)[.-]/;
const isGitHubCloud = (host: string): boolean => host === 'github.com' || host.endsWith('.ghe.com');
const withoutSlash = (url: string): string => url.replace(/\/+$/, '');

function kindOf(host: string, env: Env): ForgeKind | undefined {
  if (isGitHubCloud(host) || host === hostOf(env.GH_HOST)) return 'github';
  if (host === 'gitlab.com' || host === hostOf(env.GITLAB_HOST)) return 'gitlab';
  if (env.CI_API_V4_URL || env.CI_PROJECT_PATH) return 'gitlab';
  if (env.GITHUB_API_URL || env.GH_REPO) return 'github';
  if (ENTERPRISE_NAME.test(host)) return 'github';
  return /^gitlab[.-]/.test(host) ? 'gitlab' : undefined;
}

function locateGitHub(address: RemoteAddress | undefined, env: Env): ForgeLocation {
  const parts = env.GH_REPO?.split('/') ?? [];
  const namedHost = hostOf(parts.length === 3 ? parts.shift() : undefined);
  const webHost = namedHost ?? address?.host ?? hostOf(env.GH_HOST) ?? 'github.com';
  const usualApi = isGitHubCloud(webHost) ? `https://api.${webHost}` : `https://${webHost}/api/v3`;
  const apiUrl = withoutSlash(env.GITHUB_API_URL || usualApi);
  const host = (hostOf(apiUrl) ?? '').replace(/^api\./, '');

  const enterpriseHost = namedHost ?? hostOf(env.GH_HOST);
  let tokenVariables: string[] = [];
  if (isGitHubCloud(host)) tokenVariables = CLOUD_TOKENS;
  else if (env.GITHUB_API_URL) tokenVariables = [...ENTERPRISE_TOKENS, ...CLOUD_TOKENS];
  else if (enterpriseHost ? host === enterpriseHost : ENTERPRISE_NAME.test(host)) tokenVariables = ENTERPRISE_TOKENS;
  const variable = tokenVariables.includes('GH_TOKEN') ? 'GH_TOKEN' : `GH_HOST=${host} and GH_ENTERPRISE_TOKEN`;
  const tokenAdvice = `Set ${variable}, or run \`gh auth login --hostname ${host}\`.`;
  return { kind: 'github', host, apiUrl, repo: parts.join('/') || (address?.path ?? ''), tokenVariables, tokenAdvice };
}

function locateGitLab(address: RemoteAddress | undefined, env: Env): ForgeLocation {
  const tokenHost = hostOf(env.CI_API_V4_URL || env.GITLAB_HOST) ?? 'gitlab.com';
  const apiUrl = withoutSlash(env.CI_API_V4_URL || `https://${address?.host ?? tokenHost}/api/v4`);
  const host = hostOf(apiUrl) ?? '';
  const variable = host === tokenHost ? 'GITLAB_TOKEN' : `GITLAB_HOST=${host} and GITLAB_TOKEN`;
  return {
    kind: 'gitlab',
    host,
    apiUrl,
    repo: env.CI_PROJECT_PATH || (address?.path ?? ''),
    tokenVariables: host === tokenHost ? GITLAB_TOKENS : [],
    tokenAdvice: `Set ${variable}, or run \`glab auth login --hostname ${host}\`.`,
  };
}

/** Which API answers for a remote. Only the user's environment can send a token to a host that is not its own. */
export function locateForge(address: RemoteAddress | undefined, env: Env): ForgeLocation | UnknownForge {
  const kind = kindOf(address?.host ?? '', env);
  if (!kind) {
    const reason = address
      ? `hookctl does not know the host ${address.host}. If it runs GitHub or GitLab, set GH_HOST or GITLAB_HOST to it.`
      : 'The remote is a local path, not a host that hookctl knows.';
    return { kind: 'unknown', reason };
  }
  const location = kind === 'github' ? locateGitHub(address, env) : locateGitLab(address, env);
  const [repoVariable, apiVariable, shape] =
    kind === 'github'
      ? ['GH_REPO', 'GITHUB_API_URL', /^[\w.-]+\/[\w.-]+$/]
      : ['CI_PROJECT_PATH', 'CI_API_V4_URL', /^[\w./-]+$/];
  if (!shape.test(location.repo)) {
    const reason = `hookctl does not know the repository. Set ${repoVariable} to owner/name.`;
    return { kind: 'unknown', reason, isMistake: Boolean(env[repoVariable]) };
  }
  if (!/^https?:\/\//.test(location.apiUrl) || !location.host) {
    return {
      kind: 'unknown',
      reason: `${apiVariable} is not a URL that starts with https:// or http://.`,
      isMistake: true,
    };
  }
  return location;
}
