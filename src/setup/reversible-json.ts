import { RUNTIME_FOLDER } from '../project/paths.ts';
import { nodeAt, removeJson, splice, type JSONPath } from '../base/edit-json.ts';
import { parseJson } from '../base/parse-json.ts';
import { asRecord, asString } from '../base/records.ts';
import type { Draft } from './draft.ts';

/** The objects and lists that were empty before hookctl put something in them, as they were written. */
export const EMPTIES_FILE = `${RUNTIME_FOLDER}/was-empty.json`;
const FORMAT_VERSION = 1;

const keyOf = (name: string, path: JSONPath): string => [name, ...path].join(' > ');

function readEmpties(draft: Draft): Record<string, unknown> {
  return asRecord(asRecord(parseJson(draft.read(EMPTIES_FILE) ?? '', EMPTIES_FILE)).containers);
}

/** The text of the container at `path` if it is empty. For the top level, that is the whole file. */
function emptyTextAt(text: string, path: JSONPath): string | undefined {
  const node = nodeAt(text, path);
  if (path.length === 0) return node?.children?.length ? undefined : text;
  return node?.children?.length === 0 ? text.slice(node.offset, node.offset + node.length) : undefined;
}

/** Adds a member so that `takeBack` can return the file to the byte. */
export function addReversibly(draft: Draft, name: string, path: JSONPath, value: unknown): void {
  const text = draft.read(name);
  for (let depth = 0; text !== undefined && depth < path.length; depth++) {
    const empty = emptyTextAt(text, path.slice(0, depth));
    if (empty === undefined) continue;
    const containers = { ...readEmpties(draft), [keyOf(name, path.slice(0, depth))]: empty };
    draft.write(EMPTIES_FILE, `${JSON.stringify({ version: FORMAT_VERSION, containers }, null, 2)}\n`);
  }
  draft.setJson(name, path, value);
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
