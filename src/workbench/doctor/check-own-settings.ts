import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { lineOf } from '../../agents/claude/settings.ts';
import { readText } from '../../base/encoding.ts';
import type { Finding } from '../../base/finding.ts';
import { describePauses } from '../../core/pauses.ts';
import type { Context } from '../../core/policy.ts';
import { localConfigFile } from '../../project/config/personal-files.ts';
import { isIgnoredByGit } from '../../project/is-ignored.ts';
import { LOCAL_CONFIG_FILE } from '../../project/paths.ts';
import { findCheckout, realPath } from '../../project/root.ts';
import { describeIgnored, describeOrigins, reportSettings } from '../describe-settings.ts';
import type { Examination } from './diagnosis.ts';

async function checkKeptOutOfGit({ project, hint }: Context): Promise<Finding[]> {
  const path = localConfigFile(project);
  if (!existsSync(path) || !findCheckout(project.root) || (await isIgnoredByGit(realPath(path)))) return [];
  const message = 'git does not ignore this file, so your own settings could reach the whole team.';
  const fix = `Run \`${hint('init')}\`. If it is committed already: git rm --cached ${LOCAL_CONFIG_FILE}`;
  return [{ severity: 'warning', code: 'local-config-not-ignored', file: LOCAL_CONFIG_FILE, message, fix }];
}

/** Where each setting comes from, and which of a person's own have no effect. */
export async function checkOwnSettings(context: Context): Promise<Examination> {
  const report = reportSettings(context);
  const lineIn = (file: string, key: string): number | undefined =>
    lineOf(readText(resolve(context.project.root, file)) ?? '', key.split('.'));
  const pauses = describePauses(context);
  const findings: Finding[] = [
    ...report.faults.map(({ file, message }): Finding => {
      return {
        severity: 'error',
        code: 'invalid-config',
        file,
        message,
        fix: 'Correct it. Until then every gate asks.',
      };
    }),
    ...report.unwiredRules.map(({ file, problem: message, fix }): Finding => {
      return { severity: 'error', code: 'rule-not-wired', file, line: lineIn(file, 'rules'), message, fix };
    }),
    ...report.ignored.map((setting): Finding => {
      const { file, key } = setting;
      const message = describeIgnored(setting);
      return {
        severity: 'warning',
        code: 'setting-ignored',
        file,
        line: lineIn(file, key),
        message,
        fix: 'Remove it.',
      };
    }),
    ...(await checkKeptOutOfGit(context)),
  ];
  if (pauses) findings.push({ severity: 'warning', code: 'gate-paused', message: pauses, fix: 'Resume it, or wait.' });
  return { passed: describeOrigins(report).map((line) => `${line}.`), findings };
}
