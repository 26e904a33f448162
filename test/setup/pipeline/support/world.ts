import { serve } from '../../../ship/smoke/serve.ts';
import { makeFolder, makeRepo } from '../../../support/scratch.ts';
import { FakeGitHub, requirePermission } from './fake-github.ts';
import { FakeHosts } from './fake-hosts.ts';
import { runWorkflow } from './run-workflow.ts';

export const GATES = ['lint', 'test', 'audit', 'secrets', 'voice', 'accessibility'];
const STAND_INS = ['netlify', 'gcloud', 'docker', 'cosign', 'gh', 'npm'];
const VARIABLES = { NETLIFY_SITE_ID: 'site-1', GCP_PROJECT: 'acme', GCP_REGION: 'region', CLOUD_RUN_SERVICE: 'site' };
const SECRETS = { NETLIFY_AUTH_TOKEN: 'made-up', API_KEY: 'made-up-key' };

const SITE = {
  'package.json': {
    name: 'site',
    version: '1.0.0',
    private: true,
    scripts: {
      lint: 'sh -n build.sh',
      test: 'test -s index.html',
      a11y: 'grep -q lang= index.html',
      build: 'sh build.sh',
    },
    devDependencies: { '@changesets/cli': '^2.31.1' },
  },
  '.gitignore': 'dist\n',
  'index.html': '<html lang="en">Hello</html>\n',
  'build.sh': 'mkdir -p dist\ncp index.html dist\necho "$BUILD_SHA" > dist/version\n',
  Dockerfile: 'FROM scratch\n',
  '.claude/hookctl.json': {
    smoke: [
      { path: '/version', contains: '${GITHUB_SHA}' },
      { path: '/private', status: 401 },
      { path: '/private', headers: { 'x-api-key': '${API_KEY}' } },
      { path: '/index.html', contains: 'Hello' },
    ],
  },
};

/** A small site with its pipeline, its remote, and everything that the workflows talk to. */
class World {
  /** Each stand-in's calls, as lists of words. */
  calls = [];
  /** Addresses that answer 500. */
  broken = [];
  runs = 0;
  secrets = { ...SECRETS };

  async start(host, files) {
    const { url } = await serve((request) => this.answer(request));
    const forward = `#!/bin/sh\nprintf '%s\\0' "\${0##*/}" "$@" | curl --silent --fail-with-body --data-binary @- ${url}/call\n`;
    const bin = makeFolder(Object.fromEntries(STAND_INS.map((name) => [name, forward])));
    this.env = { PATH: `${bin.root}:${bin.env.PATH}`, HOME: bin.home, CI: 'true' };
    this.repo = makeRepo({ ...SITE, ...files });
    this.github = new FakeGitHub(this.repo.addRemote());
    this.hosts = new FakeHosts(url);
    await this.repo.init('--pipeline', host);
    this.repo.git('config', 'core.hooksPath', '/dev/null');
    this.repo.commit('Add the pipeline');
    this.repo.git('push', '-q', 'origin', 'main', 'main:publish');
    return this;
  }

  async answer({ url, headers, body }) {
    if (url === '/call') return this.call(body.split('\0').slice(0, -1));
    const [, address, name] = url.split('/');
    if (this.broken.includes(address)) return { status: 500 };
    if (name === 'private') return { status: headers['x-api-key'] === SECRETS.API_KEY ? 200 : 401 };
    const file = this.hosts.builds[this.hosts.live[address]]?.files[name];
    return file === undefined ? { status: 404 } : { body: file };
  }

  async call([program, ...args]) {
    this.calls.push([program, ...args]);
    const owner = [this, this.github, this.hosts].find((each) => program in each);
    try {
      return { body: (await owner[program](args, this.running)) ?? '' };
    } catch (error) {
      return { status: 400, body: `${program}: ${error.message}\n` };
    }
  }

