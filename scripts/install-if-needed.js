// Lets `npm start`, `npm test` and `npm pack` work on a fresh clone, and after a pull that changed the dependencies.
// The arguments are the folders to install. By default that is the root alone, which is all that a user needs.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

// The prefix is named because a script inherits the root's from npm.
const INSTALL = 'npm ci --prefix . --include=dev --ignore-scripts --no-audit --no-fund --loglevel=error';

const readJson = (...path) => JSON.parse(readFileSync(join(...path), 'utf8'));

function isCurrent(folder) {
  const locked = readJson(folder, 'package-lock.json').packages;
  const isInstalled = (path) =>
    existsSync(join(folder, path, 'package.json')) &&
    readJson(folder, path, 'package.json').version === locked[path].version;
  return Object.keys(locked[''].devDependencies).every((name) => isInstalled(`node_modules/${name}`));
}

for (const folder of process.argv.length > 2 ? process.argv.slice(2) : ['.']) {
  if (isCurrent(folder)) continue;
  const { status } = spawnSync(INSTALL, { cwd: folder, shell: true, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
