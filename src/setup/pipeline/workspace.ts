import { posix } from 'node:path';
import picomatch from 'picomatch';
import { parse } from 'yaml';
import { readText } from '../../base/encoding.ts';
import { messageOf, UserError } from '../../base/errors.ts';
import { asArray, asRecord } from '../../base/records.ts';
import { git } from '../../project/git.ts';
import { readPackageJson } from '../../project/package-json.ts';

export interface Member {
  /** From the root, with forward slashes. */
  folder: string;
  manifest: Record<string, unknown>;
}

const PNPM_WORKSPACE = 'pnpm-workspace.yaml';

export function readPnpmWorkspace(root: string): Record<string, unknown> {
  try {
    return asRecord(parse(readText(posix.join(root, PNPM_WORKSPACE)) ?? '', { logLevel: 'error' }));
  } catch (error) {
    throw new UserError(`${PNPM_WORKSPACE} is not valid YAML. Fix it: ${messageOf(error)}`);
  }
}

function memberGlobs(root: string): string[] {
  const { workspaces } = readPackageJson(root) ?? {};
  return asArray(readPnpmWorkspace(root).packages ?? asRecord(workspaces).packages ?? workspaces).map(String);
}

/** The packages of a workspace, apart from its root. */
export async function findMembers(root: string): Promise<Member[]> {
  const globs = memberGlobs(root);
  if (globs.length === 0) return [];
  const toManifest = (glob: string): string => posix.join(glob.replace(/^!/, ''), 'package.json');
  const isMember = picomatch(globs.filter((glob) => !glob.startsWith('!')).map(toManifest), {
    ignore: ['**/node_modules/**', ...globs.filter((glob) => glob.startsWith('!')).map(toManifest)],
  });
  const listed = await git(root, 'ls-files', '-z', '--cached', '--others', '--exclude-standard', '*/package.json');
  return [...new Set(listed?.split('\0'))]
    .filter((file) => file && isMember(file))
    .flatMap((file) => {
      const folder = posix.dirname(file);
      const manifest = readPackageJson(posix.join(root, folder));
      return manifest ? [{ folder, manifest }] : [];
    });
}
