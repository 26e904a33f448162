import { straightenQuotes } from '../../base/quotes.ts';
import { EM_DASH } from '../copy/words.ts';
import { isLenient, isOnlyEmphasis, namesPlace, setsScope } from './doubts.ts';
import { plain } from './emphasis.ts';
import type { Entry } from './entry.ts';
import type { Section } from './read-sections.ts';
import type { Rule } from './rules.ts';
import { scopeOf } from './weigh-phrase.ts';
import { LABEL } from './marks.ts';

const NAME = String.raw`(?:\bem(?:-? ?(?:or|and|\/) ?en)?[\s\u2011-]?dash(?:es)?\b|(?<=\buse )\u2014(?= in\b|\.|$)|(?:[(\u201c]|(?<![\w.!?])["\x60]) ?\u2014 ?["\x60)\u201d])`;
const NAMES_DASH = new RegExp(NAME, 'i');
const NO = String.raw`\b(?:no|not|never|don't|avoid|ban|banned|without|zero|remove|replace|instead of|rather than|skip|drop|prefer(?= \w+ (?:to|over)\b))\b`;
const BANS = new RegExp(
  String.raw`${NO}(?:(?!\buse (?:an? )?em\b)[^.;:]){0,50}${NAME}|\b(?:not|never|don't)(?: ever)? use (?:an? )?${NAME}|` +
    String.raw`${NAME}[^.;]{0,40}?(?:\b(?:banned|forbidden|prohibited|disallowed|avoided|not (?:be )?(?:allowed|used|permitted)|off.limits)\b|[:?\u2013\u2014-] ?(?:no|none|never|avoid|don't|do not)\b(?! spaces?))|` +
    String.raw`${NAME}\W{0,8}\. (?:never|don't|do not|avoid)(?: use)?(?: them| it|\.|$)`,
  'i',
);
/** Said of how to set a dash, or in its favour. */
const ALLOWS =
  /\bspaces? (?:around|before|after|on)\b|\bno (?:ban|rule|problem|limit)|\bnot banned|\b(?:don't|not|never) (?:avoid|ban|be afraid|shy)|\b(?:are|is) (?:fine|ok|okay|allowed|welcome)\b|\b(?:replace|not use|don't use|never use) (?:\w+ )?(?:hyphens?|\W?--\W?) (?:with|as|for|in place of|instead of) (?:an? )?em\b|\bdash(?:es)?(?: \(.\))?,? (?:not|instead of|rather than) (?:a )?(?:double|hyphen|two|--)/i;
const LIMITS = /\b(?:sparingly|overus\w+|too many|at most|more than|excessive|limit\w*)\b/i;
/** What follows the name and narrows it: "in headings", "for emphasis", "-heavy clauses". */
const NARROWED = new RegExp(
  String.raw`${NAME}(?: ?\([^()]*\))?(?: (?:or|and) (?:an? )?\w+(?= ))?(?<rest>-\w.*| (?:in|on|for|as|to|when|if|that|where|with|between|mid|used|at|before|after|drama|chains?|pairs?)\b[^,(:;.]*)`,
  'i',
);
/** "Titles joined by em dashes" objects to one use of them. */
const AS_A_MEANS = new RegExp(String.raw`ed (?:\w+ ){0,3}(?:by|with) (?:an? )?${NAME}`, 'i');
const OPENS_WITH_SCOPE = /^(?:in|on|for|when|if) [^,]+,|^(?:head\w+|titles?|buttons?|labels?|e-?mails?|ui)\b[^:]*:/i;
const SPEAKS_OF_IT =
  /^(?:one|they|it|these|except|unless|the (?:one|only) exception|fine|ok|acceptable|(?:hard )?max)\b/i;
const DASH_RULE = { kind: 'em-dash', phrase: EM_DASH, key: EM_DASH } as const;

export function namesEmDash(text: string): boolean {
  return NAMES_DASH.test(text);
}

/** Whether a sentence, row or bullet objects to em dashes. With a qualifier, it does so only in some cases. */
function readDashRule(text: string, isInBans: boolean): { qualifier?: string } | undefined {
  if (!namesEmDash(text)) return undefined;
  const whole = straightenQuotes(text);
  const sentence = whole.split(/(?<=[.;!])\s/).find(namesEmDash) ?? whole;
  const clause = sentence.split(/[,:] |\s[\u2013\u2014-]\s|\b(?:but|because)\b/).find(namesEmDash) ?? sentence;
  if (ALLOWS.test(clause)) return undefined;
  // In "No em dashes: they are overused", the limit is only the reason.
  const isLimited = LIMITS.test(BANS.test(clause) ? clause : sentence);
  if (!isLimited && !isInBans && !BANS.test(whole)) return undefined;
  const rest = NARROWED.exec(clause)?.groups?.rest ?? '';
  const isReplacement = /\b(?:replace|swap)\b/i.test(clause) && /^ (?:with|for)\b/.test(rest);
  const isNarrowed =
    (!isOnlyEmphasis(rest) && !isReplacement) ||
    AS_A_MEANS.test(clause) ||
    OPENS_WITH_SCOPE.test(sentence) ||
    namesPlace(LABEL.exec(whole)?.[0] ?? '');
  if (isLimited || isNarrowed) return { qualifier: sentence.replace(/[.;!]$/, '') };
  // "Hyphens are fine" excuses something else.
  const excuse = whole
    .split(/(?<=[.;!])\s/)
    .find((each) => isLenient(each) && (namesEmDash(each) || SPEAKS_OF_IT.test(each)));
  return { qualifier: excuse };
}

/** A row of a list of bans that names the dash, or is one. */
export function dashRuleOf({
  avoid,
  takesBareWords,
  reason = '',
  replacement = '',
  frame,
  evidence,
}: Entry): Omit<Rule, 'line'> | undefined {
  const isDashAlone = avoid === EM_DASH && (!takesBareWords || /comma|colon|stop|period/i.test(replacement));
  if (evidence === 'example' || !(isDashAlone || namesEmDash(avoid))) return undefined;
  const dash = readDashRule(`${isDashAlone ? 'Em dashes' : avoid}. ${reason} ${replacement}`, true);
  return dash && { ...DASH_RULE, qualifier: dash.qualifier ?? scopeOf(frame) };
}

/** The ban on em dashes may stand anywhere, also as a heading with the verdict under it. */
export function dashRulesOf({ heading, outer, statements }: Section): Rule[] {
  const [first] = statements;
  const titled = {
    text: [heading.text, first?.text ?? []].flat().join(': '),
    line: heading.line,
    frame: first?.frame ?? outer,
  };
  return [...statements, ...(namesEmDash(heading.text) ? [titled] : [])].flatMap(({ text: marked, line, frame }) => {
    const text = plain(marked);
    const dash = readDashRule(text, false);
    if (!dash) return [];
    const advice = /(?:^|[.;:,] )(?:use|prefer|try|write) ((?:(?!em.?dash)[^.])+?)(?: instead)?(?:\.|$)/i.exec(text);
    const reason = advice ? text.replace(advice[0], advice.index > 0 ? '.' : '').trim() : text;
    // A note on another subject, such as "Contractions are fine", does not soften it.
    const note = frame.scope && (namesEmDash(frame.scope) || namesEmDash(heading.text)) ? frame.scope : undefined;
    const qualifier =
      dash.qualifier ??
      scopeOf({
        ...frame,
        scope: note,
        unclear: undefined,
        turn: undefined,
        topics: frame.topics.filter((topic) => !namesEmDash(topic) || setsScope(topic)),
      });
    return { ...DASH_RULE, qualifier, reason, replacement: advice?.[1], line };
  });
}
