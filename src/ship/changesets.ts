import { asArray, asRecord } from '../base/records.ts';
import { readTree, type TreeFile } from './git/history.ts';

export interface Changeset {
  id: string;
  /** Such as `site minor`. */
  bumps: string[];
  summary: string;
}

export interface Changesets {
  /** Whether the commit has a .changeset folder at all. */
  isUsed: boolean;
  /** Those that would release something. */
  pending: Changeset[];
}

const FOLDER = '.changeset';
const CHANGESET_PATH = /^\.changeset\/(?!\.|(?:readme|agents|claude|gemini)\.md$)([^/]+)\.md$/i;

/** In pre mode, version 2 of Changesets leaves the files that it has used in place, and lists them. */
function consumedIds(files: TreeFile[]): unknown[] {
  try {
    const pre = asRecord(JSON.parse(files.find(({ path }) => path === `${FOLDER}/pre.json`)?.text ?? '{}'));
    return pre.mode === 'pre' ? asArray(pre.changesets) : [];
  } catch {
    return [];
  }
}

/** Nothing for an empty changeset. One that is malformed counts: it was meant to release something. */
function parseChangeset(id: string, text: string): Changeset | undefined {
  const [, header, body = text] = /^\s*---([^]*?)[\r\n]\s*---([^]*)/.exec(text) ?? [];
  const entries = (header ?? '').replace(/#.*/g, '').split(/[\r\n]+/);
  const bumps = entries.map((entry) => entry.replace(/["':\s]+/g, ' ').trim()).filter(Boolean);
  if (header !== undefined && bumps.length === 0) return undefined;
  return { id, bumps, summary: body.trim().split(/[\r\n]/)[0] ?? '' };
}

export async function readChangesets(root: string, sha: string): Promise<Changesets> {
  const files = await readTree(root, sha, [FOLDER]);
  const consumed = consumedIds(files);
  const pending = files.flatMap(({ path, text }) => {
    const id = CHANGESET_PATH.exec(path)?.[1];
    return (id && !consumed.includes(id) && parseChangeset(id, text)) || [];
  });
  return { isUsed: files.length > 0, pending };
}
