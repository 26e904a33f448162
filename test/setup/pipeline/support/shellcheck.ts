import { spawnSync } from 'node:child_process';
import { makeFolder } from '../../../support/scratch.ts';

/** In CI a missing shellcheck fails the test that needs it. */
export const skipsShellcheck = !process.env.CI && spawnSync('shellcheck', ['--version']).status !== 0;

/** What shellcheck says of scripts that each start with a shebang. Empty when they are clean. */
export async function shellcheck(scripts) {
  const files = Object.fromEntries([...new Set(scripts)].map((script, index) => [`${index}.sh`, script]));
  const { code, stdout, stderr } = await makeFolder(files).run('shellcheck', Object.keys(files), {
    env: { PATH: process.env.PATH },
  });
  return code === 0 ? '' : `exit ${code}: ${stdout}${stderr}`;
}
