import { join } from 'node:path';
import { isIgnoredByGit } from '../../project/is-ignored.ts';
import { readFromDisk } from '../../project/read-content.ts';
import type { ToolAction, Write } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { fileText } from '../../core/file-text.ts';
import { globMatcher, type GlobMatcher } from '../../project/globs.ts';
import { realPath, type ProjectFile } from '../../project/root.ts';
import { mayHoldSecret } from '../../readers/secrets/may-hold-secret.ts';
import type { Context } from '../../core/policy.ts';
import { denial } from './denial.ts';

/** Whether what goes into the file stays out of git, or is allowed in. */
async function mayKeepSecrets(file: ProjectFile, isAllowed: GlobMatcher): Promise<boolean> {
  if (isAllowed(file.names) || file.relative.split('/').includes('.git')) return true;
  return isIgnoredByGit(join(file.root, file.relative));
}

/** Renaming a file that git already sees adds nothing. Moving `.env` to `env.txt` does. */
async function isPlainRename({ change }: Write, action: ToolAction, isAllowed: GlobMatcher): Promise<boolean> {
  if (change.kind !== 'copy') return false;
  const source = action.writes.find(({ path, change: { kind } }) => kind === 'remove' && path === change.from)?.file;
  return source !== undefined && !(await mayKeepSecrets(source, isAllowed));
}

async function judgeWrite(write: Write, action: ToolAction, context: Context): Promise<Decision[]> {
  const { file, change } = write;
  if (!file) return [];
  if (change.kind === 'copy' && !mayHoldSecret(readFromDisk(Buffer.from(realPath(change.from))) ?? '')) return [];
  const { findAddedSecrets } = await import('../../readers/secrets/added-secrets.ts');
  const { before, after, fragment } = fileText(write);
  const secrets = await findAddedSecrets(file.relative, before, after ?? fragment);
  if (secrets.length === 0) return [];
  const isAllowed = await globMatcher(context.project, context.config.secrets.allowPaths);
  if ((await mayKeepSecrets(file, isAllowed)) || (await isPlainRename(write, action, isAllowed))) return [];
  return [await denial(file, secrets, after !== undefined)];
}

export async function judgeWrites(writes: Write[], action: ToolAction, context: Context): Promise<Decision[]> {
  const decisions: Decision[] = [];
  for (const write of writes) decisions.push(...(await judgeWrite(write, action, context)));
  return decisions;
}
