// Draws the README's picture from a real run in a scratch repository. Usage: node scripts/picture.js [file]
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join, resolve } from 'node:path';
import { drawTerminal } from './draw-terminal.js';

const CHECKOUT = resolve(import.meta.dirname, '..');

const SET_UP = `
  git init -q -b main
  mkdir -p src/app
  echo '{ "name": "site" }' > package.json
  echo 'export const scores = [' > src/scores.js
  hookctl init
  git add -A
  git -c user.name=Example -c user.email=example@example.com commit -qm Start
  seq 140 >> src/scores.js`;

const SHOWN = [
  'hookctl explain "git commit -am Fix && git push" | head -5',
  'hookctl explain "git reset --hard" | head -4',
  'hookctl explain --write content/launch.md --content "A seamless start." | head -5',
];

function record(scratch) {
  const [bin, home, cwd] = ['bin', 'home', 'site'].map((name) => join(scratch, name));
  for (const folder of [bin, home, cwd]) mkdirSync(folder);
  symlinkSync(join(CHECKOUT, 'bin/hookctl.js'), join(bin, 'hookctl'));
  const env = { PATH: bin + delimiter + process.env.PATH, HOME: home, GIT_CONFIG_NOSYSTEM: '1', FORCE_COLOR: '1' };
  const run = (command) => execFileSync('sh', ['-ec', command], { cwd, env, encoding: 'utf8' });

  run(SET_UP);
  return SHOWN.map((command) => ({ command, output: run(command) }));
}

const scratch = mkdtempSync(join(tmpdir(), 'hookctl-picture-'));
try {
  const picture = drawTerminal(record(scratch));
  writeFileSync(process.argv[2] ?? join(CHECKOUT, 'docs/terminal.svg'), picture);
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
