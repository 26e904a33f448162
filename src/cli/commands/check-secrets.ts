import { printReport, type CheckFinding } from '../../workbench/check/report.ts';
import { selectFiles, type CheckOptions } from '../../workbench/check/select-files.ts';
import { loadConfig } from '../../project/config/load-config.ts';
import type { ExitCode } from '../../base/errors.ts';
import { globMatcher } from '../../project/globs.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { findProject } from '../../project/root.ts';
import { findAddedSecrets } from '../../readers/secrets/added-secrets.ts';

const NEXT_STEP = [
  'Move each value to an environment variable or a git-ignored file such as .env, and revoke any that was pushed.',
  `A file that is safe to commit can be added to secrets.allowPaths in ${CONFIG_FILE}.`,
].join('\n');

export async function checkSecrets(paths: string[], options: CheckOptions): Promise<ExitCode> {
  const cwd = process.cwd();
  const project = findProject(cwd);
  const { enabled, allowPaths } = (await loadConfig(project)).secrets;
  const findings: CheckFinding[] = [];
  let filesChecked = 0;
  if (!enabled) process.stderr.write(`secrets.enabled is false in ${CONFIG_FILE}, so nothing is checked.\n`);

  const isAllowed = await globMatcher(project, allowPaths);
  const wants = (name: string): boolean => enabled && !isAllowed([name]);
  for await (const { name, before, after, isIgnored } of selectFiles(project, { ...options, paths, cwd, wants })) {
    filesChecked++;
    for (const { rule, label, line, column } of await findAddedSecrets(name, before, after)) {
      const message = isIgnored ? `${label}, in a file that git ignores` : label;
      findings.push({ file: name, line, column, severity: isIgnored ? 'hint' : 'error', rule, message });
    }
  }
  return printReport(project, { check: 'secrets', findings, filesChecked, nextStep: NEXT_STEP }, options);
}
