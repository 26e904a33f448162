import type { Diagnosis } from '../../workbench/doctor/diagnosis.ts';
import { examine, fixCommand, isError, type Report } from '../../workbench/doctor/examine.ts';
import type { Finding } from '../../base/finding.ts';
import { findingsLines } from '../../workbench/doctor/print-findings.ts';
import { repair } from '../../workbench/doctor/repair.ts';
import { codeOf, ExitCode, messageOf, UserError } from '../../base/errors.ts';
import { oneLine, plural } from '../../base/format.ts';
import { print, printJson, style } from '../../base/terminal.ts';
import { stopRemembering } from '../../project/state/remember.ts';

export interface DoctorOptions {
  fix?: boolean;
  json?: boolean;
}

async function examineAndFix(cwd: string): Promise<Report & { fixed: Diagnosis[] }> {
  const before = await examine(cwd);
  const attempted = before.findings.filter((finding) => finding.repair);
  if (attempted.length === 0) return { ...before, fixed: [] };
  const obstacles: Finding[] = [];
  try {
    await repair(before.root, attempted);
  } catch (error) {
    if (!(error instanceof UserError) && !codeOf(error)) throw error;
    const fix = 'Remove that obstacle, then run this again.';
    obstacles.push({ severity: 'error', code: 'fix-failed', message: `--fix had to stop: ${messageOf(error)}`, fix });
  }
  const after = await examine(cwd);
  const remains = ({ code, message }: Diagnosis): boolean =>
    after.findings.some((other) => other.code === code && other.message === message && other.repair);
  return { ...after, findings: [...obstacles, ...after.findings], fixed: attempted.filter((each) => !remains(each)) };
}

function toJson({ severity, code, file, line, message, fix, repair: step }: Diagnosis): Finding & { fixable: boolean } {
  return { severity, code, file, line, message, fix, fixable: step !== undefined };
}

export async function doctor(options: DoctorOptions): Promise<ExitCode> {
  stopRemembering();
  const cwd = process.cwd();
  const report = options.fix ? await examineAndFix(cwd) : { ...(await examine(cwd)), fixed: [] };
  const { root, isSetUp, findings, passed, notes, fixed } = report;
  const errors = findings.filter(isError).length;
  const warnings = findings.length - errors;
  const fixable = findings.filter((finding) => finding.repair).length;

  if (options.json) {
    const lists = { findings: findings.map(toJson), fixed: fixed.map(toJson), passed, notes };
    printJson({ ok: errors === 0, root, isSetUp, errors, warnings, ...lists });
  } else {
    const done = [
      ...fixed.map(({ file, message }) => `${style.green('fixed')} ${oneLine(`${file}: ${message}`, 400)}`),
      ...passed.map((line) => `${style.green('ok')} ${oneLine(line, 400)}`),
      ...notes.map((line) => `${style.yellow('note')} ${oneLine(line, 400)}`),
    ];
    print(
      ...done,
      ...(done.length > 0 ? [''] : []),
      ...findingsLines(findings),
      ...(isSetUp ? [] : ['hookctl is not set up here, so only the settings were linted. `hookctl init` sets it up.']),
      style.bold(`${plural(errors, 'error')}, ${plural(warnings, 'warning')}.`),
      ...(fixable > 0 && !options.fix ? [`To repair ${fixable} of them: ${fixCommand()}`] : []),
    );
  }
  return errors > 0 ? ExitCode.failed : ExitCode.ok;
}
