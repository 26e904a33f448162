/** Each is bounded, so that many values on one long line cost no more than on many lines. */
export const nearby = (text: string, at: number, reach: number): string =>
  text.slice(Math.max(0, at - reach), at + reach);

export function lineBefore(text: string, at: number, reach = 300): string {
  const before = text.slice(Math.max(0, at - reach), at);
  return before.slice(before.lastIndexOf('\n') + 1);
}
