import type { GuideRules, RuleKind } from '../guide/rules.ts';
import { withoutBom } from '../../base/encoding.ts';
import { oneLine } from '../../base/format.ts';
import { blame } from './blame.ts';
import {
  compareLines,
  compareSentences,
  keyOfSentence,
  newWording,
  subtract,
  withoutRepeats,
  type Change,
} from './compare.ts';
import { hasConflict, resolve } from './conflicts.ts';
import type { Match } from './find-phrases.ts';
import type { Versions } from './formats/narrow-edit.ts';
import { parseCopy, readPlainCopy, type Copy } from './read-copy.ts';
import { withoutReused } from './reuse.ts';
import { tidy, type Sentence } from './sentences.ts';

/** A sentence or a short label. */
export interface AddedText {
  /** As a visitor reads it. An interpolated value appears as `{name}`, or as `{…}` when it is a longer expression. */
  text: string;
  /** As it stands in the file, with `\n` line ends. */
  source: string;
  line: number;
}

export interface Hit {
  line: number;
  column: number;
  found: string;
  rule: RuleKind;
  /** As the guide spells it, and on which of its lines. 0 for a phrase that only the config names. */
  phrase: string;
  guideLine: number;
  reason?: string;
  replacement?: string;
  /** On a hint: when the guide objects to the phrase, such as "as emphasis". */
  qualifier?: string;
}

export interface CopyReport {
  /** When false, the rest comes from the new lines, read as plain text. */
  isParsed: boolean;
  added: AddedText[];
  hits: Hit[];
  hints: Hit[];
  /** A new exemption comment, or text that is new under one. */
  addsExemption: boolean;
}

export interface CopyEdit {
  fileName: string;
  /** Missing for a new file. */
  before?: string | undefined;
  after: string;
  rules?: GuideRules | undefined;
  /** A sentence that the file already shows, or that is made of removed words, does not count as added. */
  allowsReuse?: boolean;
}

const normalise = (text: string): string => withoutBom(text).replace(/\r\n?/g, '\n');

function toAddedText({ source, lines }: Copy, sentence: Sentence): AddedText {
  const { start, end } = sentence.passage.inFile(sentence);
  const text = tidy(sentence.passage.text.slice(sentence.start, sentence.end));
  return { text, source: source.slice(start, end), line: lines.lineAt(start) };
}

function toHit({ lines }: Copy, match: Match): Hit {
  const { start } = match.passage.inFile(match);
  const { kind, reason, replacement, phrase, line: guideLine } = match.rule;
  const qualifier = match.isHint ? (match.rule.qualifier ?? `spelled "${phrase}"`) : undefined;
  const position = { line: lines.lineAt(start), column: lines.columnAt(start) };
  return { ...position, found: match.found, rule: kind, phrase, guideLine, reason, replacement, qualifier };
}

const exemptOf = ({ exemptions }: Copy, sentences: Sentence[]): Sentence[] =>
  sentences.filter(({ passage }) => exemptions.passages.has(passage));

function addsExemption(before: Copy | undefined, after: Copy, change: Change, areAlike: boolean): boolean {
  if (after.exemptions.count > (before?.exemptions.count ?? 0)) return true;
  if (!before || !areAlike) return exemptOf(after, change.added).length > 0;
  return subtract(exemptOf(after, after.sentences), exemptOf(before, before.sentences), keyOfSentence).length > 0;
}

async function narrowed(fileName: string, whole: Versions): Promise<Versions> {
  if (whole.before === '' || !/\.[jt]sx$/i.test(fileName) || hasConflict(whole.before)) return whole;
  return (await import('./formats/narrow-edit.ts')).narrowEdit(whole) ?? whole;
}

/** A file in conflict already holds the text of either side, and of both in either order. */
async function parseEarlier(fileName: string, source: string): Promise<Copy | undefined> {
  if (!hasConflict(source)) return parseCopy(fileName, source);
  const ways = [
    resolve(source, 'ours'),
    resolve(source, 'theirs'),
    resolve(source, 'ours', 'theirs'),
    resolve(source, 'theirs', 'ours'),
  ];
  const copies = (await Promise.all(ways.map(({ text }) => parseCopy(fileName, text)))).filter((copy) => !!copy);
  const passages = new Set(copies.flatMap(({ exemptions }) => [...exemptions.passages]));
  const count = Math.max(...copies.map(({ exemptions }) => exemptions.count));
  const sentences = copies.flatMap((copy) => copy.sentences);
  return copies[0] && { ...copies[0], sentences, exemptions: { count, passages } };
}

