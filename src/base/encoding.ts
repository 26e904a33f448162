import { readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { codeOf, UserError } from './errors.ts';
import { oneLine, positionAt } from './format.ts';

export type Encoding = 'utf8' | 'utf8-bom' | 'utf16le' | 'utf16be' | 'windows-1252';

export interface DecodedText {
  /** Without a byte-order mark; line ends are as they were saved. */
  text: string;
  encoding: Encoding;
}

const BOM = '\ufeff';
// Bytes 0x80 to 0x9f. Some Node 20 and 22 releases decode windows-1252 as Latin-1, which loses dashes and quotes.
const WINDOWS_1252_HIGH = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const UTF8_OR_STRAY = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;

function utf16Order(bytes: Buffer): 'utf16le' | 'utf16be' | undefined {
  if (bytes.length % 2 === 1) return undefined;
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf16be';
  // With no mark, text that starts in ASCII shows its order by where the zero bytes fall.
  if (bytes[0] && bytes[1] === 0 && bytes[2] && bytes[3] === 0) return 'utf16le';
  if (bytes[0] === 0 && bytes[1] && bytes[2] === 0 && bytes[3]) return 'utf16be';
  return undefined;
}

export function withoutBom(text: string): string {
  return text.startsWith(BOM) ? text.slice(1) : text;
}

function fromWindows1252(latin1: string): string {
  return latin1.replace(/[\x80-\x9f]/g, (char) => WINDOWS_1252_HIGH.charAt(char.charCodeAt(0) - 0x80));
}

/** For a file that is written back: `encode` gives the same bytes. What is not Unicode is taken as Windows-1252. */
export function decodeReversibly(bytes: Buffer): DecodedText {
  const order = utf16Order(bytes);
  if (order) {
    const littleEndian = order === 'utf16le' ? bytes : Buffer.from(bytes).swap16();
    return { text: withoutBom(littleEndian.toString('utf16le')), encoding: order };
  }
  const text = bytes.toString('utf8');
  if (!text.includes('\ufffd') || Buffer.from(text).equals(bytes)) {
    return { text: withoutBom(text), encoding: text.startsWith(BOM) ? 'utf8-bom' : 'utf8' };
  }
  return { text: fromWindows1252(bytes.toString('latin1')), encoding: 'windows-1252' };
}

/** Decodes a file as people save it, also UTF-8 that has had a few Windows-1252 bytes pasted into it. */
export function decode(bytes: Buffer): DecodedText {
  const decoded = decodeReversibly(bytes);
  if (decoded.encoding !== 'windows-1252') return decoded;
  const latin1 = bytes.toString('latin1');
  const pieces = latin1.match(UTF8_OR_STRAY) ?? [];
  if (pieces.filter((piece) => piece.length > 1).length * 2 < pieces.length) return decoded;
  const repaired = (piece: string): string =>
    piece.length > 1 ? Buffer.from(piece, 'latin1').toString() : fromWindows1252(piece);
  return { text: withoutBom(latin1.replace(UTF8_OR_STRAY, repaired)), encoding: 'utf8' };
}

export function encode({ text, encoding }: DecodedText): Buffer {
  switch (encoding) {
    case 'utf8':
      return Buffer.from(text);
    case 'utf8-bom':
      return Buffer.from(BOM + text);
    case 'utf16le':
      return Buffer.from(BOM + text, 'utf16le');
    case 'utf16be':
      return Buffer.from(BOM + text, 'utf16le').swap16();
    case 'windows-1252': {
      const byte = (char: string): string => String.fromCharCode(0x80 + WINDOWS_1252_HIGH.indexOf(char));
      return Buffer.from(text.replace(/[\u0100-\uffff]/g, byte), 'latin1');
    }
  }
}

/** The file's bytes, or nothing when there is no such file. */
export function readBytes(path: string): Buffer | undefined {
  try {
    // Looking first is quicker than the error that a missing file would raise.
    return statSync(path, { throwIfNoEntry: false }) && readFileSync(path);
  } catch (error) {
    if (['ENOENT', 'ENOTDIR', 'EISDIR'].includes(codeOf(error) ?? '')) return undefined;
    throw error;
  }
}

/** The one way to read a user's text file. Gives nothing when there is no such file. */
export function readText(path: string): string | undefined {
  const bytes = readBytes(path);
  return bytes && decode(bytes).text;
}

/** For a file whose exact words decide things, such as a guide. Throws rather than guess at a code page. */
export function readExactText(path: string): string | undefined {
  const bytes = readBytes(path);
  if (!bytes) return undefined;
  const { text, encoding } = decode(bytes);
  // Western text has its accents among plain letters. A run of them is another script, or a double-byte code page.
  const run = encoding === 'windows-1252' ? text.search(/[\xa1-\xff]{4}|\xa1[\xa2-\xbf]|[\x81\x8d\x8f\x90\x9d]/) : -1;
  if (run === -1) return text;
  const { line } = positionAt(text, run);
  throw new UserError(
    `${oneLine(basename(path))} is in a code page that hookctl cannot tell, from line ${line}. Save it as UTF-8.`,
  );
}

export function normaliseText(text: string): string {
  return withoutBom(text).replaceAll('\r\n', '\n');
}
