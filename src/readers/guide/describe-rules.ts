import { oneLine } from '../../base/format.ts';
import type { GuideRules, Rule } from './rules.ts';

export type ListedRule = Pick<Rule, 'phrase' | 'qualifier' | 'reason' | 'replacement' | 'line'> & {
  rule: Rule['kind'];
};

/** What `check voice --rules` reports. */
export interface RuleListing {
  enforced: ListedRule[];
  hints: ListedRule[];
  forReviewer: GuideRules['forReviewer'];
}

export function listRules({ rules, forReviewer }: GuideRules): RuleListing {
  const listed = rules.map(({ kind, phrase, qualifier, reason, replacement, line }) => {
    return { rule: kind, phrase, qualifier, reason, replacement, line };
  });
  return {
    enforced: listed.filter(({ qualifier }) => qualifier === undefined),
    hints: listed.filter(({ qualifier }) => qualifier !== undefined),
    forReviewer,
  };
}

function describeRule({ rule, phrase, qualifier, replacement }: ListedRule): string {
  const subject = rule === 'em-dash' ? 'em dashes' : `"${phrase}"`;
  return [subject, qualifier && `(${qualifier})`, replacement && `-> ${replacement}`].filter(Boolean).join(' ');
}

/** Titled groups of lines, each line starting with its place in the guide. Empty groups are left out. */
export function describeRules({ enforced, hints, forReviewer }: RuleListing): [title: string, lines: string[]][] {
  const at = (line: number, text: string): string => `  line ${String(line).padEnd(4)} ${oneLine(text)}`;
  const describe = (rules: ListedRule[]): string[] => rules.map((rule) => at(rule.line, describeRule(rule)));
  const groups: [string, string[]][] = [
    ['Enforced', describe(enforced)],
    ['Passed on as hints', describe(hints)],
    [
      'Left to the reviewer',
      forReviewer.map(({ kind, text, line }) => at(line, kind === 'row' ? text : `Section: ${text}`)),
    ],
  ];
  return groups.filter(([, lines]) => lines.length > 0);
}
