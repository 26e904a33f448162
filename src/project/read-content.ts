import { closeSync, lstatSync, openSync, readFileSync, readSync } from 'node:fs';
import { codeOf, messageOf, UserError } from '../base/errors.ts';
import { decode, normaliseText } from '../base/encoding.ts';
import { gitOutput } from './list-files.ts';

/** As much as git reads to tell text from binary. */
const SNIFF_BYTES = 8000;

const isBinary = (bytes: Buffer): boolean => decode(bytes.subarray(0, SNIFF_BYTES)).text.includes('\0');

function textOf(bytes: Buffer): string | undefined {
  return isBinary(bytes) ? undefined : normaliseText(decode(bytes).text);
}

function readStart(path: Buffer): Buffer {
  const start = Buffer.alloc(SNIFF_BYTES);
  const file = openSync(path, 'r');
  try {
    return start.subarray(0, readSync(file, start));
  } finally {
    closeSync(file);
  }
}

/** Gives nothing for a binary file, a link, a submodule or a file that is gone. */
export function readFromDisk(path: Buffer): string | undefined {
  try {
    const stats = lstatSync(path);
    if (!stats.isFile() || (stats.size > SNIFF_BYTES && isBinary(readStart(path)))) return undefined;
    return textOf(readFileSync(path));
  } catch (error) {
    if (codeOf(error) === 'ENOENT' || codeOf(error) === 'ENOTDIR') return undefined;
    throw new UserError(`cannot read ${path.toString()}, so it was not checked: ${messageOf(error)}`);
  }
}

/** The text of each blob that is not binary, by id, from one git process. */
export async function readBlobs(top: string, ids: string[]): Promise<Map<string, string | undefined>> {
  const texts = new Map<string, string | undefined>();
  if (ids.length === 0) return texts;
  const output = await gitOutput(top, ['cat-file', '--batch'], `${[...new Set(ids)].join('\n')}\n`);
  for (let offset = 0; offset < output.length;) {
    const start = output.indexOf('\n', offset) + 1;
    const [id = '', type, size] = output.toString('latin1', offset, start - 1).split(' ');
    if (type !== 'blob') throw new UserError(`git has no content for ${id}. Run \`git fsck\` to see what is missing.`);
    texts.set(id, textOf(output.subarray(start, start + Number(size))));
    offset = start + Number(size) + 1;
  }
  return texts;
}
