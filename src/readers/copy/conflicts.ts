type Part = 'shared' | 'ours' | 'base' | 'theirs';

/** One way to settle every conflict in a file. */
export interface Resolution {
  text: string;
  /** For each of its lines, the line of the file. */
  lines: number[];
}

const MARKERS: [from: Part, marker: RegExp, to: Part][] = [
  ['shared', /^<{7}(?: |$)/, 'ours'],
  ['ours', /^\|{7}(?: |$)/, 'base'],
  ['ours', /^={7}$/, 'theirs'],
  ['base', /^={7}$/, 'theirs'],
  ['theirs', /^>{7}(?: |$)/, 'shared'],
];

export function hasConflict(source: string): boolean {
  return source.includes('<<<<<<<') && [/^<{7} /m, /^={7}$/m, /^>{7} /m].every((marker) => marker.test(source));
}

/** The file with these sides of each conflict, in this order. */
export function resolve(source: string, ...sides: ('ours' | 'theirs')[]): Resolution {
  const all = source.split('\n');
  const lines: number[] = [];
  let held: { part: Part; line: number }[] = [];
  let part: Part = 'shared';
  for (const [index, text] of all.entries()) {
    const next: Part | undefined = MARKERS.find(([from, marker]) => from === part && marker.test(text))?.[2];
    if (next) part = next;
    else if (part === 'shared') lines.push(index + 1);
    else held.push({ part, line: index + 1 });
    if (next !== 'shared' && index < all.length - 1) continue;
    for (const side of sides) for (const each of held) if (each.part === side) lines.push(each.line);
    held = [];
  }
  return { text: lines.map((line) => all[line - 1]).join('\n'), lines };
}
