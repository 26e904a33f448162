import { resolve, sep } from 'node:path';
import { homeFolder } from './state/folders.ts';

/** A path from a payload, whichever way its slashes lean. */
export function resolveToolPath(cwd: string, path: string): string {
  return resolve(cwd, path.replaceAll('\\', sep).replace(/^~(?=[\\/])/, homeFolder));
}
