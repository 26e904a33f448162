import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const CHECKOUT = fileURLToPath(new URL('../..', import.meta.url));
/** Another build's entry file can be named, to compare two. */
const BUILD = process.env.HOOKCTL_BENCH_BUILD ?? join(CHECKOUT, 'dist/hookctl.cjs');
export const FOLDER = realpathSync(mkdtempSync(join(tmpdir(), 'hookctl-bench-')));
process.on('exit', () => rmSync(FOLDER, { recursive: true, force: true }));

/** Nothing is inherited: NODE_EXTRA_CA_CERTS alone slows Node's start. */
export const ENV = { PATH: `${dirname(process.execPath)}:/usr/local/bin:/usr/bin:/bin`, HOME: join(FOLDER, 'home') };

export function writeFiles(root, files) {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), typeof content === 'string' ? content : JSON.stringify(content));
  }
}

writeFiles(ENV.HOME, { '.gitconfig': '[user]\nname = Bench\nemail = bench@example.com\n[gc]\nauto = 0\n' });

export const numbered = (count, make) => Array.from({ length: count }, (_, index) => make(index));

/** A pushed repository after `init`, with `edits` left uncommitted. */
export function makeProject(name, files, edits = {}) {
  const root = join(FOLDER, name);
  const run = (program, ...args) => execFileSync(program, args, { cwd: root, env: ENV, stdio: 'ignore' });
  writeFiles(root, { 'package.json': { name }, ...files });
  run('git', 'init', '-b', 'main');
  run('node', BUILD, 'init');
  run('git', 'add', '-A');
  run('git', 'commit', '-m', 'Start');
  run('git', 'remote', 'add', 'origin', join(FOLDER, 'remote.git'));
  run('git', 'update-ref', 'refs/remotes/origin/main', 'HEAD');
  // Git rereads every file that is as new as the index, which a repository in use seldom has.
  run('sleep', '1.1');
  run('git', 'status');
  writeFiles(root, edits);
  return root;
}

/** The commands that the settings wire to an event. */
export function wiredCommands(root, { hook_event_name, tool_name = '' }) {
  const groups = JSON.parse(readFileSync(join(root, '.claude/settings.json'), 'utf8')).hooks[hook_event_name];
  const fires = ({ matcher = '' }) => new RegExp(/^[\w|]+$/.test(matcher) ? `^(${matcher})$` : matcher).test(tool_name);
  return groups.filter(fires).flatMap(({ hooks }) => hooks.map(({ command }) => command));
}
