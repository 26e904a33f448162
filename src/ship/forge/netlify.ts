import { Api, sendWith } from './api.ts';
import type { Deploy } from './forge.ts';
import { createTransport, type TransportOptions } from './transport.ts';

interface NetlifyDeploy {
  title?: string | null;
  state?: string;
  deploy_ssl_url?: string;
  deploy_url?: string;
  ssl_url?: string;
  context?: string;
}

export type NetlifyReader = (sha: string) => Promise<Deploy[]>;

function toDeploy(deploy: NetlifyDeploy): Deploy {
  const isProduction = deploy.context === 'production';
  const hasFailed = ['error', 'rejected'].includes(deploy.state ?? '');
  const prefix = deploy.title?.replace(/[-\s]*[0-9a-f]+$/, '');
  return {
    environment: isProduction ? 'production' : (prefix ?? ''),
    state: deploy.state === 'ready' ? 'live' : hasFailed ? 'failed' : 'pending',
    url: (isProduction && deploy.ssl_url) || deploy.deploy_ssl_url || deploy.deploy_url,
  };
}

/** Finds a commit's deploys, newest first, by a title such as `main-<sha>`. Nothing unless a site and token are set. */
export function openNetlify(options: TransportOptions): NetlifyReader | undefined {
  const { NETLIFY_SITE_ID: site, NETLIFY_AUTH_TOKEN: token, NETLIFY_API_URL: url } = process.env;
  if (!site || !token) return undefined;
  const base = (url || 'https://api.netlify.com').replace(/(?:\/api\/v1)?\/*$/, '');
  const api = new Api(
    sendWith(createTransport(options), `${base}/api/v1`, { authorization: `Bearer ${token.trim()}` }),
  );
  return async (sha) => {
    const deploys = await api.list<NetlifyDeploy>(`/sites/${encodeURIComponent(site)}/deploys`, {}, { maxPages: 1 });
    return deploys.filter(({ title }) => sha.startsWith(/\b[0-9a-f]{7,}$/.exec(title ?? '')?.[0] ?? '-')).map(toDeploy);
  };
}
