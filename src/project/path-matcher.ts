// Globs as people know them from .gitignore, which may also reach outside the project.
import { sep } from 'node:path';
import { globMatcher } from './globs.ts';
import { realPath, relativeTo, type Project, type ProjectFile } from './root.ts';
import { homeFolder } from './state/folders.ts';

export type TargetMatcher = (target: { path: string; file: ProjectFile | undefined }) => boolean;

const slashed = (path: string): string => path.replaceAll(sep, '/');

/** As in .gitignore, a glob with no slash inside holds at any depth. */
function atAnyDepth(glob: string): string[] {
  const [, not, name] = /^(!(?!\()|)([^/\\]+)\/?$/.exec(glob) ?? [];
  if (name === undefined || name === '.') return [glob];
  return [`${not}**/${name}`, ...(name.includes('*') ? [] : [`${not}**/${name}/**`])];
}

function absoluteNames(path: string): string[] {
  return [path, realPath(path)].flatMap((each) => {
    const fromHome = relativeTo(homeFolder(), each);
    return [slashed(each).replace(/^\//, ''), ...(fromHome === undefined ? [] : [`~/${fromHome}`])];
  });
}

export function isAbsoluteGlob(glob: string): boolean {
  return /^(~|[a-z]:)?[\\/]/i.test(glob);
}

/** A file outside the project is matched only by a glob that starts at `/`, `~/` or a drive. */
export async function targetMatcher(project: Project, written: string[]): Promise<TargetMatcher> {
  const globs = written.flatMap(atAnyDepth);
  const absolute = globs.filter(isAbsoluteGlob);
  const exclusions = absolute.length > 0 ? globs.filter((glob) => glob.startsWith('!')) : [];
  const isCovered = await globMatcher(project, globs);
  const isCoveredAnywhere = await globMatcher(project, [...absolute, ...exclusions]);
  return ({ path, file }) =>
    isCovered(file?.names ?? []) || (absolute.length > 0 && isCoveredAnywhere(absoluteNames(path)));
}
