import { build } from 'esbuild';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { scratchFolder } from '../../../support/scratch.ts';

// The parser imports JSON in a way that only a bundler accepts.
const outfile = join(scratchFolder(), 'parser.cjs');
const contents = "export * from '@actions/workflow-parser'";
await build({
  stdin: { contents, resolveDir: import.meta.dirname },
  bundle: true,
  platform: 'node',
  outfile,
  logLevel: 'error',
});
const { parseWorkflow, convertWorkflowTemplate, NoOperationTraceWriter } = createRequire(import.meta.url)(outfile);

/** What GitHub's own parser finds wrong with a workflow. */
export async function parserErrors(content) {
  const { context, value } = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter());
  if (value) await convertWorkflowTemplate(context, value);
  return context.errors.getErrors().map(({ message }) => message);
}
