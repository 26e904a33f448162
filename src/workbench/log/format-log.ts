import { style } from '../../base/terminal.ts';
import type { LogEntry } from '../../project/state/log.ts';
import { oneLine, plural } from '../../base/format.ts';
import { faultsOfReview, type LogStats } from './log-stats.ts';

const MAX_VAGUE_REVIEWS = 10;

function localTime(time: string): string {
  // Swedish dates are written like ISO 8601.
  return new Date(time).toLocaleString('sv');
}

function table(rows: unknown[][]): string[] {
  const cells = rows.map((row) => row.map((cell) => oneLine(String(cell ?? ''))));
  const widths = cells[0]?.map((_, column) => Math.max(...cells.map((row) => row[column]?.length ?? 0))) ?? [];
  return cells.map((row) =>
    row
      .map((cell, column) => cell.padEnd(widths[column] ?? 0))
      .join('  ')
      .trimEnd(),
  );
}

function sourceOf({ policy, rule }: Pick<LogEntry, 'policy' | 'rule'>): string {
  return rule && rule !== policy ? `${policy}/${rule}` : policy;
}

export function formatEntries(entries: LogEntry[]): string[] {
  const detailOf = (entry: LogEntry): string =>
    [entry.subject, entry.verdict !== 'none' && entry.verdict, ...faultsOfReview(entry)].filter(Boolean).join(', ');
  return table(
    entries.map((entry) => [
      localTime(entry.time),
      entry.kind,
      sourceOf(entry),
      detailOf(entry),
      entry.agent && `(${entry.agent})`,
    ]),
  );
}

function formatReviews({ reviews, vagueReviews }: LogStats): string[] {
  const { total, pass, violations, noVerdict } = reviews;
  if (total === 0) return [];
  const summary = `${plural(total, 'review')}: ${pass} passed, ${violations} found violations, ${noVerdict} gave no verdict.`;
  if (vagueReviews.length === 0) return ['', summary];
  return [
    '',
    summary,
    style.yellow(`${plural(vagueReviews.length, 'vague review')}. Check the reviewer's instructions.`),
    ...formatEntries(vagueReviews.slice(-MAX_VAGUE_REVIEWS)),
  ];
}

export function formatStats(stats: LogStats): string[] {
  const { entries, since, rules, neverFired } = stats;
  const verdicts = Object.entries(stats.testReviews).map(([verdict, count]) => `${count} ${oneLine(verdict)}`);
  const [heading = '', ...rows] = table([
    ['Rule', 'Denied', 'Asked', 'Overridden', 'Matched', 'Last'],
    ...rules.map((each) => [
      sourceOf(each),
      each.denied,
      each.asked,
      each.overridden,
      each.matched,
      localTime(each.last),
    ]),
  ]);
  return [
    since ? `${plural(entries, 'entry', 'entries')} since ${localTime(since)}.` : 'Nothing has been logged yet.',
    ...(rows.length > 0 ? ['', style.bold(heading), ...rows] : []),
    ...(neverFired.length > 0 ? ['', `Never fired: ${neverFired.map((name) => oneLine(name)).join(', ')}`] : []),
    ...(verdicts.length > 0 ? ['', `Test reviews: ${verdicts.join(', ')}.`] : []),
    ...formatReviews(stats),
  ];
}
