import { style } from '../../base/terminal.ts';
import { oneLine } from '../../base/format.ts';
import type { Finding } from '../../base/finding.ts';

const MAX_LENGTH = 1000;

/** Such as `a.sh:3, 9, b.sh:2`. */
function placesOf(findings: Finding[]): string {
  const places = findings.map(({ file, line }, index) =>
    line && file === findings[index - 1]?.file ? String(line) : [file, line].filter(Boolean).join(':'),
  );
  return places.filter(Boolean).join(', ');
}

/** Repeats of one finding are printed once, with all their places. */
export function findingsLines(findings: Finding[]): string[] {
  const keyOf = ({ severity, code, message, fix }: Finding): string => JSON.stringify([severity, code, message, fix]);
  const keys = findings.map(keyOf);
  return findings.flatMap(({ severity, code, message, fix }, index) => {
    if (keys.indexOf(keys[index] ?? '') < index) return [];
    const places = placesOf(findings.filter((_, other) => keys[other] === keys[index]));
    const label = severity === 'error' ? style.red('error') : style.yellow('warning');
    return [
      `${label}${places && ` ${style.bold(oneLine(places, MAX_LENGTH))}`} ${style.dim(`(${code})`)}`,
      `  ${oneLine(message, MAX_LENGTH)}`,
      `  Fix: ${oneLine(fix, MAX_LENGTH)}`,
      '',
    ];
  });
}
