import { loadConfig } from '../../project/config/load-config.ts';
import { ExitCode } from '../../base/errors.ts';
import { findProject } from '../../project/root.ts';
import { runChecks, type CheckResult } from '../../ship/smoke/run-checks.ts';
import { parseTarget } from '../../ship/smoke/target.ts';
import { plural } from '../../base/format.ts';
import { print, printJson, style } from '../../base/terminal.ts';

export interface SmokeOptions {
  timeout: number;
  interval: number;
  json?: boolean;
}

const HOME_PAGE = { path: '/', status: 200 };

function describeResult({ name, ok, status, redirectedTo, attempts, mismatches }: CheckResult): string[] {
  const facts = [status, redirectedTo && `at ${redirectedTo}`, attempts > 1 && `${attempts} tries`].filter(Boolean);
  return [
    `${ok ? style.green('pass') : style.red('FAIL')}  ${name}${facts.length > 0 ? style.dim(` (${facts.join(', ')})`) : ''}`,
    ...mismatches.flatMap(({ what, expected, actual }) => [
      `      ${what}`,
      `        expected  ${expected}`,
      `        actual    ${actual}`,
    ]),
  ];
}

export async function smoke(url: string, { timeout, interval, json }: SmokeOptions): Promise<ExitCode> {
  const target = parseTarget(url);
  const { smoke: declared } = await loadConfig(findProject(process.cwd()));
  const onWait = (reason: string): void => {
    if (!json) print(`Waiting up to ${plural(timeout, 'second')} for the deploy (${reason}).`);
  };

  const checks: CheckResult[] = [];
  for await (const result of runChecks(declared.length > 0 ? declared : [HOME_PAGE], target, {
    timeout,
    interval,
    onWait,
  })) {
    checks.push(result);
    if (!json) print(...describeResult(result));
  }
  if (!json) for (const advice of new Set(checks.flatMap((check) => check.advice ?? []))) print(advice);
  const failed = checks.filter(({ ok }) => !ok).length;
  const total = plural(checks.length, 'check');
  if (json) printJson({ url: target.base, ok: failed === 0, checks });
  else print(`${failed > 0 ? `${failed} of ${total} failed` : `${total} passed`} at ${target.base}`);
  return failed > 0 ? ExitCode.failed : ExitCode.ok;
}
