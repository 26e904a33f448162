// A search stands for a glob. What else it asks of a file is kept here, and tried only if the files are written to.
import type { Trace } from './trace.ts';

export type FileFilter = (path: string) => boolean;

const filters = new WeakMap<Trace, Map<string, FileFilter[]>>();

/** Every search must say what it finds, since another on the same line may stand for the same glob. */
export function noteSearch(trace: Trace, globs: string[], finds: FileFilter = () => true): string[] {
  const byGlob = filters.get(trace) ?? new Map<string, FileFilter[]>();
  filters.set(trace, byGlob);
  for (const glob of globs) byGlob.set(glob, [...(byGlob.get(glob) ?? []), finds]);
  return globs;
}

/** Those of a glob's matches that a search behind it could find. */
export function foundBySearch(glob: string, matches: string[], trace: Trace): string[] {
  const searches = filters.get(trace)?.get(glob);
  return searches ? matches.filter((path) => searches.some((finds) => finds(path))) : matches;
}
