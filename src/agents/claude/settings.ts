import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Finding } from '../../base/finding.ts';
import { messageOf, UserError } from '../../base/errors.ts';
import { ancestors, findCheckout, realPath, relativeTo, type Project } from '../../project/root.ts';
import { homeFolder } from '../../project/state/folders.ts';
import { nodeAt, type JSONPath } from '../../base/edit-json.ts';
import { readText } from '../../base/encoding.ts';
import { positionAt } from '../../base/format.ts';
import { parseJson } from '../../base/parse-json.ts';
import { isRecord } from '../../base/records.ts';
import { parseHooks, type WiredHook } from './parse-hooks.ts';
import { LOCAL_SETTINGS_FILE, SETTINGS_FILE, userFolder } from './files.ts';

export type Scope = 'user' | 'project' | 'local';

export interface SettingsFile {
  scope: Scope;
  /** Relative to the root, or absolute for a file outside it. */
  name: string;
  text: string;
  values: Record<string, unknown>;
  hooks: WiredHook[];
  /** What Claude Code cannot read in it. */
  faults: Finding[];
  /** A fault makes Claude Code drop the whole file. */
  isDropped: boolean;
}

export function settingsPath(root: string, scope: Scope): string {
  if (scope === 'user') return join(userFolder(), 'settings.json');
  return join(root, scope === 'project' ? SETTINGS_FILE : LOCAL_SETTINGS_FILE);
}

/** The folder that Claude Code is taken to be started in. */
export function settingsRoot(project: Project, cwd: string): string {
  if (project.isSetUp) return project.setupRoot;
  const top = findCheckout(project.root)?.top ?? '';
  const hasSettings = (folder: string): boolean =>
    folder !== realPath(homeFolder()) &&
    [SETTINGS_FILE, LOCAL_SETTINGS_FILE].some((name) => existsSync(join(folder, name)));
  return ancestors(realPath(cwd)).find((folder) => folder.length >= top.length && hasSettings(folder)) ?? project.root;
}

/** The line of a value, or of the nearest container that is there. */
export function lineOf(text: string, path: JSONPath): number {
  const node = nodeAt(text, path);
  if (!node) return path.length > 0 ? lineOf(text, path.slice(0, -1)) : 1;
  return positionAt(text, (node.parent?.type === 'property' ? node.parent : node).offset).line;
}

/** Of a key that is written twice only the last counts, which loses the hooks under the first. */
function repeatedKeys(name: string, text: string): Finding[] {
  return [[], ['hooks']].flatMap((path) => {
    const container = nodeAt(text, path);
    const members = container?.type === 'object' ? (container.children ?? []) : [];
    const keys = members.map((member) => String(member.children?.[0]?.value));
    return members.flatMap(({ offset }, index): Finding[] => {
      const key = keys[index] ?? '';
      if (keys.lastIndexOf(key) === index || (path.length === 0 && key !== 'hooks')) return [];
      const message = `"${key}" is written again further down, so the hooks here never run.`;
      const { line } = positionAt(text, offset);
      return [{ severity: 'error', code: 'duplicate-key', file: name, line, message, fix: 'Merge the two.' }];
    });
  });
}

export function readSettingsFile(root: string, scope: Scope): SettingsFile | undefined {
  const path = settingsPath(root, scope);
  const name = relativeTo(root, path) ?? path;
  let text: string | undefined;
  let values: unknown;
  try {
    text = readText(path);
    if (text === undefined) return undefined;
    values = parseJson(text, 'It', { strict: true });
    if (!isRecord(values)) throw new UserError('It is not a JSON object.');
  } catch (error) {
    const cause = messageOf(error).replace(/\.? Fix that line\.$|\.$/, '');
    const fault: Finding = {
      severity: 'error',
      code: error instanceof UserError ? 'invalid-json' : 'unreadable-settings',
      file: name,
      line: Number(/at line (\d+)/.exec(cause)?.[1] ?? 1),
      message: `Claude Code ignores this whole file. ${cause}.`,
      fix: error instanceof UserError ? 'Correct that line. Settings are strict JSON.' : 'Make the file readable.',
    };
    return { scope, name, text: text ?? '', values: {}, hooks: [], faults: [fault], isDropped: true };
  }
  const { hooks, faults } = parseHooks(values);
  const findings = faults.map(({ path: place, problem, fix, dropsFile }): Finding => {
    const message = `${problem}, so Claude Code ignores ${dropsFile ? 'this whole file' : 'it'}.`;
    return { severity: 'error', code: 'invalid-hook', file: name, line: lineOf(text, place), message, fix };
  });
  const isDropped = faults.some((fault) => fault.dropsFile);
  return { scope, name, text, values, hooks, faults: [...repeatedKeys(name, text), ...findings], isDropped };
}

/** The user, project and local settings that exist, weakest first. */
export function readAllSettings(root: string): SettingsFile[] {
  const isHome = realPath(settingsPath(root, 'user')) === realPath(settingsPath(root, 'project'));
  const scopes: Scope[] = isHome ? ['user', 'local'] : ['user', 'project', 'local'];
  return scopes.flatMap((scope) => readSettingsFile(root, scope) ?? []);
}

/** The files that switch every hook off. Only the local settings can switch them on again. */
export function disablingFiles(files: SettingsFile[]): SettingsFile[] {
  const read = files.filter((file) => !file.isDropped);
  if (read.some(({ scope, values }) => scope === 'local' && values.disableAllHooks === false)) return [];
  return read.filter(({ values }) => values.disableAllHooks === true);
}
