import { parseArgs } from 'node:util';
import { installed } from '../../../support/packages.ts';

const BOT = { login: 'github-actions[bot]' };
const PR_NUMBER = 7;
const text = { type: 'string' };
const GH_OPTIONS = {
  field: { ...text, short: 'f', multiple: true },
  silent: { type: 'boolean' },
  paginate: { type: 'boolean' },
  ...Object.fromEntries(
    ['method', 'repo', 'ref', 'json', 'base', 'head', 'title', 'body', 'comment'].map((name) => [name, text]),
  ),
};

export function requirePermission({ permissions }, scope, level) {
  if (![level, 'write'].includes(permissions[scope])) throw new Error(`the job lacks ${scope}: ${level}`);
}

/** What `gh` and the actions that touch git do, held to the permissions of the running job. */
export class FakeGitHub {
  statuses = [];
  comments = [{ id: 1, user: { login: 'someone' }, body: '<!-- hookctl/preview --> quoted by a person' }];
  dispatches = [];
  /** The open ones. */
  pulls = [];

  constructor(remote) {
    this.remote = remote;
  }

  gh(args, running) {
    if (!running.env.GH_TOKEN) throw new Error('gh has no token');
    const { values, positionals } = parseArgs({ args, options: GH_OPTIONS, allowPositionals: true });
    const fields = Object.fromEntries((values.field ?? []).map((field) => field.split(/=(.*)/s)));
    const [command, target, name] = positionals;
    if (command === 'api')
      return this.api(`${values.method ?? (values.field ? 'POST' : 'GET')} ${target}`, fields, running);
    if (command === 'pr') return this.pr(target, name, values, running);
    if (command !== 'workflow') throw new Error('no such command');
    requirePermission(running, 'actions', 'write');
    this.dispatches.push({ file: name, ref: values.ref, inputs: fields });
  }

  pr(verb, name, { base, head }, running) {
    requirePermission(running, 'pull-requests', ['list', 'view'].includes(verb) ? 'read' : 'write');
    if (verb === 'list') return this.pulls.filter((each) => each.base === base && each.head === head);
    if (verb === 'create') {
      running.workspace.git('--git-dir', this.remote, 'rev-parse', '--verify', `refs/heads/${head}`);
      this.pulls.push({ number: 8, base, head, url: 'https://github.test/acme/site/pull/8' });
      return this.pulls.at(-1).url;
    }
    const pull = this.pulls.find((each) => [String(each.number), each.head].includes(name));
    if (!pull) throw new Error('no such pull request');
    if (verb === 'close') this.pulls.splice(this.pulls.indexOf(pull), 1);
    return pull;
  }

  api(request, fields, running) {
    const route = request.replace('repos/acme/site/', '');
    const [sha] = /[0-9a-f]{40}/.exec(route) ?? [];
    requirePermission(running, sha ? 'statuses' : 'pull-requests', route.startsWith('GET') ? 'read' : 'write');
    if (fields.description?.length > 140) throw new Error('the description is too long');
    if (route === `POST statuses/${sha}`) return this.statuses.unshift({ sha, creator: BOT, ...fields });
    if (route === `GET commits/${sha}/statuses`) return this.statuses.filter((status) => status.sha === sha);
    if (route === `GET issues/${PR_NUMBER}/comments`) return this.comments;
    if (route === `POST issues/${PR_NUMBER}/comments`)
      return this.comments.push({ id: this.comments.length + 1, user: BOT, ...fields });
    return Object.assign(
      this.comments.find(({ id }) => route === `PATCH issues/comments/${id}`),
      fields,
    );
  }

  checkout(running) {
    const { workspace, env, inputs, permissions } = running;
    requirePermission(running, 'contents', 'read');
    const depth = inputs['fetch-depth'] ?? '1';
    // Borrowing the objects and cutting the history by hand costs far less than a shallow clone.
    workspace.git('clone', '-q', '--shared', '--template=', '--branch', env.GITHUB_REF_NAME, this.remote, '.');
    if (depth === '1') workspace.write({ '.git/shallow': `${env.GITHUB_SHA}\n` });
    if (depth === '2') workspace.write({ '.git/shallow': `${workspace.git('rev-parse', 'HEAD^@')}\n` });
    if (inputs['ssh-key']) workspace.git('config', 'remote.origin.receivepack', 'HAS_DEPLOY_KEY=1 git-receive-pack');
    if (permissions.contents !== 'write' || inputs['persist-credentials'] === 'false') {
      workspace.write({
        '.git/config': `${workspace.read('.git/config')}[remote "origin"]\npushurl = no-permission\n`,
      });
    }
  }

  /** The action's own git work, around the real Changesets CLI. */
  async changesets(running, isV2) {
    const { workspace, env, inputs } = running;
    requirePermission(running, 'pull-requests', 'write');
    if (!(isV2 ? inputs['github-token'] : env.GITHUB_TOKEN)) throw new Error('the action has no token');
    const base = inputs[isV2 ? 'pr-base-branch' : 'branch'] ?? env.GITHUB_REF_NAME;
    if (!workspace.git('ls-files', '.changeset/*.md')) return {};
    const run = await workspace.run(process.execPath, [installed('@changesets/cli/bin.js'), 'version']);
    if (run.code !== 0) throw new Error(run.stdout + run.stderr);
    this.releasePr ??= { number: PR_NUMBER, base, head: `changeset-release/${base}` };
    if (!this.pulls.includes(this.releasePr)) this.pulls.push(this.releasePr);
    workspace.commit('Version');
    workspace.git('push', '-qf', 'origin', `HEAD:refs/heads/${this.releasePr.head}`);
    return { [isV2 ? 'pr-number' : 'pullRequestNumber']: String(PR_NUMBER) };
  }
}
