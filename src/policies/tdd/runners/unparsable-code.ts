import { extname } from 'node:path';
import { scriptTree } from '../harmless/script-tree.ts';
import type { Pairs } from '../pairing/pairs.ts';
import { readSource } from '../source-files.ts';

function isUnparsable(path: string): boolean {
  return /\.[cm]?[jt]sx?$/.test(path) && scriptTree(readSource(path), extname(path)) === undefined;
}

/** A syntax error in an ES module does not always name its file. Gives nothing when the test itself has one. */
export function unparsableCode(test: string, pairs: Pairs): string[] {
  if (isUnparsable(test)) return [];
  const imported = pairs.importedFrom([test, ...pairs.stepsOf(test)]);
  return imported.filter((file) => pairs.kindOf(file) === 'code' && isUnparsable(file));
}
