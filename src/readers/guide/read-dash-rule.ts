import { straightenQuotes } from '../../base/quotes.ts';

const NAME = String.raw`(?:\bem(?:-? ?(?:or|and|\/) ?en)?[\s\u2011-]?dash(?:es)?\b|(?<=\buse )\u2014(?= in\b|\.|$)|["\x60(\u201c] ?\u2014 ?["\x60)\u201d])`;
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
  /\bspaces? (?:around|before|after|on)\b|\bno (?:ban|rule|problem|limit)|\bnot banned|\b(?:don't|not|never) (?:avoid|ban|be afraid|shy)|\b(?:are|is) (?:fine|ok|okay|allowed|welcome)\b|\b(?:replace|not use|don't use|never use) (?:\w+ )?(?:hyphens?|\W?--\W?) (?:with|as|for|in place of|instead of) (?:an? )?em\b/i;
const LIMITS = /\b(?:sparingly|overus\w+|too many|at most|more than|excessive|limit\w*)\b/i;
const EXCEPTS =
  /\b(?:except|unless)\b|dash(?:es)? in (?:headings|headlines|titles|buttons|labels|subject lines)(?! or| and|,)/i;

export function namesEmDash(text: string): boolean {
  return NAMES_DASH.test(text);
}

/** Whether a sentence, row or bullet objects to em dashes. With a qualifier, it does so only in some cases. */
export function readDashRule(text: string, isInBans: boolean): { qualifier?: string } | undefined {
  if (!namesEmDash(text)) return undefined;
  const plain = straightenQuotes(text);
  const sentence = plain.split(/(?<=[.;!])\s/).find(namesEmDash) ?? plain;
  const clause = sentence.split(/[,:] |\s[\u2013\u2014-]\s|\b(?:but|because)\b/).find(namesEmDash) ?? sentence;
  if (ALLOWS.test(clause)) return undefined;
  // In "No em dashes: they are overused", the limit is only the reason.
  const isLimited = EXCEPTS.test(sentence) || LIMITS.test(BANS.test(clause) ? clause : sentence);
  if (isLimited) return { qualifier: sentence.replace(/[.;!]$/, '') };
  return isInBans || BANS.test(plain) ? {} : undefined;
}
