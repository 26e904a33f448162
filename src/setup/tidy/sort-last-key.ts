import { nodeAt, removeJson, splice, type JSONPath } from '../../base/edit-json.ts';

/** Moves the last key of the object at `path` to its place, if the others are in order. */
export function sortLastKey(text: string, path: JSONPath): string {
  const object = nodeAt(text, path);
  const members = (object?.type === 'object' && object.children) || [];
  const keys = members.map(({ children }) => String(children?.[0]?.value));
  const key = keys.pop() ?? '';
  const [last, next] = [members.at(-1), members[keys.findIndex((other) => other > key)]];
  if (!last || !next || keys.join() !== keys.toSorted().join()) return text;
  const at = text.slice(0, next.offset).trimEnd().length;
  const member = `${text.slice(at, next.offset)}${text.slice(last.offset, last.offset + last.length)},`;
  return splice(removeJson(text, [...path, key]), at, at, member);
}
