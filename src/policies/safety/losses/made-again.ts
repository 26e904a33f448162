// What a tool makes again is no loss, even where nobody told git to ignore it.
import { basename } from 'node:path';
import { realPath } from '../../../project/root.ts';
import type { Run } from '../../../readers/shell/analysis.ts';
import { pathOf } from '../../../readers/shell/files.ts';

const CACHE =
  /(^|\/)(node_modules|__pycache__|\.(pytest|mypy|ruff)_cache|\.(venv|tox|turbo|next|nuxt|nyc_output|eslintcache|DS_Store)|[^/]+\.(egg-info|pyc|tsbuildinfo))(\/|$)/;
const BUILD_FOLDER = /^(dist|_?build|out|target|coverage|htmlcov|tmp|_*generated_*|\.next|\.nuxt|\.cache)$/;
/** How the shell reader names a step into a package script, a recipe or a script file. */
const SCRIPT = /\b(script|recipe|task|target) |\.(\w*sh|ps1)$|\//;
/** These may name a path without making it. */
const MAKES_NOTHING = /^(rm|rimraf|git|cd|pushd|echo|printf|ls|test|\[+)$/;

export const isCache = (file: string): boolean => CACHE.test(file);

export const isBuildFolder = (path: string): boolean => BUILD_FOLDER.test(basename(path));

function names({ program, args, cwd }: Run, path: string): boolean {
  const paths = args.flatMap((arg) => pathOf(arg.replace(/^-[\w-]+=/, ''), cwd) ?? []);
  return (
    !MAKES_NOTHING.test(program) && paths.some((each) => basename(each) === basename(path) && realPath(each) === path)
  );
}

/** Whether a project's script clears its own output: a build folder, or a path that it goes on to fill. */
export function isScriptOutput(path: string, { via, at }: Run, later: Run[]): boolean {
  if (!via.some((step) => SCRIPT.test(step))) return false;
  return isBuildFolder(path) || later.some((run) => run.at === at && names(run, path));
}
