import { UserError } from '../base/errors.ts';
import { oneLine, positionAt } from '../base/format.ts';
import { nodeAt, type JSONPath } from '../base/edit-json.ts';
import { parseJson } from '../base/parse-json.ts';
import { isRecord } from '../base/records.ts';
import type { Draft } from './draft.ts';
import { SETTINGS_FILE } from '../agents/claude/files.ts';
import { readSettingsFile } from '../agents/claude/settings.ts';

/**
 * A Claude Code settings file, `{}` if there is none. Comments and trailing commas are errors: Claude Code
 * silently ignores a file that has them, so hooks added to it would be dead.
 */
export function readSettings(draft: Draft, name: string): Record<string, unknown> {
  const text = draft.read(name) ?? '';
  const settings = parseJson(text, name, { strict: true });

  function refuse(path: JSONPath, shape: string): never {
    const { line } = positionAt(text, nodeAt(text, path)?.offset ?? 0);
    const key = oneLine(path.join('.')) || 'the top level';
    throw new UserError(`${name} is not valid at line ${line}: ${key} must be ${shape}. Fix that line.`);
  }

  if (!isRecord(settings)) refuse([], 'an object');
  const { hooks = {} } = settings;
  if (!isRecord(hooks)) refuse(['hooks'], 'an object');
  for (const [event, groups] of Object.entries(hooks)) if (!Array.isArray(groups)) refuse(['hooks', event], 'a list');
  return settings;
}

/** hookctl's own entries would be dead in a file that Claude Code drops for another entry's fault. */
export function refuseIgnoredSettings(draft: Draft): void {
  readSettings(draft, SETTINGS_FILE);
  const { isDropped, faults = [] } = readSettingsFile(draft.root, 'project') ?? {};
  const problems = faults.map(({ file, line, message, fix }) => `${file}, line ${line}: ${message} ${fix}`);
  if (isDropped) throw new UserError(problems.join('\n'));
}
