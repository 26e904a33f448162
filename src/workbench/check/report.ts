import { join } from 'node:path';
import { print, printJson, style } from '../../base/terminal.ts';
import { ExitCode } from '../../base/errors.ts';
import { findCheckout, relativeTo, type Project } from '../../project/root.ts';
import { oneLine, plural, printable } from '../../base/format.ts';

/** `--json` prints a finding as it is, with any further keys that a check gives it. */
export interface CheckFinding {
  /** From the project's root. */
  file: string;
  line: number;
  column: number;
  /** A hint does not fail the check. */
  severity: 'error' | 'hint';
  rule: string;
  message: string;
}

export interface CheckReport {
  /** The word after `hookctl check`. */
  check: string;
  findings: CheckFinding[];
  filesChecked: number;
  /** Shown once, under the findings, when there are errors. */
  nextStep?: string;
}

const MAX_MESSAGE_LENGTH = 1000;

/** A name that could break the line, or start a workflow command in a CI log, is quoted. */
function shownName(name: string): string {
  return /^\s*::|[\n\t]/.test(name) || printable(name) !== name ? printable(JSON.stringify(name)) : name;
}

function toLine({ file, line, column, severity, rule, message }: CheckFinding): string {
  const place = style.bold(`${shownName(file)}:${line}:${column}`);
  const label = severity === 'error' ? style.red(severity) : style.yellow(severity);
  return `${place}: ${label}: ${oneLine(message, MAX_MESSAGE_LENGTH)} ${style.dim(`[${oneLine(rule)}]`)}`;
}

/** GitHub's workflow commands escape more in a property than in the message. */
const escapeMessage = (text: string): string => printable(text.replace(/[%\r\n]/g, encodeURIComponent));
const escapeProperty = (text: string): string => escapeMessage(text).replace(/[:,]/g, encodeURIComponent);

function toAnnotations(project: Project, { check, findings }: CheckReport): string[] {
  const top = findCheckout(project.root)?.top ?? project.root;
  return findings.map(({ file, line, column, severity, rule, message }) => {
    const fromTop = escapeProperty(relativeTo(top, join(project.root, file)) ?? file);
    const properties = `file=${fromTop},line=${line},col=${column},title=${escapeProperty(`hookctl ${check}: ${rule}`)}`;
    return `::${severity === 'error' ? 'error' : 'notice'} ${properties}::${escapeMessage(message)}`;
  });
}

/** Prints the findings for people, for GitHub Actions or as JSON, and gives the exit code. */
export function printReport(project: Project, report: CheckReport, { json }: { json?: boolean }): ExitCode {
  const { check, findings, filesChecked, nextStep } = report;
  const errors = findings.filter((finding) => finding.severity === 'error').length;
  const hints = findings.length - errors;
  const exitCode = errors > 0 ? ExitCode.failed : ExitCode.ok;
  if (json) {
    printJson({ check, ok: errors === 0, filesChecked, findings });
    return exitCode;
  }
  const annotations = process.env.GITHUB_ACTIONS === 'true' ? toAnnotations(project, report) : [];
  for (const line of [...findings.map(toLine), ...annotations]) print(line);
  const counts = [errors > 0 ? plural(errors, 'error') : 'no errors', ...(hints > 0 ? [plural(hints, 'hint')] : [])];
  print(
    ...(findings.length > 0 ? [''] : []),
    `check ${check}: ${counts.join(' and ')} in ${plural(filesChecked, 'file')}.`,
  );
  if (errors > 0 && nextStep) print(nextStep);
  return exitCode;
}
