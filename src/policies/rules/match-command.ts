import { isKnown, UNKNOWN, type Run } from '../../readers/shell/analysis.ts';
import { isOption, readArguments, shortOptions, synonymsIn, type Argument } from './read-arguments.ts';
import { fitsWildcard } from '../../project/config/rules/rule.ts';
import { homeFolder } from '../../project/state/folders.ts';

/** Ordered, so that "all of" is the least and "any of" is the greatest. */
export const Fit = { no: 0, maybe: 1, yes: 2 } as const;
export type Fit = (typeof Fit)[keyof typeof Fit];

const allOf = (fits: Fit[]): Fit => fits.reduce((a, b) => (a < b ? a : b), Fit.yes);
const anyOf = (fits: Fit[]): Fit => fits.reduce((a, b) => (a > b ? a : b), Fit.no);
const programName = (word: string): string => word.replace(/^.*[\\/]|\.exe$/g, '');
const isSubcommand = (pattern: string): boolean => /^(\*|[a-z][\w:|*-]*)$/i.test(pattern);

function wordFit(pattern: string, word: string): Fit {
  const choices = pattern.split('|');
  if (choices.some((choice) => fitsWildcard(choice, word))) return Fit.yes;
  if (isKnown(word)) return Fit.no;
  const start = word.slice(0, word.indexOf(UNKNOWN));
  const couldBe = (choice: string): boolean =>
    choice.includes('*')
      ? choice.startsWith(start) || start.startsWith(choice.slice(0, choice.indexOf('*')))
      : fitsWildcard(word.replaceAll(UNKNOWN, '*'), choice);
  return choices.some(couldBe) ? Fit.maybe : Fit.no;
}

/** An option counts wherever it stands, with `=value` or without, and `-rf` is also `-f -r`. */
function optionFit(pattern: string, program: string, args: Argument[]): Fit {
  const letters = shortOptions(program, args);
  const isJoined = (choice: string): boolean =>
    /^-[a-z]{1,4}$/i.test(choice) && [...choice].every((letter) => letters.includes(letter));
  if (pattern.split('|').some(isJoined)) return Fit.yes;
  const end = args.findIndex(({ word }) => word === '--');
  const candidates = args.slice(0, end === -1 ? undefined : end).filter(({ role }) => role !== 'value');
  const spellings = candidates.flatMap(({ word }) => [word, word.split('=')[0] ?? '']);
  return anyOf(spellings.map((word) => wordFit(pattern, word)));
}

/** Whether `-n prod` stands anywhere, or `--namespace=prod`. */
function pairFit(option: string, value: string, args: Argument[]): Fit {
  const words = args.flatMap(({ word, role }) => (role === 'option' ? word.split(/=(.*)/s, 2) : word));
  return anyOf(
    words.map((word, index) =>
      isKnown(word) ? allOf([wordFit(option, word), wordFit(value, words[index + 1] ?? '')]) : Fit.no,
    ),
  );
}

/** Subcommands must come in order with only options between them. Any other word may be any later operand. */
function operandsFit(patterns: string[], args: Argument[]): Fit {
  // reached[n] is how surely the arguments so far hold the first n patterns.
  let reached: Fit[] = [Fit.yes, ...patterns.map(() => Fit.no)];
  for (const { word, role } of args) {
    if (role === 'option' || role === 'value') continue;
    const before = reached;
    reached = before.map((fit, count) => {
      const [previous, next] = [patterns[count - 1], patterns[count]];
      const stays = role === 'either' || next === undefined || !isSubcommand(next) ? fit : Fit.no;
      if (previous === undefined) return stays;
      const here = wordFit(previous, word);
      if (role === 'either' && here === Fit.maybe) return stays;
      // An unquoted variable may hold all the words that are left.
      const hidden =
        word === UNKNOWN && role === 'operand' ? allOf([anyOf(before.slice(0, count)), Fit.maybe]) : Fit.no;
      return anyOf([stays, hidden, allOf([before[count - 1] ?? Fit.no, here])]);
    });
  }
  return reached.at(-1) ?? Fit.no;
}

/** The shell hands a program `~` written out. */
const withHome = (pattern: string): string => pattern.replace(/(?<=^|\|)~(?=$|[/|])/g, homeFolder);

/** What follows `--` in a rule must follow it in the command. */
function dashesFit(patterns: string[], run: Run): Fit {
  const at = patterns.indexOf('--');
  const given = run.args.indexOf('--');
  if (given === -1)
    return run.args.includes(UNKNOWN) ? allOf([Fit.maybe, argumentsFit(patterns.slice(0, at), run)]) : Fit.no;
  const later = patterns
    .slice(at + 1)
    .map((pattern) => anyOf(run.args.slice(given + 1).map((word) => wordFit(pattern, word))));
  return allOf([argumentsFit(patterns.slice(0, at), run), ...later]);
}

function argumentsFit(patterns: string[], run: Run): Fit {
  if (patterns.includes('--')) return dashesFit(patterns, run);
  const isAnOption = (pattern: string): boolean => isOption(pattern, run.program);
  // `--force|+*` is an option or an operand.
  const mixed = patterns.findIndex((pattern) => new Set(pattern.split('|').map(isAnOption)).size > 1);
  if (mixed !== -1) {
    return anyOf((patterns[mixed] ?? '').split('|').map((choice) => argumentsFit(patterns.with(mixed, choice), run)));
  }
  const args = readArguments(run.program, run.args);
  const allNames = [...synonymsIn(run.program, args), ...args];
  const options = patterns.filter(isAnOption).map((pattern) => optionFit(pattern, run.program, allNames));
  const operands = patterns.filter((pattern, index) => {
    const previous = patterns[index - 1] ?? '';
    return !isAnOption(pattern) && !(isAnOption(previous) && pairFit(previous, pattern, args) === Fit.yes);
  });
  return allOf([...options, operandsFit(operands, args)]);
}

const programPattern = (word: string): string => word.split('|').map(programName).join('|');

/** Whether the text holds each of the words, in any order. */
export function mentions([program = '', ...patterns]: string[], text: string): boolean {
  const tokens = [...new Set(text.split(/[\s'"`;&|()<>[\]{},=\0]+/))].filter((token) => token !== '--');
  const holds = (pattern: string, words: string[]): boolean => words.some((word) => wordFit(pattern, word) === Fit.yes);
  if (!holds(programPattern(program), tokens.map(programName))) return false;
  const args = readArguments('', tokens);
  return patterns
    .filter((pattern) => pattern !== '--')
    .flatMap((pattern) => pattern.split('='))
    .every((pattern) => (isOption(pattern) ? optionFit(pattern, '', args) === Fit.yes : holds(pattern, tokens)));
}

/** Whether a run is the command that `words` name. */
export function runFit([program = '', ...patterns]: string[], run: Run): Fit {
  const programFit = wordFit(programPattern(program), run.program);
  if (programFit === Fit.no) return Fit.no;
  const fit = argumentsFit(patterns.map(withHome), run);
  if (programFit === Fit.yes) return fit;
  // `$EDITOR notes.md` could be anything, so an unknown program needs some sign of being this one.
  return patterns.length > 0 && fit === Fit.yes ? Fit.maybe : Fit.no;
}
