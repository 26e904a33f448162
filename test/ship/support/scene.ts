import { cpSync } from 'node:fs';
import { expect, onTestFinished, vi } from 'vitest';
import { HOOKCTL, makeFolder, makeRepo } from '../../support/scratch.ts';
import { github } from './github.ts';
import { gitlab } from './gitlab.ts';
import { NOT_FOUND, serve } from './server.ts';
import { World } from './world.ts';

export const FORGES = [github, gitlab];
export const TOKEN = 'made-up-token-4f9a1c';
export const CHANGESET = { '.changeset/new-page.md': '---\n"site": minor\n---\n\nAdd the pricing page\n' };
/** For a test in which something never appears. */
export const IMPATIENT = ['--appear-timeout', '0.2'];
export const QUICK = ['--interval', '0.1', '--settle', '0', '--appear-timeout', '40', '--timeout', '60'];

/** Optimising, above all of fetch's HTTP parser, costs more CPU than it saves in so short a watch. */
const LEAN_NODE = ['--liftoff-only', '--no-opt', '--no-sparkplug'];

export const until = (condition) => vi.waitUntil(condition, { timeout: 60_000, interval: 20 });
export const ending = (code, text) => ({ code, out: expect.stringContaining(text) });
export const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString();

/** Holds every ending to its form, so that a crash or a leak fails whichever test meets it. */
function checkEnding({ code, stdout, stderr }) {
  const lines = stdout.trimEnd().split('\n');
  expect(stderr).toBe('');
  expect(stdout).not.toContain('Unexpected error');
  expect(stdout).not.toContain(TOKEN);
  expect(lines.filter((line) => line.includes('CLAUDE:'))).toEqual([lines.at(-1)]);
  expect(lines.at(-1)).toMatch(/^CLAUDE: /);
  expect(lines.at(-1)).not.toMatch(/release[-:]watch/);
  return { code, out: stdout, lines, advice: lines.at(-1) };
}

const originals = new Map();

/** Copying a repository and its remote costs a fraction of making them. */
function copyOfRepo(files, hasReleases) {
  const key = JSON.stringify([files, hasReleases]);
  if (!originals.has(key)) {
    const repo = makeRepo({ ...files, ...(hasReleases && { '.changeset/config.json': {} }) });
    const remote = repo.addRemote();
    repo.git('-C', remote, 'config', 'receive.autogc', 'false');
    if (hasReleases) repo.git('-C', remote, 'branch', 'publish', 'main');
    originals.set(key, { root: repo.root, remote });
  }
  const original = originals.get(key);
  const repo = makeFolder();
  const remote = repo.path('../remote.git');
  const options = { recursive: true, filter: (path) => !path.endsWith('.sample') };
  cpSync(original.root, repo.root, options);
  cpSync(original.remote, remote, options);
  repo.write({ '.git/config': repo.read('.git/config').replace(original.remote, remote) });
  return { repo, remote };
}

/** A real repository with a bare remote, and a forge's API on loopback. */
export async function makeScene(forge = github, { files = forge.ciFiles, hasReleases = false } = {}) {
  const { repo, remote } = copyOfRepo(files, hasReleases);
  const world = new World(remote, repo.env);

  // Both forges keep logs on another host, which must never see the token.
  const storage = await serve(({ path, headers }) => {
    if (JSON.stringify(headers).includes(TOKEN)) throw new Error('The token followed a redirect');
    const { log } = world.runs.flatMap((run) => run.jobs).find((job) => `/${job.id}` === path);
    return log ? { body: log } : NOT_FOUND;
  });
  const api = await serve((request) => {
    world.advance();
    return forge.answer(world, TOKEN, storage.url, request);
  });
  Object.assign(repo.env, forge.env(api.url, TOKEN));

  function start(command, args = [], options = {}) {
    const { child, done, soFar } = repo.start(
      process.execPath,
      [...LEAN_NODE, HOOKCTL, command, ...QUICK, ...args],
      options,
    );
    onTestFinished(() => void child.kill('SIGKILL'));
    return { child, done: done.then(checkEnding), says: (text) => until(() => soFar.stdout.includes(text)) };
  }

  return {
    repo,
    world,
    api,
    start,
    push: (args, options) => start('push-watch', args, options).done,
    release: (args, options) => start('release-watch', args, options).done,

    /** Runs the command that a line of the output ends with, through a shell. */
    async runPrinted(out, label) {
      const line = out.split('\n').find((each) => each.includes(label));
      const command = line.slice(line.indexOf('node ')).replace(/-watch\b(?= |$)/, `$& ${QUICK.join(' ')}`);
      return checkEnding(await repo.run('sh', ['-c', command]));
    },

    /** Commits here. Once that is pushed, it gets this run. */
    commitWithRun(fields = {}, changes = {}) {
      const sha = repo.commit('Change', changes);
      const run = world.addRun('not pushed yet', fields);
      world.onPush(run.ref, (pushed) => (run.sha = pushed));
      return { sha, run };
    },

    /** Another clone, whose pushes put the remote ahead. */
    teammate() {
      const clone = makeFolder();
      clone.git('clone', '-q', remote, '.');
      return clone;
    },
  };
}

/** A release PR that is green and ready. Once merged, it gets the `publish` run and a production deploy. */
export async function makeRelease(forge) {
  const scene = await makeScene(forge, { hasReleases: true });
  const { repo, world } = scene;
  const sha = repo.commit('Add a page', CHANGESET);
  repo.git('push', '-q');
  const trunkRun = world.addRun(sha);
  const pr = world.buildReleasePr(sha);
  const preview = world.addPreview(pr);
  const publish = world.addRun('not merged yet', { name: 'Publish', ref: 'publish', file: 'publish.yml' });
  world.onPush('publish', (merged) => {
    publish.sha = merged;
    world.addDeploy(merged, 'production', 'https://www.example.com');
  });
  return { ...scene, sha, trunkRun, pr, preview, publish };
}
