import { asRecord } from '../../../base/records.ts';

const isBranch = (value: unknown): boolean => typeof value === 'object' && value !== null;

function isSubsequence(after: unknown[], before: unknown[]): boolean {
  let matched = 0;
  for (const item of before) if (matched < after.length && isPruning(after[matched], item)) matched++;
  return matched === after.length;
}

/** Whether one syntax tree is another with nothing added or altered: only items of lists and optional parts are gone. */
export function isPruning(after: unknown, before: unknown): boolean {
  if (Array.isArray(after)) return Array.isArray(before) && isSubsequence(after, before);
  if (after === undefined || after === null) return isBranch(before) || before === undefined || before === null;
  if (!isBranch(after) || !isBranch(before)) return after === before;
  const [kept, whole] = [asRecord(after), asRecord(before)];
  if (Object.keys({ ...kept, ...whole }).every((key) => isPruning(kept[key], whole[key]))) return true;
  // With a branch gone from a chain of conditions, the next takes its place.
  return whole.type === 'IfStatement' && isPruning(after, whole.alternate);
}
