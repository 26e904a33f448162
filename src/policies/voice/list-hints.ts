import { oneLine } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { nameOfRule } from '../../readers/guide/describe-rules.ts';
import { loadGuideRules } from '../../readers/guide/load-rules.ts';
import type { Rule } from '../../readers/guide/rules.ts';

/** An agent takes about 10,000 characters from a hook, which the other nudges share. */
const ROOM = { writer: 4000, reviewer: 8000 };
const OPENINGS = {
  writer: 'objects to these in some uses, which the reviewer judges. The note or the line says which:',
  reviewer: 'limits these, and no machine check can tell when. Where the proposed text has one, judge it by its line:',
};

/** One line for the phrases that share a line of the guide and a condition. */
function linesOf(hints: Rule[]): string[] {
  const groups = new Map<string, string[]>();
  for (const rule of hints) {
    const note = `(line ${rule.line}: ${oneLine(rule.qualifier ?? '', 90)})`;
    groups.set(note, [...(groups.get(note) ?? []), nameOfRule(rule)]);
  }
  return [...groups].map(([note, names]) => `  ${oneLine(names.join(', '), 1000)} ${note}`);
}

/** Where the notes do not fit, the phrases alone do more good than half of them with notes. */
function fitted(hints: Rule[], room: number, context: Context): string {
  const withNotes = linesOf(hints).join('\n');
  if (withNotes.length <= room) return withNotes;
  let length = 0;
  const names = hints.map(nameOfRule).filter((name) => (length += name.length + 2) <= room);
  const more = names.length < hints.length ? ` and ${hints.length - names.length} more` : '';
  return `  ${names.join(', ')}${more}. The guide says when, and so does: ${context.hint('check', 'voice', '--rules')}`;
}

/** The rules that deny nothing, and the config's corrections, which the guide does not show. Empty if there are none. */
export async function listHints(reader: keyof typeof ROOM, guideText: string, context: Context): Promise<string> {
  const { voice } = context.config;
  const { rules } = await loadGuideRules(context.project, guideText, voice);
  const hints = rules.filter(({ qualifier }) => qualifier !== undefined);
  const quoted = (phrases: string[]): string => oneLine(phrases.map((each) => `"${each}"`).join(', '), 500);
  const parts = [
    hints.length > 0 && `${oneLine(voice.guide)} ${OPENINGS[reader]}\n${fitted(hints, ROOM[reader], context)}`,
    voice.allow.length > 0 && `The project allows these, whatever the guide says: ${quoted(voice.allow)}`,
    voice.ban.length > 0 && `The project bans these everywhere: ${quoted(voice.ban)}`,
  ];
  return parts.filter(Boolean).join('\n');
}
