import { execFileSync, spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { rename } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { snapshot } from './snapshot.ts';
import { cleanPath } from './tools.ts';

export const CHECKOUT = resolve(import.meta.dirname, '../..');
export const HOOKCTL = join(CHECKOUT, 'dist/hookctl.cjs');

/** So short a process ends before optimising pays, and the CPU is better spent on other tests. */
const NO_OPTIMISER = ['--no-opt'];

export function scratchFolder() {
  return mkdtempSync(join(process.env.HOOKCTL_TEST_FOLDER, 's-'));
}

/** Nothing of the developer's own environment reaches the product. */
export function cleanEnv(home) {
  return {
    PATH: cleanPath(),
    HOME: home,
    GIT_CONFIG_NOSYSTEM: '1',
    GIT_CONFIG_PARAMETERS: "'maintenance.auto=false' 'receive.autogc=false'",
    GIT_AUTHOR_NAME: 'Test',
    GIT_AUTHOR_EMAIL: 'test@example.com',
    GIT_COMMITTER_NAME: 'Test',
    GIT_COMMITTER_EMAIL: 'test@example.com',
    npm_config_update_notifier: 'false',
  };
}

/** Starts a program. `done` resolves to `{ code, signal, stdout, stderr }`. */
export function start(program, args, { input = '', ...options }) {
  const child = spawn(program, args, options);
  const result = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr']) child[stream].setEncoding('utf8').on('data', (s) => (result[stream] += s));
  child.stdin.on('error', () => {}).end(input);
  const done = new Promise((resolveDone, reject) => {
    child.on('error', reject).on('close', (code, signal) => resolveDone({ code, signal, ...result }));
  });
  return { child, done, soFar: result };
}

/** A folder to work in, with a HOME of its own. */
export class Scratch {
  constructor(root, home) {
    this.root = root;
    this.home = home;
    this.env = cleanEnv(home);
  }

  path(name) {
    return resolve(this.root, name);
  }

  has(name) {
    return existsSync(this.path(name));
  }

  read(name) {
    return readFileSync(this.path(name), 'utf8');
  }

  /** Takes `{ name: content }`. A plain object is saved as JSON, and a script with a shebang is executable. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === 'string' || Buffer.isBuffer(content);
      const mode = typeof content === 'string' && content.startsWith('#!') ? 0o755 : 0o644;
      mkdirSync(dirname(this.path(name)), { recursive: true });
      writeFileSync(this.path(name), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`, { mode });
    }
    return this;
  }

  git(...args) {
    return execFileSync('git', args, { cwd: this.root, env: this.env, encoding: 'utf8', stdio: 'pipe' }).trimEnd();
  }

  /** One shell for several steps: starting a process from a test worker costs more than git's own work. */
  #shell(script, ...args) {
    const options = { cwd: this.root, env: this.env, encoding: 'utf8', stdio: 'pipe' };
    return execFileSync('sh', ['-ec', script, 'sh', ...args], options).trimEnd();
  }

  commit(message = 'Change', files = {}) {
    return this.write(files).#shell('git add -A; git commit --allow-empty -qm "$1"; git rev-parse HEAD', message);
  }

  startRepo(branch) {
    this.#shell('git init -q -b "$1"; git add -A; git commit --allow-empty -qm Start', branch);
    return this;
  }

  /** Adds a bare repository beside this one as `origin`, pushes to it, and returns its path. */
  addRemote() {
    const remote = join(scratchFolder(), 'remote.git');
    const create = 'git init -q --bare -b "$(git branch --show-current)" "$1"';
    this.#shell(`${create}; git remote add origin "$1"; git push -qu origin HEAD`, remote);
    return remote;
  }

  start(program, args, { cwd = '.', env = {}, input = '' } = {}) {
    return start(program, args, { cwd: this.path(cwd), env: { ...this.env, ...env }, input });
  }

  run(program, args, options) {
    return this.start(program, args, options).done;
  }

  /** Runs the built CLI. */
  hookctl(args, options) {
    return this.run(process.execPath, [...NO_OPTIMISER, HOOKCTL, ...args], options);
  }

  async init(...flags) {
    const { code, stdout, stderr } = await this.hookctl(['init', ...flags]);
    if (code !== 0) throw new Error(`init exited ${code}: ${stdout}${stderr}`);
    return this;
  }

  /** As `init`, for tests that only need the wiring: a project with the same files gets a copy of the first result. */
  async wire() {
    const key = createHash('sha1')
      .update(JSON.stringify(snapshot(this.root)))
      .digest('hex');
    const saved = join(process.env.HOOKCTL_TEST_FOLDER, `wired-${key}`);
    const options = { recursive: true, verbatimSymlinks: true, filter: (path) => basename(path) !== '.git' };
    if (existsSync(saved)) {
      cpSync(saved, this.root, options);
      return this;
    }
    await this.init();
    const copy = scratchFolder();
    cpSync(this.root, copy, options);
    // Another worker may have got there first.
    await rename(copy, saved).catch(() => {});
    return this;
  }

  /** Replaces top-level keys of the config. */
  configure(keys) {
    const name = '.claude/hookctl.json';
    return this.write({ [name]: { ...(this.has(name) ? JSON.parse(this.read(name)) : {}), ...keys } });
  }
}

export function makeFolder(files = {}, { name = 'project' } = {}) {
  const parent = scratchFolder();
  for (const folder of [name, 'home']) mkdirSync(join(parent, folder));
  return new Scratch(join(parent, name), join(parent, 'home')).write(files);
}

/** A real git repository with the files in its first commit. */
export function makeRepo(files = {}, { branch = 'main', ...options } = {}) {
  return makeFolder(files, options).startRepo(branch);
}
