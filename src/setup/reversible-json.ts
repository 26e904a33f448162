import { RUNTIME_FOLDER } from '../project/paths.ts';
import { nodeAt, removeJson, splice, type JSONPath } from '../base/edit-json.ts';
import { parseJson } from '../base/parse-json.ts';
import { asArray, asRecord, asString } from '../base/records.ts';
import type { Draft } from './draft.ts';
import { sortLastKey } from './tidy/sort-last-key.ts';

/**
 * The objects and lists that were empty before hookctl put something in them, as they were written, and
 * those that were on one line.
 */
export const EMPTIES_FILE = `${RUNTIME_FOLDER}/was-empty.json`;
const FORMAT_VERSION = 1;

const keyOf = (name: string, path: JSONPath): string => [name, ...path].join(' > ');

const readRecord = (draft: Draft): Record<string, unknown> =>
  asRecord(parseJson(draft.read(EMPTIES_FILE) ?? '', EMPTIES_FILE));
const readEmpties = (draft: Draft): Record<string, unknown> => asRecord(readRecord(draft).containers);

function addToRecord(draft: Draft, fields: Record<string, unknown>): void {
  const record = { version: FORMAT_VERSION, ...readRecord(draft), ...fields };
  draft.write(EMPTIES_FILE, `${JSON.stringify(record, null, 2)}\n`);
}

/** Notes the containers that only hookctl's members spread over several lines. */
export function noteOpened(draft: Draft, name: string, paths: JSONPath[]): void {
  const keys = paths.map((path) => keyOf(name, path));
  if (keys.length > 0) addToRecord(draft, { opened: [...new Set([...asArray(readRecord(draft).opened), ...keys])] });
}

/** Tells those containers in a file, if it has any. */
export function wasOpened(draft: Draft, name: string): ((path: JSONPath) => boolean) | undefined {
  const keys = asArray(readRecord(draft).opened);
  const hasAny = keys.some((key) => asString(key)?.split(' > ')[0] === name);
  return hasAny ? (path) => keys.includes(keyOf(name, path)) : undefined;
}

/** The text of the container at `path` if it is empty. For the top level, that is the whole file. */
function emptyTextAt(text: string, path: JSONPath): string | undefined {
  const node = nodeAt(text, path);
  if (path.length === 0) return node?.children?.length ? undefined : text;
  return node?.children?.length === 0 ? text.slice(node.offset, node.offset + node.length) : undefined;
}

/** The text of a value that is no container of the kind that `path` needs, and so has to make room for one. */
function displacedAt(draft: Draft, name: string, path: JSONPath, depth: number): string | undefined {
  const text = draft.read(name) ?? '';
  const node = nodeAt(text, path.slice(0, depth));
  if (!node || node.type === (typeof path[depth] === 'number' ? 'array' : 'object')) return undefined;
  const key = path.slice(0, depth).join('.');
  draft.notes.push(`${key} in ${name} had a form that does nothing. It is kept in ${EMPTIES_FILE} until uninstall.`);
  return text.slice(node.offset, node.offset + node.length);
}

/**
 * Adds a member so that `takeBack` can return the file to the byte. With `keepsSorted`, a new key goes in its place
 * among keys that are in order.
 */
export function addReversibly(
  draft: Draft,
  name: string,
  path: JSONPath,
  value: unknown,
  { keepsSorted = false } = {},
): void {
  const text = draft.read(name);
  for (let depth = 0; text !== undefined && depth < path.length; depth++) {
    const empty = emptyTextAt(text, path.slice(0, depth)) ?? displacedAt(draft, name, path, depth);
    if (empty === undefined) continue;
    addToRecord(draft, { containers: { ...readEmpties(draft), [keyOf(name, path.slice(0, depth))]: empty } });
  }
  draft.setJson(name, path, value);
  const newKeyAt = path.findIndex((_, index) => !nodeAt(text ?? '', path.slice(0, index + 1)));
  if (keepsSorted && newKeyAt >= 0) draft.write(name, sortLastKey(draft.read(name) ?? '', path.slice(0, newKeyAt)));
}

/** Removes a member, and with it each container around it that only hookctl needed, down to the file itself. */
export function takeBack(draft: Draft, name: string, path: JSONPath): void {
  const text = removeJson(draft.read(name) ?? '', path);
  const parentPath = path.slice(0, -1);
  const parent = nodeAt(text, parentPath);
  draft.write(name, text);
  if (!parent || emptyTextAt(text, parentPath) === undefined) return;

  const original = asString(readEmpties(draft)[keyOf(name, parentPath)]);
  if (parentPath.length === 0) {
    if (original === undefined) draft.remove(name);
    else draft.write(name, original);
  } else if (original === undefined) {
    takeBack(draft, name, parentPath);
  } else {
    draft.write(name, splice(text, parent.offset, parent.offset + parent.length, original));
  }
}
