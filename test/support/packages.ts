import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** Programs that test/package.json pins only for Linux. */
export const PLATFORM_BUILDS = { opencode: `opencode-${process.platform}-${process.arch}/bin/opencode` };

export function findInstalled(path) {
  const places = ['..', '../..'].map((folder) => join(import.meta.dirname, folder, 'node_modules', path));
  return places.find((place) => existsSync(place));
}

/** A path below node_modules: the tests' own, or else the root's. */
export function installed(path) {
  const found = findInstalled(path);
  if (!found) throw new Error(`${path} is not installed. \`npm test\` installs it, if test/package.json names it.`);
  return found;
}
