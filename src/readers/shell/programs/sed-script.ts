import { byLine, isTooSlow, substitute, toPattern, type Flavour, type Rewrite } from './substitute.ts';

type Step = (line: string, number: number) => string | null | undefined;

const ADDRESS = String.raw`(?:(?<first>\d+)(?:,(?<last>\d+))?|/(?<filter>(?:\\.|[^/\\\n])+)/)?`;
const PART = String.raw`(?:\\.|(?!\k<mark>)[^\\\n])*`;
const SUBSTITUTION = String.raw`s(?<mark>[^\w\s\\])(?<from>${PART})\k<mark>(?<to>${PART})\k<mark>(?<flags>[gIi]*)`;
const COMMAND = String.raw`\s*${ADDRESS} *(?:d|${SUBSTITUTION}) *(?:[;\n]\s*|$)`;

function replacementOf(text: string): (string | number)[] | undefined {
  const parts = (text.match(/\\.|&|[^\\&]+/g) ?? []).map((part) => {
    if (part === '&') return 0;
    if (!part.startsWith('\\')) return part;
    const char = part.slice(1);
    return /\d/.test(char) ? Number(char) : /\w/.test(char) ? { n: '\n', t: '\t' }[char] : char;
  });
  return parts.every((part) => part !== undefined) ? parts : undefined;
}

function actionOf(
  { mark, from = '', to = '', flags = '' }: Record<string, string>,
  flavour: Flavour,
): Step | undefined {
  if (mark === undefined) return () => null;
  // An escaped delimiter that is also an operator is read in different ways.
  if (/[|+?(){}.*^$[]/.test(mark) && from.includes(`\\${mark}`)) return undefined;
  const [pattern, replacement] = [toPattern(from, flavour, /i/i.test(flags)), replacementOf(to)];
  if (!pattern || !replacement) return undefined;
  const most = flags.includes('g') ? Infinity : 1;
  return (line) => (isTooSlow(pattern, line) ? undefined : substitute(line, { pattern, replacement, most }));
}

function stepOf(parts: Record<string, string>, flavour: Flavour): Step | undefined {
  const { first, last = first, filter } = parts;
  const action = actionOf(parts, flavour);
  const pattern = filter === undefined ? undefined : toPattern(filter, flavour, false);
  if (!action || (filter !== undefined && !pattern)) return undefined;
  return (line, number) => {
    if (pattern && isTooSlow(pattern, line)) return undefined;
    const isInRange = !first || number === Number(first) || (number > Number(first) && number <= Number(last));
    return isInRange && (!pattern || line.search(pattern.expression) !== -1) ? action(line, number) : line;
  };
}

/** For a script that only substitutes and deletes. */
export function sedRewrite(script: string, flavour: Flavour): Rewrite | undefined {
  const commands = [...script.matchAll(new RegExp(COMMAND, 'gy'))];
  const steps = commands.map(({ groups = {} }) => stepOf(groups, flavour));
  const isWhole = commands.map(([text]) => text).join('') === script;
  if (!isWhole || steps.length === 0 || !steps.every((step) => step !== undefined)) return undefined;
  return byLine((line, number) =>
    steps.reduce<ReturnType<Step>>((text, step) => (typeof text === 'string' ? step(text, number) : text), line),
  );
}
