import { createHash, randomUUID } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { requirePermission } from './fake-github.ts';

/** Throws on a flag that is not listed. */
function parse(args, strings, switches = []) {
  const typed = (names, type) => names.map((name) => [name, { type }]);
  const options = Object.fromEntries([...typed(strings, 'string'), ...typed(switches, 'boolean')]);
  const { values, positionals } = parseArgs({ args, options, allowPositionals: true });
  return { ...values, words: positionals };
}

const filesIn = (workspace, folder) =>
  Object.fromEntries(readdirSync(workspace.path(folder)).map((name) => [name, workspace.read(`${folder}/${name}`)]));

async function buildSite(workspace, BUILD_SHA) {
  await workspace.run('sh', ['build.sh'], { env: { BUILD_SHA } });
  return filesIn(workspace, 'dist');
}

/** Netlify, and Cloud Run with its registry and signatures. `live` holds the build that each address serves. */
export class FakeHosts {
  live = {};
  builds = {};
  signatures = [];
  tags = {};
  revisions = {};

  constructor(url) {
    this.url = url;
  }

  serveAt(address, id) {
    if (!this.builds[id]) throw new Error(`there is no build ${id}`);
    this.live[address] = id;
    return `${this.url}/${address}`;
  }

  async netlify(args, { workspace, env }) {
    if (!env.NETLIFY_AUTH_TOKEN || !env.NETLIFY_SITE_ID) throw new Error('not signed in');
    const flags = parse(args, ['alias', 'message', 'context', 'data', 'scope'], ['json', 'verbose']);
    const [command, method] = flags.words;
    if (command === 'env:list') return {};
    if (command === 'deploy') {
      if (flags.alias.length > 37) throw new Error('bad flags');
      const id = randomUUID().replaceAll('-', '');
      const files = await buildSite(workspace, env.BUILD_SHA);
      this.builds[id] = { files, title: flags.message, context: flags.context };
      return { deploy_id: id, deploy_url: this.serveAt(flags.alias, id) };
    }
    const { deploy_id: id } = JSON.parse(flags.data);
    if (method === 'getSiteDeploy') return { state: 'ready', title: this.builds[id].title };
    if (method === 'restoreSiteDeploy') return this.serveAt('production', id);
    return { ssl_url: `${this.url}/production`, published_deploy: { id: this.live.production } };
  }

  async docker(args, { workspace }) {
    const { words, tag, 'build-arg': argument } = parse(args, ['build-arg', 'tag', 'format']);
    const [command, image] = words;
    if (command === 'build') {
      if (workspace.has('gha-creds-1.json')) throw new Error('the credentials file is in the build context');
      const digest = `sha256:${createHash('sha256').update(randomUUID()).digest('hex')}`;
      this.tags[tag] = { digest, files: await buildSite(workspace, argument.replace('BUILD_SHA=', '')) };
    } else if (command === 'push') this.builds[this.tags[image].digest] = this.tags[image];
    else return `${image.split(':')[0]}@${this.tags[image].digest}\n`;
  }

  gcloud(args, { workspace }) {
    if (!workspace.has('gha-creds-1.json')) throw new Error('not signed in');
    const flags = parse(args, ['image', 'tag', 'format', 'revision-suffix', 'to-revisions'], ['quiet', 'no-traffic']);
    const [, command, service] = flags.words;
    if (command === 'services') this.serveAt('production', this.revisions[flags['to-revisions'].replace('=100', '')]);
    if (command !== 'deploy') return undefined;
    const digest = flags.image.split('@')[1];
    const address = { site: 'production', 'site-test': 'test' }[service];
    this.revisions[`${service}-${flags['revision-suffix']}`] = digest;
    if (!flags['no-traffic']) this.serveAt(address, digest);
    const tagged = flags.tag ? [{ tag: flags.tag, url: this.serveAt(flags.tag, digest) }] : [];
    return { status: { url: `${this.url}/${address}`, traffic: [{ percent: 100 }, ...tagged] } };
  }

  cosign(args, running) {
    const claims = ['certificate-oidc-issuer', 'certificate-identity', 'certificate-github-workflow-sha'];
    const flags = parse(args, claims, ['yes']);
    const [command, image] = flags.words;
    const { GITHUB_SERVER_URL, GITHUB_WORKFLOW_REF, GITHUB_SHA } = running.env;
    if (command === 'sign') {
      requirePermission(running, 'id-token', 'write');
      const issuer = 'https://token.actions.githubusercontent.com';
      this.signatures.push([image, issuer, `${GITHUB_SERVER_URL}/${GITHUB_WORKFLOW_REF}`, GITHUB_SHA].join());
    } else if (!this.signatures.includes([image, ...claims.map((claim) => flags[claim])].join())) {
      throw new Error('no matching signatures');
    }
  }
}