/** For an edit that settles some of a file's conflicts: each side of the others is read as a file of its own. */
async function inspectSides(edit: CopyEdit, { before, after }: Versions): Promise<CopyReport> {
  const sides = [resolve(after, 'ours'), resolve(after, 'theirs')];
  const reports = await Promise.all(sides.map(({ text }) => inspectVersions(edit, { before, after: text })));
  function gather<T extends { line: number }>(pick: (report: CopyReport) => T[]): T[] {
    const items = reports.flatMap((report, side) =>
      pick(report).map((item) => ({ ...item, line: sides[side]?.lines[item.line - 1] ?? item.line })),
    );
    return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
  }
  return {
    isParsed: reports.every(({ isParsed }) => isParsed),
    added: gather(({ added }) => added),
    hits: gather(({ hits }) => hits),
    hints: gather(({ hints }) => hints),
    addsExemption: reports.some((report) => report.addsExemption),
  };
}

/** What an edit adds to a file's visible text, and which of the guide's mechanical rules that breaks. */
export async function inspectCopy(edit: CopyEdit): Promise<CopyReport> {
  const whole = { before: normalise(edit.before ?? ''), after: normalise(edit.after) };
  if (hasConflict(whole.before) && hasConflict(whole.after)) return inspectSides(edit, whole);
  const versions = await narrowed(edit.fileName, whole);
  const report = await inspectVersions(edit, versions);
  // What is new to its block may stand elsewhere in the file.
  const mayRepeat = report.added.length > 0 && report.added.every(({ source }) => whole.before.includes(source));
  return edit.allowsReuse && versions !== whole && mayRepeat ? inspectVersions(edit, whole) : report;
}

async function inspectVersions(edit: CopyEdit, { before: oldSource, after: newSource }: Versions): Promise<CopyReport> {
  const parsed = await parseCopy(edit.fileName, newSource);
  const after = parsed ?? (await readPlainCopy(newSource));
  const oldParsed = parsed && oldSource ? await parseEarlier(edit.fileName, oldSource) : undefined;
  const before = oldParsed ?? (oldSource ? await readPlainCopy(oldSource) : undefined);

  const compare = oldParsed ? compareSentences : compareLines;
  const change = before ? compare(before, after) : { added: after.sentences, removed: [] };
  const checked = change.added.filter(({ passage }) => !after.exemptions.passages.has(passage));
  const matches = edit.rules ? blame({ ...change, added: checked }, edit.rules) : [];
  const toHits = (isHint: boolean): Hit[] =>
    matches
      .filter((match) => match.isHint === isHint)
      .map((match) => toHit(after, match))
      .sort((a, b) => a.line - b.line || a.column - b.column);
  const wording = parsed ? newWording(change) : change.added;
  const unseen = edit.allowsReuse && parsed && before ? withoutRepeats(wording, before, !!oldParsed) : wording;
  const fresh = edit.allowsReuse && oldParsed ? withoutReused(unseen, change.removed) : unseen;
  const added = matches.some(({ isHint }) => !isHint) ? change.added : fresh;
  return {
    isParsed: parsed !== undefined,
    added: added.map((sentence) => toAddedText(after, sentence)),
    hits: toHits(false),
    hints: toHits(true),
    addsExemption: addsExemption(before, after, change, !parsed || oldParsed !== undefined),
  };
}

const RULE_NAMES: Record<RuleKind, string> = {
  'banned-pattern': 'is a banned pattern',
  'word-list': 'is avoided in the word list',
  'em-dash': 'is an em dash, which the guide bans',
};

/** The rule, the guide's reason and the replacement, on one line. The caller says where it is. */
export function describeHit({ found, rule, reason, replacement, qualifier }: Hit): string {
  const verdict = qualifier === undefined ? RULE_NAMES[rule] : `may break the guide, which limits it (${qualifier})`;
  const parts = [`"${found}" ${verdict}`, reason && `Why: ${reason}`, replacement && `Instead: ${replacement}`];
  return parts
    .flatMap((part) => (part ? oneLine(part, 300) : []))
    .map((part) => (/[.!?\u2026]["\u201d]?$/.test(part) ? part : `${part}.`))
    .join(' ');
}
