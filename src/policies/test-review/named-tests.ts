import { existsSync } from 'node:fs';
import { locateFile } from '../../project/root.ts';
import type { Context } from '../../core/policy.ts';
import { absolutePath } from './file-paths.ts';
import { hasTestName } from './test-name.ts';
import { resolveToolPath } from '../../project/tool-path.ts';

const MAX_WORDS_IN_PATH = 6;
const MAX_WORD_LENGTH = 500;

function existingTest({ project, cwd }: Context, name: string): string | undefined {
  const path = [cwd, project.root].map((folder) => resolveToolPath(folder, name)).find((each) => existsSync(each));
  const file = path === undefined ? undefined : locateFile(project, path);
  return file && absolutePath(file);
}

/** The absolute paths of the project's test files that a piece of prose names. A path may hold spaces. */
export function namedTests(text: string, context: Context): string[] {
  const words = text.split(/\s+/).filter((word) => word.length <= MAX_WORD_LENGTH);
  const found = words.flatMap((word, index) => {
    const ending = word.replace(/(?::\d+)*[`'"*)\]>.,;:!?]*$/, '');
    if (!hasTestName(ending.replace(/[\\`'"(]/g, '/'))) return [];
    for (let start = Math.max(0, index - MAX_WORDS_IN_PATH); start <= index; start++) {
      const name = [...words.slice(start, index), ending].join(' ');
      const path = existingTest(context, name) ?? existingTest(context, name.replace(/^[`'"*([<@]+/, ''));
      if (path) return [path];
    }
    return [];
  });
  return [...new Set(found)];
}
