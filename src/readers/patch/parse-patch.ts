// The `apply_patch` format of GPT models, read as leniently as any client reads it.

export interface Hunk {
  /** Lines that come somewhere before it, from its `@@` headers. */
  anchors: string[];
  oldLines: string[];
  newLines: string[];
  isAtEnd: boolean;
}

export interface FilePatch {
  kind: 'Add' | 'Update' | 'Delete';
  /** As it is written. */
  path: string;
  movedTo?: string;
  hunks: Hunk[];
  addedLines: string[];
}

const HEADER = /^\*\*\* (Add|Update|Delete) File:(.+)$/;
const MOVE = /^\*\*\* Move to:(.+)$/;

function openHunk({ hunks }: FilePatch, isHeader: boolean): Hunk {
  const last = hunks.at(-1);
  if (last && !(isHeader && last.oldLines.length + last.newLines.length > 0)) return last;
  const hunk: Hunk = { anchors: [], oldLines: [], newLines: [], isAtEnd: false };
  hunks.push(hunk);
  return hunk;
}

function readLine(file: FilePatch, line: string): void {
  const [mark = ' ', text] = [line[0], line.slice(1)];
  const move = MOVE.exec(line)?.[1];
  if (move) file.movedTo = move.trim();
  else if (line.trim() === '*** End of File') openHunk(file, false).isAtEnd = true;
  else if (line.startsWith('@@')) openHunk(file, true).anchors.push(...[line.slice(2).trim()].filter(Boolean));
  if (mark === '+') file.addedLines.push(text);
  if (mark === ' ' || mark === '-') openHunk(file, false).oldLines.push(text);
  if (mark === ' ' || mark === '+') openHunk(file, false).newLines.push(text);
}

export function parsePatch(text: string): FilePatch[] {
  const files: FilePatch[] = [];
  for (const line of text.trimEnd().split(/\r?\n/)) {
    const file = files.at(-1);
    // Within an update, a line that starts with a space is context, whatever it says.
    const isContext = file?.kind === 'Update' && line.startsWith(' ');
    const [, kind, path] = (isContext ? undefined : HEADER.exec(line.trim())) ?? [];
    if (path) files.push({ kind: kind as FilePatch['kind'], path: path.trim(), hunks: [], addedLines: [] });
    else if (file) readLine(file, line);
  }
  return files;
}
