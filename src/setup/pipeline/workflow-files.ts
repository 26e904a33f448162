import type { Draft } from '../draft.ts';
import type { WorkflowName } from '../../ship/workflow-names.ts';

/** Where a workflow is, or belongs. GitHub runs both extensions, so writing the other would deploy twice. */
export function findWorkflow(draft: Draft, name: WorkflowName): { file: string; text: string | undefined } {
  const stem = `.github/workflows/${name}`;
  const file = [`${stem}.yml`, `${stem}.yaml`].find((each) => draft.read(each) !== undefined) ?? `${stem}.yml`;
  return { file, text: draft.read(file)?.replaceAll('\r\n', '\n') };
}
