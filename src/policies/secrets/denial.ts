import { basename } from 'node:path';
import type { Decision } from '../../core/decision.ts';
import { git } from '../../project/git.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { findCheckout, type ProjectFile } from '../../project/root.ts';
import type { PlacedSecret } from '../../readers/secrets/added-secrets.ts';
import { redactSecrets } from '../../readers/secrets/redact.ts';
import { oneLine, plural, shellQuote } from '../../base/format.ts';

const MAX_LISTED = 5;
const USUAL_STEP =
  'Keep the value in an environment variable or a git-ignored file such as .env, and read it from there. ' +
  'In an example or a test, use a placeholder such as YOUR_API_KEY.';

const isEnvFile = (name: string): boolean => /^\.env(?!.*(?:example|sample|template|dist)$)/.test(basename(name));

/** For a file that is meant to hold secrets, the way on is to have git ignore it. */
async function nextStep({ root, relative }: ProjectFile, name: string): Promise<string> {
  if (!isEnvFile(relative)) return USUAL_STEP;
  if (!findCheckout(root))
    return `No git repository ignores it yet. Run \`git init\`, add ${name} to .gitignore, then write it again.`;
  const tracked = await git(root, '--literal-pathspecs', 'ls-files', '--', relative);
  if (tracked === undefined) return 'git did not say whether it ignores the file. Check that `git status` runs here.';
  if (tracked === '') return `git does not ignore it. Add ${name} to .gitignore first, then write it again.`;
  const untrack = `git -C ${shellQuote(root)} rm --cached -- ${shellQuote(name)}`;
  return `git tracks it. Use a git-ignored file such as .env.local, or run \`${untrack}\` and add it to .gitignore.`;
}

/** `hasPlaces` is false when only a fragment of the result is known, so that its lines are not the file's. */
export async function denial(file: ProjectFile, secrets: PlacedSecret[], hasPlaces: boolean): Promise<Decision> {
  const name = oneLine(await redactSecrets(file.relative));
  const listed = secrets.slice(0, MAX_LISTED);
  const lines = [
    `This write adds ${secrets.length === 1 ? 'a credential' : plural(secrets.length, 'credential')} to ${name}, where it could be committed:`,
    ...listed.map(({ label, line, column }) => `  ${name}${hasPlaces ? `:${line}:${column}` : ''}: ${label}`),
    ...(secrets.length > MAX_LISTED ? [`  and ${secrets.length - MAX_LISTED} more`] : []),
    await nextStep(file, name),
    `If it is safe to commit, a person can add the file to secrets.allowPaths in ${CONFIG_FILE}.`,
  ];
  return { kind: 'deny', reason: lines.join('\n'), rule: listed[0]?.rule ?? 'secret', subject: name };
}
