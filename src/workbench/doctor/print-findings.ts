import { style } from '../../base/terminal.ts';
import { oneLine } from '../../base/format.ts';
import type { Finding } from '../../base/finding.ts';

const MAX_LENGTH = 1000;

export function findingLines({ severity, code, file, line, message, fix }: Finding): string[] {
  const label = severity === 'error' ? style.red('error') : style.yellow('warning');
  const place = file ? ` ${style.bold(oneLine(line ? `${file}:${line}` : file, MAX_LENGTH))}` : '';
  return [
    `${label}${place} ${style.dim(`(${code})`)}`,
    `  ${oneLine(message, MAX_LENGTH)}`,
    `  Fix: ${oneLine(fix, MAX_LENGTH)}`,
    '',
  ];
}
