import { dirname } from 'node:path';
import { findCheckout, findProject, locateFile, realPath, type Project } from '../project/root.ts';
import type { Run } from '../readers/shell/analysis.ts';
import { pathOf } from '../readers/shell/files.ts';
import { parseGitCall } from '../readers/shell/git-call.ts';
import type { ToolAction } from './action.ts';

/** The part of a call that one project judges. */
export interface Share {
  project: Project;
  action: ToolAction;
}

/** Finds the set-up project that a folder lies in. Any other folder is `home`'s to judge. */
function projectFinder(home: Project): (folder: string | undefined) => Project {
  const bySetup = new Map([[home.setupRoot, home]]);
  const byFolder = new Map([[home.root, home]]);
  return (folder = home.root) => {
    const known = byFolder.get(folder);
    if (known) return known;
    const found = findProject(folder);
    const project = found.isSetUp ? (bySetup.get(found.setupRoot) ?? found) : home;
    bySetup.set(project.setupRoot, project);
    byFolder.set(folder, project);
    return project;
  };
}

/** git acts on a whole repository, from whichever folder in it. */
function folderOf({ program, args, cwd, variables }: Run, home: Project): string | undefined {
  if (program !== 'git') return cwd;
  const call = parseGitCall(args, cwd);
  const gitDir = call.globals.value('--git-dir') ?? variables.get('GIT_DIR');
  const folder = gitDir === undefined ? call.cwd : pathOf(gitDir, call.cwd);
  if (folder === undefined || folder === home.root) return folder;
  return findCheckout(realPath(folder))?.top === findCheckout(home.root)?.top ? home.root : folder;
}

/** Gives each program that a call runs, and each file that it writes, to the project that it lands in. `home` is first. */
export function splitByProject(action: ToolAction, home: Project): Share[] {
  const projectAt = projectFinder(home);
  const { command, shows } = action;
  const writes = action.writes.map((write) => ({ write, owner: projectAt(dirname(realPath(write.path))) }));
  const runs = (command?.runs ?? []).map((run) => ({ run, owner: projectAt(folderOf(run, home)) }));
  const projects = new Set([home, projectAt(shows?.path), ...[...writes, ...runs].map(({ owner }) => owner)]);
  if (projects.size === 1) return [{ project: home, action }];

  return [...projects].map((project) => {
    const ownRuns = runs.filter(({ owner }) => owner === project).map(({ run }) => run);
    // What cannot be read may run in any project where something else does.
    const runsHere = runs.length === 0 ? project === home : ownRuns.length > 0;
    const located = writes.map(({ write, owner }) => ({
      write: { ...write, file: owner === project ? locateFile(project, write.path) : undefined },
      isOwn: owner === project,
    }));
    return {
      project,
      action: {
        ...action,
        command: command && { ...command, runs: ownRuns, blindSpots: runsHere ? command.blindSpots : [] },
        writes: located.filter(({ isOwn }) => isOwn).map(({ write }) => write),
        writesElsewhere: located.filter(({ isOwn }) => !isOwn).map(({ write }) => write),
      },
    };
  });
}
