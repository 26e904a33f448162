import { isAbsolute, relative } from 'node:path';
import type { Case, CompoundList, For, If, Select } from 'unbash';
import { isKnown } from './analysis.ts';
import { anyOf, matchesPattern } from './conditions.ts';
import { expandText, expandWord } from './expand.ts';
import { hasWildcard, isFolder, targetsOf } from './files.ts';
import { settleFlags } from './flags.ts';
import { hasSameVariables, join } from './join.ts';
import { lookUp } from './parameters.ts';
import { assign, combined, forgetAll, prints, type Outcome, type Scope } from './scope.ts';
import type { Text } from './trace.ts';

/** After this many rounds, whatever a loop still changes is taken as unknown. */
const EXACT_ROUNDS = 16;
const MAX_UNSURE_ROUNDS = 4;
const MAX_FOLDERS = 200;

interface Branch {
  isTaken(): boolean | undefined;
  bodies(): CompoundList[];
  /** The branches after it are tried even when it is taken. */
  goesOn?: boolean;
}

function runBranches(branches: Branch[], scope: Scope, settle?: (paths: Scope[]) => void): Outcome {
  const paths: Scope[] = [];
  const outputs: Text[] = [];
  let isSettled = false;
  let isCertain = true;
  for (const { isTaken, bodies, goesOn } of branches) {
    const truth = isTaken();
    if (truth === false) continue;
    const path = { ...scope };
    for (const body of bodies()) outputs.push(scope.evaluator.runNode(body, path).output);
    paths.push(path);
    if (goesOn) join(scope, [path, { ...scope }]);
    isSettled = truth === true && !goesOn;
    if (isSettled) break;
    isCertain = false;
  }
  if (!isSettled) paths.push({ ...scope });
  settle?.(paths);
  join(scope, paths);
  return prints(combined(scope, outputs, isCertain));
}

export function runIf(node: If, scope: Scope): Outcome {
  const branches = [node, ...node.elif].map(({ clause, then }): Branch => ({
    isTaken: () => scope.evaluator.runNode(clause, scope).status,
    bodies: () => [then],
  }));
  const otherwise = node.else;
  if (otherwise) branches.push({ isTaken: () => true, bodies: () => [otherwise] });
  return runBranches(branches, scope);
}

export function runCase({ word, items }: Case, scope: Scope): Outcome {
  const subject = expandText(word, scope);
  let end = 0;
  const branches = items.map(({ pattern }, index): Branch => {
    for (end = Math.max(end, index); items[end]?.terminator === ';&';) end++;
    const last = end;
    return {
      isTaken: () => anyOf(pattern.map((each) => matchesPattern(subject, each, scope))),
      bodies: () => items.slice(index, last + 1).map(({ body }) => body),
      goesOn: items[last]?.terminator === ';;&',
    };
  });
  return runBranches(branches, scope, (paths) => settleFlags(subject, scope, paths));
}

/** `break` is followed like `continue`: that can show too much, but never too little. */
function runRound(body: CompoundList, scope: Scope): Text {
  const earlierExits = scope.loopExits.length;
  const round = { ...scope, isInLoop: true };
  const { output } = scope.evaluator.runNode(body, round);
  join(scope, [round, ...scope.loopExits.slice(earlierExits)]);
  return output;
}

function finishLoop(scope: Scope, ends: Scope[], earlierExits: number, outputs: Text[], isExact: boolean): Outcome {
  const exits = scope.loopExits.slice(earlierExits);
  join(scope, [{ ...scope }, ...ends, ...exits]);
  return prints(combined(scope, outputs, isExact && exits.length === 0));
}

/** Goes round until the condition fails, or until another round could show nothing new. */
export function runLoop(body: CompoundList, scope: Scope, goesOn: () => boolean | undefined): Outcome {
  const earlierExits = scope.loopExits.length;
  const outputs: Text[] = [];
  const ends: Scope[] = [];
  for (let round = 0, unsureRounds = 0; !scope.isHalted; round++) {
    const truth = goesOn();
    if (truth === false) break;
    const before = { ...scope };
    const isUnsure = truth === undefined || round >= EXACT_ROUNDS || scope.loopExits.length > earlierExits;
    const isLastRound = isUnsure && unsureRounds++ === MAX_UNSURE_ROUNDS;
    if (isUnsure) ends.push(before);
    if (isLastRound) forgetAll(scope);
    outputs.push(runRound(body, scope));
    if (isUnsure) join(scope, [{ ...scope }, before]);
    if (isLastRound || hasSameVariables(before, scope)) break;
  }
  return finishLoop(scope, ends, earlierExits, outputs, false);
}

/** Each folder that a glob finds has its own scripts, so it gets its own round. */
function foldersOr(word: string, scope: Scope): string[] {
  const paths = hasWildcard(word) && !word.includes('**') ? targetsOf(word, scope) : [];
  const folders = paths.length > MAX_FOLDERS ? [] : paths.filter(isFolder);
  const named = folders.map(
    (path) => (isAbsolute(word) ? path : relative(scope.cwd ?? '', path)) + (word.endsWith('/') ? '/' : ''),
  );
  return [...named, word];
}

export function runFor({ type, name, wordlist, body }: For | Select, scope: Scope): Outcome {
  const words = wordlist?.flatMap((word) => expandWord(word, scope)) ?? lookUp('@', scope);
  const isOneRound = (word: string): boolean => type === 'For' && isKnown(word) && !hasWildcard(word);
  if (words.every(isOneRound)) {
    const earlierExits = scope.loopExits.length;
    const outputs: Text[] = [];
    for (const word of words) {
      if (scope.isHalted) break;
      assign(scope, name.value, [word]);
      outputs.push(runRound(body, scope));
    }
    return finishLoop(scope, [], earlierExits, outputs, true);
  }
  // A glob or an unknown word may stand for any number of rounds.
  const loops = words.flatMap((word) => {
    if (!isOneRound(word))
      return foldersOr(word, scope).map((each) => runLoop(body, scope, () => void assign(scope, name.value, [each])));
    assign(scope, name.value, [word]);
    return scope.isHalted ? [] : prints(runRound(body, scope));
  });
  return prints(
    combined(
      scope,
      loops.map(({ output }) => output),
      false,
    ),
  );
}
