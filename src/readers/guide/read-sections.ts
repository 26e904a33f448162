import {
  isLenient,
  sentencesOf,
  namesPlace,
  setsCondition,
  setsFirmCondition,
  setsScope,
  withoutBrand,
} from './doubts.ts';
import { plain, STRESS, stressAsQuotes, UNSTRESS } from './emphasis.ts';
import type { Entry } from './entry.ts';
import { enter, enterDocument, TOP, type Frame } from './frames.ts';
import { CROSS } from './marks.ts';
import { hasQuote } from './quotes.ts';
import { BOLD_LEVEL, type Block, type Item } from './read-blocks.ts';
import { readHeadword } from './read-headword.ts';
import { readList } from './read-list.ts';
import { joinWrapped, readParagraph } from './read-paragraph.ts';
import { readSentences } from './read-sentences.ts';
import { opensLongRun } from './runs.ts';
import { stanceOf } from './stance.ts';
import { namesStockWord } from './stock-words.ts';
import { readTable } from './read-table.ts';

type Heading = Extract<Block, { kind: 'heading' }>;
type Content = Exclude<Block, Heading>;

/** A sentence, bullet or row, as it stands. */
export interface Statement {
  text: string;
  line: number;
  frame: Frame;
}

/** A heading with what stands directly under it. */
export interface Section {
  heading: Heading;
  /** The frame that the heading itself stands in. */
  outer: Frame;
  entries: Entry[];
  statements: Statement[];
}

const SPEAKS_OF_LIST = /\b(?:these|those|them|following|below|this (?:list|section|table)|appl(?:y|ies))\b/i;

const GOVERNS = /\b(?:appl(?:y|ies)|avoid|bann?(?:ed)?|flag|never|cut|remove|replace|holds?|^use|are for|is for)\b/i;
const SCOPE_ALONE = /^(?:for|in|on|only)(?: [\w-]+){1,5}\.?$/i;
const STRESSED_TERM = new RegExp(`^${STRESS}[^${UNSTRESS}]+${UNSTRESS} [\u2013\u2014-] `);
const NOTE = /^\W*(?:note|except|scope|important|caveat|tip|but|only)/i;
const LABELLED_RUN = /^[\w ]{1,20}: [\w-]+(?:, [\w-]+){2,}\.?$/;
const APPLIES = /\bappl(?:y|ies)\b/i;
const APPLIES_ONLY = /\bappl(?:y|ies) (?:only to|to .* (?:only|and nothing else)\W*$)/i;
const EXCEPTS = /^\W*(?:except(?:ions?)?|unless|use only (?:if|when))\b/i;

function groupByHeading(blocks: Block[]): [Heading, Content[]][] {
  const groups: [Heading, Content[]][] = [[{ kind: 'heading', level: BOLD_LEVEL, text: '', line: 1 }, []]];
  for (const block of blocks) {
    if (block.kind === 'heading') groups.push([block, []]);
    else groups.at(-1)?.[1].push(block);
  }
  return groups;
}

const isLeadIn = (block: Content, next: Content | undefined): boolean =>
  block.kind === 'paragraph' && next !== undefined && plain(block.text).endsWith(':');

/** A run of words or a stressed term with its reason is one of the rules, and no note on them. */
function isEntryItself(text: string): boolean {
  if (SPEAKS_OF_LIST.test(text) || NOTE.test(plain(text))) return false;
  if (LABELLED_RUN.test(plain(text))) return true;
  return STRESSED_TERM.test(text) || CROSS.test(text) || namesStockWord(text);
}

function narrowsList(sentence: string): boolean {
  if (isLenient(sentence) || (namesPlace(sentence) && /\bonly\W*$/i.test(sentence))) return true;
  if (/\bappl(?:y|ies) to\b(?! (?:all|every|any))/i.test(sentence) && namesPlace(sentence)) return true;
  if (/^only\b/i.test(sentence) && SPEAKS_OF_LIST.test(sentence)) return true;
  if (!SPEAKS_OF_LIST.test(sentence)) return SCOPE_ALONE.test(sentence) && setsFirmCondition(sentence);
  return (
    setsFirmCondition(sentence) || ((GOVERNS.test(sentence) || /^when/i.test(sentence)) && setsCondition(sentence))
  );
}

/** A stressed "Note" is a label, and no phrase that the note is about. */
const withPlainNoteLabel = (text: string): string =>
  text.replace(STRESSED_TERM, (label) => (NOTE.test(label) ? plain(label) : label));

/** A sentence of the section's prose that narrows all its rules. One that quotes a phrase narrows only that phrase. */
function noteOn(blocks: Content[], brand: string[]): string | undefined {
  const sentences = blocks.flatMap((block, index) => {
    if (block.kind === 'list') return block.items.map(({ text }) => plain(text)).filter((text) => EXCEPTS.test(text));
    if (block.kind !== 'paragraph' || isEntryItself(block.text)) return [];
    const all = sentencesOf(stressAsQuotes(withPlainNoteLabel(block.text)));
    return isLeadIn(block, blocks[index + 1]) ? all.slice(0, -1) : all;
  });
  return sentences.find((sentence) => !hasQuote(sentence) && narrowsList(withoutBrand(sentence, brand)));
}

