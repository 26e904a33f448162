import type { ToolAction, Write } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { fileText } from '../../core/file-text.ts';
import { locateFile, relativeTo, type Project } from '../../project/root.ts';
import type { Context } from '../../core/policy.ts';
import { absolutePath } from '../test-review/file-paths.ts';
import type { Edit } from './judge-edits.ts';
import { createClassifier, isGenerated, isWrittenAsTest, type Classifier } from './scope.ts';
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

/** Denies new behaviour in implementation code unless a test has opened it. */
export async function gate(action: ToolAction, context: Context): Promise<Decision[]> {
  const classify = await createClassifier(context);
  const edits = action.writes.flatMap((write): Edit[] => {
    const { file, change } = write;
    if (!file || change.kind === 'remove' || classify(file) !== 'code') return [];
    if (isRename(write, action, classify, context.project)) return [];
    const { before, after } = fileText(write);
    if (isGenerated(before ?? after ?? '') || isWrittenAsTest(file.relative, before, after)) return [];
    return [{ code: absolutePath(file), root: file.root, before: before ?? '', after }];
  });
  return edits.length === 0 ? [] : (await import('./judge-edits.ts')).judgeEdits(edits, classify, context);
}
