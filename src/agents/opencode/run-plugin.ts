/** A program for Node that loads the plugin as OpenCode would, and gives it the call on standard input. A refusal is exit code 2. */
export const RUN_PLUGIN = `
import { readFileSync } from 'node:fs';
const { Hookctl } = await import('data:text/javascript;base64,' + readFileSync(process.argv[1], 'base64'));
const client = { session: { get: async () => ({}) }, tui: { showToast: async () => {} } };
const hooks = await Hookctl({ client, directory: process.cwd(), worktree: process.cwd() });
const { tool, args } = JSON.parse(readFileSync(0, 'utf8') || '{}');
await hooks['tool.execute.before']({ tool, sessionID: 'doctor' }, { args }).catch(({ message }) => {
  console.error(message);
  process.exitCode = 2;
});
`;
