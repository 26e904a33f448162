import { ExitCode } from '../../base/errors.ts';
import { findProject } from '../../project/root.ts';
import { formatStatus } from '../../workbench/status/format-status.ts';
import { readStatus } from '../../workbench/status/read-status.ts';
import { statusJson } from '../../workbench/status/status-json.ts';
import { print, printJson } from '../../base/terminal.ts';
import { openContext } from '../../agents/connect.ts';

export interface StatusOptions {
  json?: boolean;
  offline?: boolean;
}

export async function status({ json, offline = false }: StatusOptions): Promise<ExitCode> {
  const cwd = process.cwd();
  const context = await openContext({ project: findProject(cwd), cwd, isDryRun: true });
  const current = await readStatus(context, offline);
  if (json) printJson(statusJson(current, context.config.wip));
  else print(...formatStatus(current, context));
  return ExitCode.ok;
}
