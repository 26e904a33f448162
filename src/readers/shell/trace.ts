import { sep } from 'node:path';
import { isKnown, UNKNOWN, type Run, type ShellAnalysis } from './analysis.ts';
import { textAt } from './disk.ts';
import { enforce, LIMITS } from './limits.ts';
import type { Change } from '../change.ts';

/** Output that is worked out only if something reads it: `cat big.log` should cost nothing. */
export type Text = () => string;

// An unknown is UNKNOWN and one private-use character, which indexes what little is known of it.
const FIRST_CLUE = 0xe000;
const MAX_CLUES = 0x18ff;
const MAX_CLUE_LENGTH = 4000;
const UNKNOWNS = /\0[\ue000-\uf8ff]?/g;

/** An unknown number above zero. It has the one character that indexes no clue. */
export const SOME = `${UNKNOWN}\uf8ff`;
const SPARE_COMMANDS = { first: 4000, least: 20 };

export function withoutClues(word: string, mark = UNKNOWN): string {
  return isKnown(word) ? word : word.replace(UNKNOWNS, mark);
}

/** All that is gathered while one command line is followed. */
export class Trace {
  readonly analysis: ShellAnalysis = { runs: [], writes: [], blindSpots: [] };
  /** Git aliases that the line itself defines. */
  readonly gitAliases = new Map<string, string>();
  /** What git has listed as its aliases, by where and how it was asked. */
  readonly aliasListings = new Map<string, string>();
  /** How often each function or script has been entered with the same arguments. */
  readonly entries = new Map<string, number>();
  /** The functions and scripts that are being followed, outermost first. */
  readonly stack: string[][] = [];
  /** The folders that the line makes. */
  readonly madeFolders = new Set<string>();
  /** The folders that it makes and fills with files that are not known, as a clone does. */
  readonly filledFolders = new Set<string>();
  readonly skimmed = new Set<string>();
  /** Variables that do not hold just what is assigned to them, as after `declare -i` or `-n`. */
  readonly unsteadyVariables = new Set<string>();
  /** A program has run that may have changed any file unseen. */
  areFilesInDoubt = false;
  /** How often a file's text has been taken since then. */
  doubtfulReads = 0;
  commands = 0;
  private pipes = 0;
  private spareCommands = SPARE_COMMANDS.first;
  private readonly writtenFiles = new Map<string, Text>();
  private readonly followedScripts = new Set<string>();
  private readonly clues: string[] = [];

  constructor(readonly startFolder: string) {}

  countCommand(): void {
    enforce('commands', ++this.commands);
  }

  countPipe(): number {
    return ++this.pipes;
  }

  /** Makes room for the rest of the line: less each time, so that the whole stays bounded. */
  allowMoreCommands(): void {
    this.commands = LIMITS.commands.most - this.spareCommands;
    this.spareCommands = Math.max(SPARE_COMMANDS.least, this.spareCommands >> 1);
  }

  /** A value that is only known when the command runs. The clue says what went into it. */
  unknown(...clue: string[]): string {
    if (this.clues.length === MAX_CLUES) return UNKNOWN;
    const text = this.withClues(clue.join(' ')).slice(0, MAX_CLUE_LENGTH);
    if (text.trim() === '') return UNKNOWN;
    return UNKNOWN + String.fromCharCode(FIRST_CLUE + this.clues.push(text) - 1);
  }

  withClues(text: string): string {
    return isKnown(text) ? text : text.replace(UNKNOWNS, (mark) => this.clues[mark.charCodeAt(1) - FIRST_CLUE] ?? ' ');
  }

  addBlindSpot(text: string, why: string): void {
    this.analysis.blindSpots.push({ text: this.withClues(text), why });
  }

  /** What `follow` runs, kept apart from what is certain to run. */
  runsOf(follow: () => void): Run[] {
    const { runs } = this.analysis;
    const before = runs.length;
    try {
      follow();
      return runs.slice(before);
    } finally {
      runs.length = before;
    }
  }

  /** Follows what may not be a command at all, so what it runs is only a suspicion, and it writes nothing. */
  addGuess(text: string, why: string, follow: () => void): void {
    const { writes, blindSpots } = this.analysis;
    const writesBefore = writes.length;
    const runs = this.runsOf(follow);
    writes.length = writesBefore;
    blindSpots.push({ text: this.withClues(text), why, runs });
  }

  addWrite(path: string, change: Change): void {
    enforce('files', this.analysis.writes.push({ path, change }));
    if (change.kind === 'copy') this.setFile(path, this.fileText(change.from));
    if (change.kind === 'unknown') this.setFile(path, () => this.unknown(change.fragment));
  }

  /** Records text going into a file, which a later command on the line may read or run. */
  addTextWrite(path: string, text: string, isAppend: boolean): void {
    enforce('wordLength', text.length);
    const earlier = isAppend ? this.fileText(path) : () => '';
    if (isKnown(text)) this.addWrite(path, { kind: isAppend ? 'append' : 'content', text });
    else this.addWrite(path, { kind: 'unknown', fragment: withoutClues(text, ' ').trim() });
    let whole: string | undefined;
    this.setFile(path, () => (whole ??= earlier() + text));
  }

  setFile(path: string, text: Text): void {
    this.writtenFiles.set(path, text);
  }

  isWritten(path: string): boolean {
    return this.writtenFiles.has(path);
  }

  writtenInside(folder: string): string[] {
    return [...this.writtenFiles.keys()].filter((path) => path.startsWith(folder + sep));
  }

  /** The file as the line has left it so far. */
  fileText(path: string): Text {
    return this.writtenFiles.get(path) ?? (() => textAt(path) ?? UNKNOWN);
  }

  /** After an edit that cannot be worked out, such as `sed -i`, a file most likely still does what it did. */
  likelyText(path: string): string | undefined {
    const written = this.writtenFiles.get(path)?.();
    return written === undefined || written.startsWith(UNKNOWN) ? (textAt(path) ?? written) : written;
  }

  /** The text of a file that is about to be run, or nothing if there is no such file. */
  readScript(path: string): string | undefined {
    const text = this.likelyText(path);
    if (text === undefined) return undefined;
    const written = this.writtenFiles.get(path)?.() ?? text;
    if (written !== text) this.addBlindSpot(written, `${path} is changed before it runs`);
    enforce('scripts', this.followedScripts.add(path).size, text);
    enforce('scriptBytes', text.length, text);
    return text.replaceAll('\r\n', '\n');
  }
}
