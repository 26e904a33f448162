import type { Draft } from '../draft.ts';

export const WORKFLOW_NAMES = ['main-pipeline', 'release-pr-preview', 'publish-pipeline'] as const;
export type WorkflowName = (typeof WORKFLOW_NAMES)[number];

/** Where a workflow is, or belongs. GitHub runs both extensions, so writing the other would deploy twice. */
export function findWorkflow(draft: Draft, name: WorkflowName): { file: string; text: string | undefined } {
  const stem = `.github/workflows/${name}`;
  const file = [`${stem}.yml`, `${stem}.yaml`].find((each) => draft.read(each) !== undefined) ?? `${stem}.yml`;
  return { file, text: draft.read(file)?.replaceAll('\r\n', '\n') };
}
