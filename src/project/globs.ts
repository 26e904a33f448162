import { remember } from './state/remember.ts';
import { fingerprint } from '../base/fingerprint.ts';
import type { Project } from './root.ts';

/** Whether any of a file's names is covered. Names are relative to the root, with forward slashes. */
export type GlobMatcher = (names: readonly string[]) => boolean;

/**
 * Compiles a list of globs from the config. A glob that starts with `!` takes files out again, and one that
 * names a folder covers all that is in it.
 */
export async function globMatcher(project: Project, globs: readonly string[]): Promise<GlobMatcher> {
  if (globs.length === 0) return () => false;
  const input = JSON.stringify(globs);
  const sources = await remember(project, `globs-${fingerprint(input)}`, input, async () =>
    (await import('./compile-globs.ts')).compileGlobs(globs),
  );
  const matchesAny = (list: string[], name: string): boolean => list.some((source) => new RegExp(source).test(name));
  return (names) => names.some((name) => matchesAny(sources.include, name) && !matchesAny(sources.exclude, name));
}
