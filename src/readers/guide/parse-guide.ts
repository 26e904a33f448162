import { straightenQuotes } from '../../base/quotes.ts';
import { EM_DASH } from '../copy/words.ts';
import { keyOf } from './key-of.ts';
import { isLenient, sentencesOf } from './doubts.ts';
import { plain, stressAsQuotes } from './emphasis.ts';
import type { Entry } from './entry.ts';
import { splitQuotes, unquote } from './quotes.ts';
import { BOLD_LEVEL, readBlocks } from './read-blocks.ts';
import { dashRuleOf, dashRulesOf, namesEmDash } from './read-dash-rule.ts';
import { readSections, type Section } from './read-sections.ts';
import { readPhrases } from './read-phrases.ts';
import type { GuideRules, Rule } from './rules.ts';
import { weighPhrase } from './weigh-phrase.ts';
import { vouchedFor } from './vouch.ts';
import { namesStockWord } from './stock-words.ts';

const filled = (text?: string): string | undefined => (text && /[^\s\u2013\u2014-]/.test(text) ? text : undefined);

function offeredBy({ replacement = '' }: Entry): string[] {
  const avoid = replacement.replace(/^(?:use|say|write|try) (?=\S)/i, '');
  return readPhrases({ avoid, takesBareWords: true, evidence: 'ban' }).map(({ text }) => straightenQuotes(text));
}

function rulesOf(entry: Entry): Rule[] {
  const replacement = filled(entry.replacement);
  const common = { reason: filled(entry.reason), replacement: replacement && unquote(replacement), line: entry.line };
  const kind = entry.takesBareWords || entry.evidence === 'swap' ? 'word-list' : 'banned-pattern';
  const offered = offeredBy(entry);
  const phrases = readPhrases(entry);
  const keys = phrases.map(({ text }) => keyOf(text));
  const rules = phrases.flatMap((phrase): Rule[] => {
    const key = keyOf(phrase.text);
    if (key === '' || key === EM_DASH || namesEmDash(phrase.text)) return [];
    const choices = offered.filter((choice) => ` ${keyOf(choice)} `.includes(` ${key} `));
    const qualifier = weighPhrase(phrase, entry, keys, offered.map(keyOf));
    const rule = { kind, phrase: straightenQuotes(phrase.text), key, qualifier, ...common } as const;
    return [choices.length > 0 ? { ...rule, choices } : rule];
  });
  const dash = dashRuleOf(entry);
  return dash ? [...rules, { ...dash, ...common }] : rules;
}

const nameOf = (phrase: string): string => straightenQuotes(phrase).toLowerCase().replace(/[.,]$/, '');

/** The phrases that the guide excuses somewhere, each with the sentence in which it does. */
function excusesIn(sections: Section[]): Map<string, string> {
  const sentences = sections.flatMap(({ statements }) =>
    statements.flatMap(({ text }) => sentencesOf(stressAsQuotes(text))),
  );
  return new Map(
    sentences.filter(isLenient).flatMap((each) => splitQuotes(each).quotes.map((quote) => [nameOf(quote), each])),
  );
}

/** The phrases that the guide recommends somewhere. A stock word that seems to be one has been misread. */
function offersIn(sections: Section[]): Map<string, string> {
  const entries = sections.flatMap((section) => section.entries);
  return new Map(
    entries.flatMap((entry) =>
      offeredBy(entry)
        .filter((text) => !namesStockWord(text))
        .map((text) => [nameOf(text), `line ${entry.line} offers it`]),
    ),
  );
}

/** Reads the rules that can be checked without a model, and notes what cannot. */
export function parseGuide(text: string): GuideRules {
  const sections = readSections(readBlocks(text));
  const excuses = new Map([...offersIn(sections), ...excusesIn(sections)]);
  const rules = new Map<string, Rule>();
  const forReviewer: GuideRules['forReviewer'] = [];
  const add = (rule: Rule): void => {
    const name = nameOf(rule.phrase);
    // A rule that asks for "GitHub" over "Github" offers its own phrase.
    const qualifier = rule.qualifier ?? (rule.choices || rule.kind === 'em-dash' ? undefined : excuses.get(name));
    const earlier = rules.get(name);
    if (!earlier || (earlier.qualifier && !qualifier)) rules.set(name, { ...rule, qualifier });
  };
  for (const section of sections) {
    const { heading, entries, statements } = section;
    const ownExcuses = excusesIn([section]);
    for (const entry of vouchedFor(entries)) {
      const found = rulesOf(entry);
      // What the section says in favour of one phrase in a row may hold for the others in it.
      const excuse = found.map(({ phrase }) => ownExcuses.get(nameOf(phrase))).find(Boolean);
      for (const rule of found) add({ ...rule, qualifier: rule.qualifier ?? excuse });
      if (found.length === 0 && filled(entry.avoid))
        forReviewer.push({ kind: 'row', text: plain(entry.avoid), line: entry.line });
    }
    dashRulesOf(section).forEach(add);
    const isProse = statements.length > 0 && !entries.some(({ avoid }) => avoid);
    if (isProse && heading.text && heading.level < BOLD_LEVEL)
      forReviewer.push({ kind: 'section', text: heading.text, line: heading.line });
  }
  return { rules: [...rules.values()], forReviewer };
}
