import { isKnown, UNKNOWN } from '../analysis.ts';
import type { Scope } from '../scope.ts';

export type Variables = ReadonlyMap<string, string>;

const NO_BLOCK = String.raw`((?:(?!\{\{-?\s*(?:if|range|with|end)\b)[^])*)`;
const INNERMOST_BLOCK = new RegExp(
  String.raw`\{\{-?\s*(if|range|with)\s([^{}]*?)-?\}\}${NO_BLOCK}\{\{-?\s*end\s*-?\}\}`,
);
const ELSE = /\{\{-?\s*else\b([^{}]*?)-?\}\}/;

/** The plain forms of a Go template: a variable, a default and a condition on them. Any other is unknown. */
export function fillTemplate(template: string, variables: Variables, { trace, env }: Scope): string {
  const given = (word: string): string | undefined => {
    if (/^(".*"|`.*`)$/s.test(word)) return word.slice(1, -1);
    return /^\.\w+$/.test(word) ? (variables.get(word.slice(1)) ?? env.get(word.slice(1))) : UNKNOWN;
  };
  const wordsOf = (source: string): string[] => source.match(/"[^"]*"|`[^`]*`|\S+/g) ?? [];

  function valueOf(source: string): string {
    const words = wordsOf(source);
    const [first = '', second = '', third = '', fourth = ''] = words;
    if (words.length === 1) return given(first) ?? UNKNOWN;
    if (words.length === 3 && first === 'default') return given(third) || (given(second) ?? '');
    if (words.length === 4 && third === 'default') return given(first) || (given(fourth) ?? '');
    return trace.unknown(...words.map((word) => given(word) ?? ''));
  }

  function truthOf(source: string): boolean | undefined {
    const words = wordsOf(source);
    const values = words.slice(words.length > 1 ? 1 : 0).map((word) => given(word) ?? '');
    if (!values.every(isKnown)) return undefined;
    if (words.length === 1 || words[0] === 'not')
      return !['', 'false'].includes(values[0] ?? '') === (words.length === 1);
    return words.length === 3 && /^(eq|ne)$/.test(words[0] ?? '')
      ? (values[0] === values[1]) === (words[0] === 'eq')
      : undefined;
  }

  const fill = (text: string): string => text.replace(/\{\{-?(.*?)-?\}\}/gs, (_, source: string) => valueOf(source));
  let text = template;
  while (INNERMOST_BLOCK.test(text)) {
    text = text.replace(INNERMOST_BLOCK, (_, keyword: string, source: string, body: string) => {
      const [then = '', condition = '', otherwise = '', ...more] = body.split(ELSE);
      const truth = keyword === 'if' ? truthOf(source) : undefined;
      if (truth || (truth === false && condition.trim() === '')) return truth ? then : otherwise;
      // Whole lines are commands that may run. Anything less is a word that is not known.
      const choices = [then, otherwise, ...more.filter((_each, index) => index % 2 === 1)];
      return body.includes('\n') ? choices.join('\n') : trace.unknown(fill(choices.join(' ; ')));
    });
  }
  return fill(text);
}
