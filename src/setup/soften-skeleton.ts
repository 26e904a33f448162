import type { Rule } from '../readers/guide/rules.ts';
import { spellings } from '../readers/guide/spellings.ts';

const DASH_HINT = '- Use em dashes sparingly, since our copy has the habit. A comma or a full stop often serves.';

/** Moves a row's habitual terms to a row of their own, so that the others in it stay banned. */
function softenRow(row: string, phrases: string[]): string[] {
  const cells = row.split('|').map((cell) => cell.trim());
  const isHabit = (term: string): boolean => spellings(term.replaceAll('"', '')).some((each) => phrases.includes(each));
  const column = cells.findIndex((cell) => cell.split(', ').some(isHabit));
  const terms = cells[column]?.split(', ') ?? [];
  const soft = terms.filter(isHabit).map((term) => `${term} (sparingly, since our copy has the habit)`);
  return [terms.filter((term) => !isHabit(term)), soft]
    .filter((group) => group.length > 0)
    .map((group) => cells.with(column, group.join(', ')).join(' | ').trim());
}

/** The skeleton, with these of its rules reworded so that they are hints. */
export function softenSkeleton(skeleton: string, habits: Rule[]): string {
  const lines = skeleton.split('\n').flatMap((text, index) => {
    const here = habits.filter(({ line }) => line === index + 1);
    if (here.length === 0) return text;
    return here[0]?.kind === 'em-dash'
      ? DASH_HINT
      : softenRow(
          text,
          here.map(({ phrase }) => phrase),
        );
  });
  return lines.join('\n');
}
