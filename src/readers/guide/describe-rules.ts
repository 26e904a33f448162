import { oneLine, plural } from '../../base/format.ts';
import type { Breaches, GuideRules, Rule } from './rules.ts';

export type ListedRule = Pick<Rule, 'phrase' | 'qualifier' | 'reason' | 'replacement' | 'line' | 'source'> &
  Breaches & {
    rule: Rule['kind'];
  };

/** What `check voice --rules` reports. */
export interface RuleListing {
  enforced: ListedRule[];
  hints: ListedRule[];
  forReviewer: GuideRules['forReviewer'];
}

export function listRules({ rules, forReviewer }: GuideRules, breaches?: Map<string, Breaches>): RuleListing {
  const listed = rules.map(({ kind, phrase, qualifier, reason, replacement, line, source }) => {
    return {
      rule: kind,
      phrase,
      qualifier,
      reason,
      replacement,
      line,
      source,
      count: 0,
      files: 0,
      ...breaches?.get(phrase),
    };
  });
  return {
    enforced: listed.filter(({ qualifier }) => qualifier === undefined),
    hints: listed.filter(({ qualifier }) => qualifier !== undefined),
    forReviewer,
  };
}

export const nameOfRule = ({ kind, phrase }: Pick<Rule, 'kind' | 'phrase'>): string =>
  kind === 'em-dash' ? 'em dashes' : `"${oneLine(phrase)}"`;

export const placeOfRule = (guide: string, line: number): string => (line > 0 ? `${guide}:${line}` : 'voice.ban');

function describeRule({ rule, phrase, qualifier, replacement, source, count, files }: ListedRule): string {
  const parts = [
    nameOfRule({ kind: rule, phrase }),
    (qualifier ?? source) && `(${oneLine(qualifier ?? source ?? '', 100)})`,
    replacement && `-> ${oneLine(replacement, 100)}`,
    count > 0 && `[${plural(count, 'time')} in ${plural(files, 'file')}]`,
  ];
  return parts.filter(Boolean).join(' ');
}

/** Titled groups of lines, each line starting with its place in the guide. Empty groups are left out. */
export function describeRules({ enforced, hints, forReviewer }: RuleListing): [title: string, lines: string[]][] {
  const at = (line: number, text: string): string => `  ${(line > 0 ? `line ${line}` : 'config').padEnd(9)} ${text}`;
  const describe = (rules: ListedRule[]): string[] => rules.map((rule) => at(rule.line, describeRule(rule)));
  const groups: [string, string[]][] = [
    ['Enforced', describe(enforced)],
    ['Passed on as hints', describe(hints)],
    [
      'Left to the reviewer',
      forReviewer.map(({ kind, text, line }) => at(line, oneLine(kind === 'row' ? text : `Section: ${text}`))),
    ],
  ];
  return groups.filter(([, lines]) => lines.length > 0);
}
