import { Api, sendWith } from './api.ts';
import type { Deploy } from './forge.ts';
import { createTransport, type TransportOptions } from './transport.ts';

interface NetlifyDeploy {
  id?: string;
  title?: string | null;
  state?: string;
  deploy_ssl_url?: string;
  deploy_url?: string;
  ssl_url?: string;
  context?: string;
  /** Only a build from git has this. Its title is the commit's message. */
  commit_ref?: string | null;
  skipped?: boolean | null;
  error_message?: string | null;
  admin_url?: string;
}

export type NetlifyReader = (sha: string) => Promise<Deploy[]>;

/** Netlify files a build that it had no need to make under errors. */
const NOT_NEEDED = /no content change|^skipped/i;

const commitOf = ({ commit_ref, title }: NetlifyDeploy): string | undefined =>
  commit_ref || /\b[0-9a-f]{7,}$/.exec(title ?? '')?.[0];

function stateOf({ state = '', skipped, error_message }: NetlifyDeploy): Deploy['state'] {
  if (state === 'ready') return 'live';
  if (skipped || state === 'skipped' || NOT_NEEDED.test(error_message ?? '')) return 'skipped';
  return ['error', 'rejected'].includes(state) ? 'failed' : 'pending';
}

function toDeploy(deploy: NetlifyDeploy): Deploy {
  const isProduction = deploy.context === 'production';
  const name = deploy.commit_ref ? deploy.context : deploy.title?.replace(/[-\s]*[0-9a-f]+$/, '');
  return {
    environment: isProduction ? 'production' : (name ?? 'Netlify'),
    state: stateOf(deploy),
    url: (isProduction && deploy.ssl_url) || deploy.deploy_ssl_url || deploy.deploy_url,
    jobUrl: deploy.admin_url && deploy.id && `${deploy.admin_url}/deploys/${deploy.id}`,
    detail: deploy.error_message ?? undefined,
    isBuild: Boolean(deploy.commit_ref),
  };
}

export const hasNetlifyAccess = (): boolean => Boolean(process.env.NETLIFY_SITE_ID && process.env.NETLIFY_AUTH_TOKEN);

/** Finds a commit's deploys, newest first, by their commit or a title such as `main-<sha>`. Nothing unless a site and token are set. */
export function openNetlify(options: TransportOptions): NetlifyReader | undefined {
  const { NETLIFY_SITE_ID: site, NETLIFY_AUTH_TOKEN: token, NETLIFY_API_URL: url } = process.env;
  if (!site || !token) return undefined;
  const base = (url || 'https://api.netlify.com').replace(/(?:\/api\/v1)?\/*$/, '');
  const api = new Api(
    sendWith(createTransport(options), `${base}/api/v1`, { authorization: `Bearer ${token.trim()}` }),
  );
  return async (sha) => {
    const deploys = await api.list<NetlifyDeploy>(`/sites/${encodeURIComponent(site)}/deploys`, {}, { maxPages: 1 });
    return deploys.filter((deploy) => sha.startsWith(commitOf(deploy) ?? '-')).map(toDeploy);
  };
}
