import { straightenQuotes } from '../../base/quotes.ts';
import { EM_DASH } from '../copy/words.ts';
import { keyOf } from './key-of.ts';
import type { GuideRules, Rule } from './rules.ts';

/** What a person says in the config where the guide was misread. */
export interface Corrections {
  allow: string[];
  ban: string[];
}

const phraseOf = (written: string): string =>
  /^(?:em.?dash(?:es)?|&mdash;)$/i.test(written.trim()) ? EM_DASH : straightenQuotes(written.trim());

function withBan(rules: Rule[], phrase: string): Rule[] {
  const key = keyOf(phrase);
  const known = rules.find((rule) => rule.phrase.toLowerCase() === phrase.toLowerCase());
  const rule = known ?? { kind: key === EM_DASH ? 'em-dash' : 'banned-pattern', phrase, key, line: 0 };
  return key === ''
    ? rules
    : [...rules.filter((each) => each !== known), { ...rule, qualifier: undefined, source: 'voice.ban' }];
}

/** Allowing "Epic Games" lifts a ban on "epic" for that name alone. */
function withAllowed(rules: Rule[], phrase: string): Rule[] {
  const key = keyOf(phrase);
  return rules
    .filter((rule) => rule.key !== key)
    .map((rule) =>
      ` ${key} `.includes(` ${rule.key} `) ? { ...rule, choices: [...(rule.choices ?? []), phrase] } : rule,
    );
}

/** A phrase that is in both lists is allowed. */
export function correctRules(guide: GuideRules, { allow, ban }: Corrections): GuideRules {
  const banned = ban.map(phraseOf).reduce(withBan, guide.rules);
  return { ...guide, rules: allow.map(phraseOf).reduce(withAllowed, banned) };
}
