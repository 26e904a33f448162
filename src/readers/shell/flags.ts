// How a script reads its flags. An argument that is not known may be any flag, but it undoes none that is known.
import { isKnown, UNKNOWN } from './analysis.ts';
import { parseOptions } from './options.ts';
import type { Call } from './programs/program.ts';
import { areEqual, ARGUMENTS, assign, silent, type Outcome, type Scope } from './scope.ts';

// Not names that a script can use.
const SET_BY_FLAGS = ' flags';
const GETOPTS_PLACE = ' getopts';

const argumentsOf = (scope: Scope): readonly string[] => scope.variables.get(ARGUMENTS) ?? [UNKNOWN];

export const holdsKnownFlag = (args: readonly string[]): boolean => args.some((arg) => arg.startsWith('-'));

/** Settles the paths out of a `case` on `subject`, which began with the variables `before`. */
export function settleFlags(subject: string, before: Scope, paths: Scope[]): void {
  const args = argumentsOf(before);
  const isOption = before.variables.has(GETOPTS_PLACE);
  if (!before.isInLoop || !(isOption || args.includes(subject))) return;
  const names = before.variables.get(SET_BY_FLAGS) ?? [];
  if (isKnown(subject)) {
    for (const path of isOption || subject.startsWith('-') ? paths : []) {
      const isSet = (name: string): boolean =>
        /^\w/.test(name) && !areEqual(before.variables.get(name), path.variables.get(name));
      assign(path, SET_BY_FLAGS, [...new Set([...names, ...[...path.variables.keys()].filter(isSet)])]);
    }
    return;
  }
  const going = paths.filter(({ isHalted }) => !isHalted);
  const [longest = []] = going.map(argumentsOf).sort((a, b) => b.length - a.length);
  for (const path of going) {
    for (const name of names.filter(isKnown)) assign(path, name, before.variables.get(name) ?? [UNKNOWN]);
    // Nor does it take a later flag for its value.
    if (holdsKnownFlag(args.slice(1))) assign(path, ARGUMENTS, longest);
  }
}

export function getopts({ args: [letters = '', name = '', ...own], scope }: Call): Outcome {
  const words = own.length > 0 ? own : argumentsOf(scope);
  const values = [...letters.matchAll(/(\w):/g)].map(([, letter]) => `-${letter}`).join(' ');
  const { options, operands } = parseOptions(words, { values, stopsAtOperand: true });
  const list = [letters, ...words].join(' ');
  const [place = '0', placeIn = list] = scope.variables.get(GETOPTS_PLACE) ?? [];
  const index = placeIn === list ? Number(place) : 0;
  const option = options[index];
  const isCertain = isKnown(letters) && isKnown(place) && options.every((each) => /^-\w$/.test(each.name));
  const isOver = isCertain && !option && !operands[0]?.startsWith(UNKNOWN);
  const letter = isCertain ? option?.name.slice(1) : undefined;

  assign(scope, name, [letter === undefined ? UNKNOWN : letters.includes(letter) ? letter : '?']);
  assign(scope, 'OPTARG', [letter === undefined ? UNKNOWN : (option?.value ?? '')]);
  assign(scope, 'OPTIND', [UNKNOWN]);
  assign(scope, GETOPTS_PLACE, isOver ? [] : [letter === undefined ? UNKNOWN : String(index + 1), list]);
  return silent(isOver ? false : letter !== undefined || undefined);
}
