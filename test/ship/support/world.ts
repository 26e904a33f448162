import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const RELEASE_HEAD = 'changeset-release/publish';

/** What a forge knows, whichever API shows it. Branches and merges are real, in a bare repository. */
export class World {
  runs = [];
  deploys = [];
  statuses = [];
  prs = [];
  /** The merge requests that arrived, whether or not they merged anything. */
  mergeCalls = [];
  /** `queue`, `permission` or `blocked`. */
  mergeObstacle = undefined;
  mergeMethods = ['merge', 'squash', 'rebase'];
  /** What GitHub Pages is set to, if it is on. */
  pages = undefined;
  /** How many times runs were listed. */
  polls = 0;
  #nextId = 100;
  #rules = [];

  constructor(remote, env) {
    this.remote = remote;
    this.env = env;
  }

  git(...args) {
    return execFileSync('git', args, { cwd: this.remote, env: this.env, encoding: 'utf8', stdio: 'pipe' }).trim();
  }

  tip(name, kind = 'heads') {
    const file = join(this.remote, 'refs', kind, name);
    return existsSync(file) ? readFileSync(file, 'utf8').trim() : undefined;
  }

  /** A commit with no changes on top of the parents, made on the server. */
  commitOn(branch, ...parents) {
    const parentArgs = parents.flatMap((parent) => ['-p', parent]);
    const sha = this.git('commit-tree', ...parentArgs, '-m', `Commit ${this.#nextId++}`, `${parents.at(-1)}^{tree}`);
    this.git('update-ref', `refs/heads/${branch}`, sha);
    return sha;
  }

  /** Acts once, before the first request at which the condition holds. */
  when(condition, action) {
    this.#rules.push({ condition, action });
  }

  advance() {
    for (const rule of [...this.#rules]) {
      if (!rule.condition()) continue;
      this.#rules.splice(this.#rules.indexOf(rule), 1);
      rule.action();
    }
  }

  onPush(branch, action, kind = 'heads') {
    const before = this.tip(branch, kind);
    this.when(
      () => this.tip(branch, kind) !== before,
      () => action(this.tip(branch, kind)),
    );
  }

  /** Acts after runs have been listed that many more times. */
  after(polls, action) {
    const due = this.polls + polls;
    this.when(() => this.polls >= due, action);
  }

  /** States are hookctl's own words. Any other is sent as it is. */
  addRun(sha, { jobs = [], ...fields } = {}) {
    const defaults = { name: 'CI', ref: 'main', event: 'push', state: 'passed', attempt: 1, file: 'ci.yml' };
    const run = { id: this.#nextId++, sha, ...defaults, at: new Date().toISOString(), ...fields };
    run.jobs = jobs.map((job) => ({ id: this.#nextId++, state: 'passed', attempt: run.attempt, ...job }));
    this.runs.push(run);
    return run;
  }

  addDeploy(sha, environment, url, state = 'success') {
    const deploy = { id: this.#nextId++, sha, environment, url, state };
    this.deploys.push(deploy);
    return deploy;
  }

  addPr(fields) {
    const defaults = { source: RELEASE_HEAD, base: 'publish', state: 'open', createdAt: new Date().toISOString() };
    const pr = { number: 7 + this.prs.length, ...defaults, ...fields };
    this.prs.push(pr);
    return pr;
  }

  /** What the Changesets action does: it rebuilds the release branch on a commit, and keeps the PR's number. */
  buildReleasePr(sha, fields = {}) {
    const { source = RELEASE_HEAD } = fields;
    const head = this.commitOn(source, sha);
    const open = this.prs.find((pr) => pr.state === 'open' && pr.source === source && !pr.isFork);
    return open ? Object.assign(open, { head }) : this.addPr({ head, ...fields });
  }

  addPreview(pr, fields = {}) {
    this.addDeploy(pr.head, 'preview', `https://preview-${pr.head.slice(0, 7)}.example.com`);
    const defaults = { name: 'Preview', ref: RELEASE_HEAD, event: 'workflow_dispatch', file: 'preview.yml' };
    return this.addRun(pr.head, { ...defaults, ...fields });
  }

  /** Gives the reason for a refusal, or nothing when it merged. */
  merge(pr, request) {
    this.mergeCalls.push(request);
    if (pr.state !== 'open') return 'blocked';
    if (this.mergeObstacle) return this.mergeObstacle;
    if (request.sha && request.sha !== pr.head) return 'head-moved';
    if (pr.hasConflict) return 'conflict';
    if (!this.mergeMethods.includes(request.merge_method ?? 'merge')) return 'method';
    if (request.merge_method === 'squash') pr.mergeCommit = this.commitOn(pr.base, this.tip(pr.base));
    else if (pr.isFastForward) this.git('update-ref', `refs/heads/${pr.base}`, pr.head);
    else pr.mergeCommit = this.commitOn(pr.base, this.tip(pr.base), pr.head);
    Object.assign(pr, { state: 'merged', mergedAt: new Date().toISOString() });
    return undefined;
  }
}
