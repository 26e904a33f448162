export const WORKFLOW_NAMES = ['main-pipeline', 'release-pr-preview', 'publish-pipeline'] as const;
export type WorkflowName = (typeof WORKFLOW_NAMES)[number];
