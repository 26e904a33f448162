import type { ToolAction, Write } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { locateFile, relativeTo, type Project } from '../../project/root.ts';
import type { Context } from '../../core/policy.ts';
import { absolutePath } from '../test-review/file-paths.ts';
import { createClassifier, isExemptByContent, type Classifier } from './scope.ts';
import { isFile } from './source-files.ts';

/** Moving code to a new name writes none. */
function isRename({ path, change }: Write, { writes }: ToolAction, classify: Classifier, project: Project): boolean {
  if (change.kind !== 'copy' || isFile(path) || !isFile(change.from)) return false;
  const source = locateFile(project, change.from);
  const isMoved = writes.some(
    (other) => other.change.kind === 'remove' && relativeTo(other.path, change.from) !== undefined,
  );
  return isMoved && source !== undefined && classify(source) === 'code';
}

/** Denies a change to implementation code unless a test that covers it is RED, or GREEN and it is a refactoring. */
export async function gate(action: ToolAction, context: Context): Promise<Decision[]> {
  const classify = await createClassifier(context);
  const gated = new Map<string, string>();
  for (const write of action.writes) {
    const { file, change } = write;
    if (!file || change.kind === 'remove' || classify(file) !== 'code') continue;
    if (!isRename(write, action, classify, context.project) && !isExemptByContent(write))
      gated.set(absolutePath(file), file.root);
  }
  return gated.size === 0 ? [] : (await import('./judge-edits.ts')).judgeEdits(gated, classify, context);
}
