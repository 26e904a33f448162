import { ExitCode, UserError } from '../../base/errors.ts';
import { toExplanation } from '../../workbench/explain/explanation.ts';
import { formatExplanation } from '../../workbench/explain/format-explanation.ts';
import { findProject } from '../../project/root.ts';
import { shellQuote } from '../../base/format.ts';
import { print, printJson } from '../../base/terminal.ts';
import { judgeCall } from '../../agents/connect.ts';
import { DEFAULT_AGENT, findAgent } from '../../agents/table.ts';

export interface ExplainOptions {
  agent?: string;
  write?: string;
  content?: string;
  read?: string;
  powershell?: boolean;
  session?: string;
  json?: boolean;
}

function toolCall(words: string[], { write, content, read, powershell }: ExplainOptions): object {
  const command = words.length === 1 ? words[0]?.trim() : words.map(shellQuote).join(' ');
  if (content !== undefined && !write) throw new UserError('--content needs --write <path>.');
  if (command && (write || read)) throw new UserError('Give a command or a file, not both.');
  if (write) return { tool_name: 'Write', tool_input: { file_path: write, content } };
  if (read) return { tool_name: 'Read', tool_input: { file_path: read } };
  if (command) return { tool_name: powershell ? 'PowerShell' : 'Bash', tool_input: { command } };
  throw new UserError('Give a command in quotes, as in `hookctl explain "git push"`, or --write <path>.');
}

export async function explain(words: string[], options: ExplainOptions): Promise<ExitCode> {
  const cwd = process.cwd();
  const payload = { hook_event_name: 'PreToolUse', cwd, session_id: options.session, ...toolCall(words, options) };
  const agent = (await findAgent(options.agent ?? '')) ?? DEFAULT_AGENT;
  // The call is in the rules' vocabulary already.
  const { readEnvelope, toAction } = DEFAULT_AGENT;
  const result = await judgeCall(
    { role: 'gate', names: [], payload, isDryRun: true },
    { ...agent, readEnvelope, toAction },
  );
  const explanation = toExplanation(result);
  if (options.json) printJson(explanation);
  else {
    print(...formatExplanation(explanation, cwd, agent.title));
    if (!findProject(cwd).isSetUp) print('', 'No hook runs in this project yet. `hookctl init` sets them up.');
  }
  return result.decisions.some(({ policy }) => policy === 'config') ? ExitCode.refused : ExitCode.ok;
}
