import { resolveToolPath } from '../project/tool-path.ts';
import { findProject, type Project } from '../project/root.ts';
import type { StateFile } from '../project/state/store.ts';
import type { Context } from './policy.ts';

const MAX_PROJECTS = 20;
const MAX_PATHS = 50;
const PATH_IN_PROSE = /(?<![^\s"'`(=@])(?:[A-Za-z]:|~|\.\.)?[\\/][^\s"'`<>\0]{1,500}/g;

/** The other projects that a conversation has reached into. Their gates need to hear of its reviews and turns. */
const VISITED: StateFile<{ roots: string[] }> = {
  name: 'visited',
  scope: 'conversation',
  empty: () => ({ roots: [] }),
};

export function noteVisits(projects: Project[], { state, project: home }: Context): void {
  const roots = projects.filter(({ setupRoot }) => setupRoot !== home.setupRoot).map(({ root }) => root);
  if (roots.length === 0) return;
  state.update(VISITED, (visited) => (visited.roots = [...new Set([...visited.roots, ...roots])].slice(-MAX_PROJECTS)));
}

export function visitedProjects({ state, project: home }: Context): Project[] {
  const projects = state.read(VISITED).roots.map(findProject);
  return projects.filter(({ isSetUp, setupRoot }) => isSetUp && setupRoot !== home.setupRoot);
}

/** The set-up projects that a text names by a path from the root, the home folder or a parent folder. */
export function projectsNamedIn(text: string, cwd: string): Project[] {
  const paths = [...new Set(text.match(PATH_IN_PROSE))].slice(0, MAX_PATHS);
  return paths.map((path) => findProject(resolveToolPath(cwd, path))).filter(({ isSetUp }) => isSetUp);
}
