import { Chalk, supportsColor, type ChalkInstance } from 'chalk';

/** chalk does not know NO_COLOR. */
export const style: ChalkInstance = new Chalk({
  level: process.env.NO_COLOR || !supportsColor ? 0 : supportsColor.level,
});

/** Other people's text must go through `printable` or `oneLine` first. */
export function print(...lines: string[]): void {
  process.stdout.write(lines.map((line) => `${line}\n`).join(''));
}

export function printJson(value: unknown): void {
  print(JSON.stringify(value, null, 2));
}
