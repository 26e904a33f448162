import { existsSync } from 'node:fs';
import { delimiter, dirname, isAbsolute, join } from 'node:path';
import { asString } from '../base/records.ts';
import { readPackageJson } from './package-json.ts';
import { realPath } from './root.ts';
import { isNewer } from './runtime-status.ts';

const VERSION_TIMEOUT_MS = 3000;

/** npm puts a project's own programs on PATH for one command. A person's terminal does not have those. */
function findOnPath(): string | undefined {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return folders
    .filter((folder) => isAbsolute(folder) && !/node_modules[\\/]\.bin[\\/]?$/.test(folder))
    .map((folder) => join(folder, 'hookctl'))
    .find((path) => existsSync(path));
}

function versionOf(program: string): string | undefined {
  // npm links to the package, or on Windows keeps it beside the program.
  const homes = [dirname(dirname(realPath(program))), join(dirname(program), 'node_modules', 'hookctl')];
  const manifest = homes.map(readPackageJson).find((each) => each?.name === 'hookctl');
  if (manifest) return asString(manifest.version);
  // A version manager's shim has to be asked.
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- loaded only where it is needed
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const { stdout } = spawnSync(program, ['--version'], { encoding: 'utf8', input: '', timeout: VERSION_TIMEOUT_MS });
  return /^\d+\.\d+\.\d+/.exec(stdout ?? '')?.[0];
}

let answer: boolean | undefined;

/** Whether plain `hookctl` runs this version or a later one. */
export function isHookctlOnPath(): boolean {
  if (answer !== undefined) return answer;
  const program = findOnPath();
  const version = program && versionOf(program);
  answer = version ? !isNewer(HOOKCTL_VERSION, version) : false;
  return answer;
}