  /** Runs the project's scripts, and leaves the registry alone. */
  async npm([command, name], { workspace, env }) {
    if (!['ci', 'run'].includes(command)) return;
    const script = JSON.parse(workspace.read('package.json')).scripts[name ?? 'prepare'];
    const { code } = await workspace.run('sh', ['-c', script], { env });
    if (code !== 0) throw new Error(`${script} failed`);
  }

  async useAction(uses, running) {
    const [action, version] = uses.split('@');
    if (action === 'changesets/action')
      return { ok: true, outputs: await this.github.changesets(running, version === 'v2') };
    if (action === 'actions/checkout') this.github.checkout(running);
    if (action === 'google-github-actions/auth') {
      requirePermission(running, 'id-token', 'write');
      running.workspace.write({ 'gha-creds-1.json': {} });
    }
    return { ok: true };
  }

  tipOf(branch) {
    return this.repo.git('--git-dir', this.github.remote, 'rev-parse', branch);
  }

  /** Of the gates, only those named in `gates` run: they are most of a workflow's cost. */
  run(file, branch, { inputs = {}, event = {}, gates = [] } = {}) {
    const [sha, ref, repository] = [this.tipOf(branch), `refs/heads/${branch}`, 'acme/site'];
    const path = `.github/workflows/${file}`;
    const run = { run_id: String(++this.runs), run_attempt: '1', workflow_ref: `${repository}/${path}@${ref}` };
    const github = {
      sha,
      ref,
      ref_name: branch,
      repository,
      event,
      token: 'made-up',
      server_url: 'https://github.test',
      ...run,
    };
    const contexts = { github, inputs, vars: VARIABLES, secrets: this.secrets };
    return runWorkflow(
      this.repo.read(path),
      contexts,
      this,
      GATES.filter((id) => !gates.includes(id)),
    );
  }

  pushChange(name, files = {}) {
    this.repo.git('pull', '-q', '--no-rebase', 'origin', 'main');
    this.repo.commit(name, { [`.changeset/${name}.md`]: `---\nsite: minor\n---\n\n${name}\n`, ...files });
    this.repo.git('push', '-q', 'origin', 'main');
  }

  runDispatched() {
    const { file, ref, inputs } = this.github.dispatches.shift();
    return this.run(file, ref, { inputs });
  }

  /** Works on the release branch, pushes it, and comes back. */
  onReleaseBranch(work) {
    this.repo.git('fetch', '-q');
    this.repo.git('checkout', '-q', 'origin/publish');
    work(this.repo);
    this.repo.git('push', '-qf', 'origin', 'HEAD:publish');
    this.repo.git('checkout', '-q', 'main');
  }

  /** From now on, only a deploy key can push to the trunk. */
  protectTrunk() {
    const hook = '#!/bin/sh\n[ "$1" != refs/heads/main ] || [ -n "$HAS_DEPLOY_KEY" ]\n';
    this.repo.write({ [`${this.github.remote}/hooks/update`]: hook });
    // A person's merge of a pull request gets past the rule too.
    this.repo.git('config', 'remote.origin.receivepack', 'HAS_DEPLOY_KEY=1 git-receive-pack');
  }

  rewindReleaseBranch(sha) {
    this.repo.git('--git-dir', this.github.remote, 'update-ref', 'refs/heads/publish', sha);
  }

  mergeReleasePr() {
    this.onReleaseBranch((repo) =>
      repo.git('merge', '-q', '--no-ff', '-m', 'Merge', `origin/${this.github.releasePr.head}`),
    );
  }
}

export const makeWorld = (host, files = {}) => new World().start(host, files);

/** The jobs that failed, each with its log, so that a failing test shows why. */
export const failuresIn = (jobs) =>
  Object.fromEntries(
    Object.entries(jobs).flatMap(([id, { result, log }]) => (result === 'failure' ? [[id, log]] : [])),
  );

export const sitePackage = (keys) => ({ 'package.json': { ...SITE['package.json'], ...keys } });