const flatten = (item: Item): Item[] => [item, ...item.children.flatMap(flatten)];

function statementsOf(block: Content, frame: Frame): Statement[] {
  if (block.kind === 'table')
    return block.rows.map(({ cells, line }) => ({ text: cells.filter(Boolean).join(': '), line, frame }));
  const items = block.kind === 'list' ? block.items.flatMap(flatten) : joinWrapped(block.lines, block.line);
  return items.map(({ text, line }) => ({ text, line, frame }));
}

function entriesOf(block: Content, frame: Frame): Entry[] {
  if (block.kind === 'table') return readTable(block.header, block.rows, frame);
  if (block.kind === 'list') return readList(block.items, frame);
  return readParagraph(block.lines, block.line, frame);
}

/** The sentence that says what the next block is. In "Avoid these. Be specific:", that is not the last. */
function leadInOf(text: string): string {
  const sentences = sentencesOf(plain(text));
  const last = sentences.at(-1) ?? '';
  if (stanceOf(last) !== undefined || setsScope(last)) return last;
  return sentences.findLast((each) => stanceOf(each) === 'bans' && SPEAKS_OF_LIST.test(each)) ?? last;
}

const after = (entries: Entry[], frame: Frame): Frame => ({
  ...frame,
  isAfterBans: frame.stance === 'bans' && entries.some(({ avoid }) => avoid),
});

/** A lead-in holds for the block after it. After one that allows, it is unclear where the bans resume. */
function readContent(blocks: Content[], section: Frame): Pick<Section, 'entries' | 'statements'> {
  const entries: Entry[] = [];
  const statements: Statement[] = [];
  let frame = section;
  for (const [index, block] of blocks.entries()) {
    const leads = block.kind === 'paragraph' && isLeadIn(block, blocks[index + 1]);
    if (leads) frame = section;
    entries.push(...(leads ? readSentences(block.text, frame, block.line) : entriesOf(block, frame)));
    statements.push(...statementsOf(block, frame));
    // What a section first says of "these" is said of the list that its heading names.
    if (leads)
      frame = enter(after(entries, section), leadInOf(block.text), {
        isHeading: index === 0 && SPEAKS_OF_LIST.test(block.text),
      });
    else if (frame.stance === 'bans' && section.stance !== 'bans') frame = section;
    else if (block.kind === 'paragraph' && announcesList(block.text, blocks[index + 1]))
      frame = enter(frame, plain(block.text));
  }
  return { entries, statements };
}

/** "Never use these words." leads in to a list without a colon. */
function announcesList(text: string, next: Content | undefined): boolean {
  const isShort = sentencesOf(text).length === 1 && SPEAKS_OF_LIST.test(text);
  return (
    isShort &&
    next !== undefined &&
    (next.kind !== 'paragraph' || opensLongRun(next.text)) &&
    stanceOf(plain(text)) !== undefined
  );
}

/** What a subsection of exceptions says of the whole list above it. One that quotes a phrase excuses only that. */
function exceptionIn([heading, content]: [Heading, Content[]], level: number): string | undefined {
  if (heading.level <= level || !EXCEPTS.test(heading.text)) return undefined;
  const texts = content.flatMap((block) => statementsOf(block, TOP)).map(({ text }) => stressAsQuotes(text));
  return texts.find((text) => !hasQuote(text) && text.split(' ').length > 2 && !text.endsWith(':'));
}

/** Walks the guide from the top, carrying down what each heading and note says about the rules under it. */
export function readSections(blocks: Block[]): Section[] {
  let open: { level: number; frame: Frame }[] = [];
  return groupByHeading(blocks).map(([heading, content], index, groups) => {
    open = open.filter(({ level }) => level < heading.level);
    const outer = open.at(-1)?.frame ?? TOP;
    const isTitle = index <= 1 && heading.level === 1;
    const entered = isTitle ? enterDocument(heading.text) : enter(outer, heading.text, { isHeading: true });
    const next = groups[index + 1];
    const frame = {
      ...entered,
      scope: noteOn(content, entered.brand) ?? (next && exceptionIn(next, heading.level)) ?? entered.scope,
    };
    // The preface of a guide or of a word list speaks of too much to narrow each rule in it.
    const isInherited = entered.stance === 'bans' || (isTitle ? APPLIES_ONLY : APPLIES).test(frame.scope ?? '');
    const { entries, statements } = readContent(content, frame);
    open.push({ level: heading.level, frame: after(entries, isInherited ? frame : entered) });
    const isWordEntry = !entries.some(({ avoid }) => avoid);
    const prose = statements.map(({ text }) => text).join(' ');
    const headword = isWordEntry ? readHeadword(heading.text, prose, outer, heading.line) : [];
    return { heading, outer, entries: [...entries, ...headword], statements };
  });
}
