import type { WorkflowName } from '../workflow-names.ts';
import type { Stage, Target } from './subject.ts';

const WORKFLOWS: Partial<Record<Stage, WorkflowName>> = {
  test: 'main-pipeline',
  preview: 'release-pr-preview',
  production: 'publish-pipeline',
};

/** For the pipeline that `init` writes: only the workflow that deploys a stage shows that the stage was reached. */
export function awaitingStageWorkflow(target: Target, trunk: string): Target {
  const { stage, ci, ref } = target;
  const workflow = ci.workflows.find(({ path }) => path.replace(/\.ya?ml$/, '').endsWith(`/${WORKFLOWS[stage]}`));
  if (!workflow || (stage === 'test' && ref !== trunk)) return target;
  return { ...target, mustPass: ({ file }) => file === workflow.path, awaitedFile: workflow.path };
}
