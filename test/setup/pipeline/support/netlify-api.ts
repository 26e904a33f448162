import { createHash } from 'node:crypto';
import { serve } from '../../../ship/smoke/serve.ts';

export const LOGIN_PAGE = {
  status: 401,
  body: '<!DOCTYPE html>\n<html><head><title>Login Redirect</title></head></html>',
};

const variable = (key, values, more = {}) => ({
  key,
  scopes: ['builds', 'functions'],
  values: Object.entries(values).map(([context, value]) => ({ context, value })),
  ...more,
});
const VARIABLES = [
  variable('API_URL', { production: 'live-api', 'branch-deploy': 'test-api', dev: 'dev-api' }),
  variable('CMS_KEY', { production: '****************abcd' }, { is_secret: true }),
];

/** As much of Netlify's API as its CLI needs to deploy one site, and the deploys' own addresses. */
export async function serveNetlify() {
  const state = { deploys: [], published: undefined, isPrivate: false };
  const contents = new Map();
  const fileOf = (deploy, name) => contents.get(deploy?.files[name]);

  function answerApi(route, query, body) {
    const deploy = state.deploys.find(({ id }) => route.includes(`/deploys/${id}`));
    if (route === 'GET /sites/site-1') {
      const account = {
        account_id: 'team-1',
        account_slug: 'team',
        use_envelope: true,
        build_settings: { base_rel_dir: true },
      };
      const urls = { url: `${url}/live`, ssl_url: `${url}/live` };
      return { id: 'site-1', name: 'site', ...account, ...urls, published_deploy: state.published };
    }
    if (route === 'GET /accounts') return [{ id: 'team-1', slug: 'team', capabilities: {} }];
    if (/^GET .*\/env$/.test(route)) return query.has('site_id') ? VARIABLES : [];
    if (route === 'POST /sites/site-1/deploys') {
      const id = `d${state.deploys.length}00`;
      const urls = { deploy_url: `${url}/${id}`, deploy_ssl_url: `${url}/${id}` };
      state.deploys.push({ id, site_id: 'site-1', title: query.get('title'), ...urls, ...JSON.parse(body) });
      return state.deploys.at(-1);
    }
    if (route.includes('/files/')) contents.set(createHash('sha1').update(body).digest('hex'), body);
    else if (route.endsWith('/restore')) state.published = deploy;
    else if (route.startsWith('PUT')) Object.assign(deploy, JSON.parse(body));
    if (!deploy) return undefined;
    const required = Object.values(deploy.files ?? {}).filter((sha) => !contents.has(sha));
    return { ...deploy, required, required_functions: [], state: required.length > 0 ? 'prepared' : 'ready' };
  }

  const { url } = await serve(({ method, url: path, body }) => {
    const { pathname, searchParams } = new URL(path, url);
    const headers = { 'content-type': 'application/json' };
    if (pathname.includes('/integrations/')) return { headers, body: [] };
    if (pathname.startsWith('/api/v1/')) {
      const answer = answerApi(`${method} ${pathname.slice('/api/v1'.length)}`, searchParams, body);
      return { status: answer ? 200 : 404, headers, body: answer ?? {} };
    }
    if (state.isPrivate) return LOGIN_PAGE;
    const [, address, name] = pathname.split('/');
    const deploy = address === 'live' ? state.published : state.deploys.find(({ id }) => id === address);
    const file = fileOf(deploy, name || 'index.html');
    return file === undefined ? { status: 404 } : { body: file };
  });
  return Object.assign(state, { url, fileOf });
}
