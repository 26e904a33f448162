// Conditions are worked out where they are certain, so that `./tasks.sh build` is not blamed for the script's
// `deploy` branch. Anything less than certain is `undefined`, and both ways are followed.
import type { TestExpression, Word } from 'unbash';
import { expandText, runSubstitutions, valuesOf } from './expand.ts';
import { lookUp } from './parameters.ts';
import type { Scope } from './scope.ts';
import { isCertain, patternOf } from './patterns.ts';
import { SOME } from './trace.ts';

type Truth = boolean | undefined;

/** Not a name that a script can use. */
export const IGNORES_CASE = ' nocasematch';

export const not = (truth: Truth): Truth => (truth === undefined ? undefined : !truth);

export function anyOf(truths: Truth[]): Truth {
  return truths.includes(true) ? true : truths.includes(undefined) ? undefined : false;
}

export function matchesPattern(subject: string, word: Word, scope: Scope): Truth {
  const pattern = patternOf(word, (part) => valuesOf(part, scope));
  if (word.text === '*') return true;
  if (!pattern || !isCertain(subject)) return undefined;
  // Letter case counts or not by `shopt nocasematch`.
  return (
    pattern.test(subject) || (scope.variables.has(IGNORES_CASE) && new RegExp(pattern, 'is').test(subject) && undefined)
  );
}

function compare(left: string, operator: string, right: string): Truth {
  if (left === SOME) {
    const isAlikeForAll = right === '0' || (right === '1' && ['-ge', '-lt'].includes(operator));
    return isAlikeForAll ? compare('1', operator, right) : undefined;
  }
  if (['=', '==', '!='].includes(operator)) return (left === right) === (operator !== '!=');
  if (![left, right].every((side) => /^(0|-?[1-9]\d*)$/.test(side))) return undefined;
  const gap = Number(left) - Number(right);
  return { '-eq': gap === 0, '-ne': gap !== 0, '-lt': gap < 0, '-le': gap <= 0, '-gt': gap > 0, '-ge': gap >= 0 }[
    operator
  ];
}

/** `test` and `[`. */
export function testWords(words: string[]): Truth {
  const [first = '', second = '', third = ''] = words;
  if (first === SOME && words.length === 3) return compare(first, second, third);
  if (!words.every(isCertain)) return undefined;
  if (words.length <= 1) return first !== '';
  if (first === '!' && !['=', '==', '!='].includes(second)) return not(testWords(words.slice(1)));
  if (words.length === 2) return first === '-n' ? second !== '' : first === '-z' ? second === '' : undefined;
  return words.length === 3 && second.length <= 3 ? compare(first, second, third) : undefined;
}

/** `(( … ))`, where it tests one number or compares two. */
export function testArithmetic(body: string, scope: Scope): Truth {
  const match = /^(!? ?)([$#\w]+)(?: ?([=!<>]=|[<>]) ?([$#\w]+))?$/.exec(body.trim());
  if (!match || (match[1] && match[3])) return undefined;
  const [, negation, left = '', operator = '!=', right = '0'] = match;
  const valueOf = (word: string): string =>
    /^\d/.test(word) ? word : lookUp(word.replace(/^\$/, ''), scope).join(' ');
  const name = { '==': '-eq', '!=': '-ne', '<': '-lt', '<=': '-le', '>': '-gt', '>=': '-ge' }[operator] ?? '';
  const truth = compare(valueOf(left), name, valueOf(right));
  return negation ? not(truth) : truth;
}

/** `[[ … ]]`. */
export function testExpression(node: TestExpression, scope: Scope): Truth {
  switch (node.type) {
    case 'TestGroup':
      return testExpression(node.expression, scope);
    case 'TestNot':
      return node.negations.reduce(not, testExpression(node.operand, scope));
    case 'TestLogical': {
      const truths = node.operands.map((operand) => testExpression(operand, scope));
      return node.operator === '||' ? anyOf(truths) : not(anyOf(truths.map(not)));
    }
    case 'TestUnary':
      return testWords([node.operator, expandText(node.operand, scope)]);
    case 'TestBinary': {
      const left = expandText(node.left, scope);
      if (node.operator.startsWith('-')) return testWords([left, node.operator, expandText(node.right, scope)]);
      if (node.operator === '!=') return not(matchesPattern(left, node.right, scope));
      if (node.operator === '=' || node.operator === '==') return matchesPattern(left, node.right, scope);
      runSubstitutions(node.right, scope);
      return undefined;
    }
  }
}
