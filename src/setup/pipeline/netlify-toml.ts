import { getStaticTOMLValue, ParseError, parseTOML, type AST } from 'toml-eslint-parser';
import { UserError } from '../../base/errors.ts';
import { asRecord } from '../../base/records.ts';
import type { Draft } from '../draft.ts';

function parse(draft: Draft, file: string): AST.TOMLProgram {
  try {
    return parseTOML(draft.read(file) ?? '');
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    throw new UserError(`${file} is not valid TOML. Fix line ${error.lineNumber}: ${error.message}`);
  }
}

/** The `[build]` table of a netlify.toml. */
export function readBuildSettings(draft: Draft, file: string): Record<string, unknown> {
  return asRecord(asRecord(getStaticTOMLValue(parse(draft, file))).build);
}

/** Adds keys that `[build]` lacks, and keeps the rest of the file as it is. */
export function addBuildSettings(draft: Draft, file: string, settings: Record<string, string>): void {
  const text = draft.read(file) ?? '';
  const lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  const lines = Object.entries(settings).map(([key, value]) => `${key} = ${JSON.stringify(value)}`);
  const insert = (at: number, added: string[]): void =>
    draft.write(file, text.slice(0, at) + added.join(lineEnd) + text.slice(at));
  const entry = parse(draft, file).body[0].body.find(({ type, key }) => {
    const path = getStaticTOMLValue(key);
    return path[0] === 'build' && (type === 'TOMLKeyValue' || path.length === 1);
  });

  if (!entry) {
    const gap = text === '' ? [] : text.endsWith('\n') ? [''] : ['', ''];
    insert(text.length, [...gap, '[build]', ...lines, '']);
  } else if (entry.type === 'TOMLTable') {
    const headerEnd = entry.key.range[1];
    insert(headerEnd + text.slice(headerEnd).search(/\r?\n|$/), ['', ...lines]);
  } else if (entry.key.keys.length > 1) {
    insert(entry.range[0], [...lines.map((line) => `build.${line}`), '']);
  } else {
    throw new UserError(`${file} has build on one line. Write it as a [build] table, with ${lines.join(' and ')}.`);
  }
}
