import { stripComments } from 'jsonc-parser';
import { UserError } from '../base/errors.ts';
import { parseJson } from '../base/parse-json.ts';
import { isRecord } from '../base/records.ts';
import type { Draft } from './draft.ts';
import { SETTINGS_FILE } from '../agents/claude/files.ts';
import { lineOf, readSettingsFile } from '../agents/claude/settings.ts';

/**
 * An agent's settings file, `{}` if there is none. Trailing commas are errors, and so are comments for most: the agent
 * silently ignores a file that has them, so hooks added to it would be dead.
 */
export function readSettings(draft: Draft, name: string, { allowsComments = false } = {}): Record<string, unknown> {
  const text = draft.read(name) ?? '';
  const settings = parseJson(allowsComments ? stripComments(text, ' ') : text, name, { strict: true });
  if (isRecord(settings)) return settings;
  throw new UserError(`${name} is not valid at line 1: the top level must be an object. Fix that line.`);
}

/** hookctl's own entries would be dead in a file that Claude Code drops for another entry's fault. */
export function refuseIgnoredSettings(draft: Draft): void {
  readSettings(draft, SETTINGS_FILE);
  const { isDropped, faults = [] } = readSettingsFile(draft.root, 'project') ?? {};
  const problems = faults.map(({ file, line, message, fix }) => `${file}, line ${line}: ${message} ${fix}`);
  if (isDropped) throw new UserError(problems.join('\n'));
}

/** For a hook that is added for good, where nothing of the user's may give way to it. */
export function requireRoomForHook(draft: Draft, name: string, event: string): void {
  const hooks = readSettings(draft, name).hooks ?? {};
  if (isRecord(hooks) && Array.isArray(hooks[event] ?? [])) return;
  const [path, shape] = isRecord(hooks) ? [['hooks', event], 'a list'] : [['hooks'], 'an object'];
  const line = lineOf(draft.read(name) ?? '', path);
  throw new UserError(`${name} is not valid at line ${line}: ${path.join('.')} must be ${shape}. Fix that line.`);
}
