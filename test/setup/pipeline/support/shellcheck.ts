import { makeFolder } from '../../../support/scratch.ts';

/** What shellcheck says of scripts that each start with a shebang. Empty when they are clean. */
export async function shellcheck(scripts) {
  const files = Object.fromEntries([...new Set(scripts)].map((script, index) => [`${index}.sh`, script]));
  const { code, stdout, stderr } = await makeFolder(files).run('shellcheck', Object.keys(files));
  return code === 0 ? '' : `exit ${code}: ${stdout}${stderr}`;
}
