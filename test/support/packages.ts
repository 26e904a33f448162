import { existsSync } from 'node:fs';
import { join } from 'node:path';

/** A path below node_modules: the tests' own, or else the root's. */
export function installed(path) {
  const places = ['..', '../..'].map((folder) => join(import.meta.dirname, folder, 'node_modules', path));
  const found = places.find((place) => existsSync(place));
  if (!found) throw new Error(`${path} is not installed. \`npm test\` installs it, if test/package.json names it.`);
  return found;
}
