import { plain } from './emphasis.ts';
import { anyOf } from './vocabulary.ts';

/** Words that guides ban, and that never name a topic or a manner of writing. None is banned for being here. */
const STOCK_WORDS = anyOf(
  '(?:synerg|leverag|utili[sz]|optimi[sz]|streamlin|empower|revolutioni?|disrupt|innovati|facilitat|incentivi[sz]|ideat)\\w*',
  '(?:seamless|effortless|frictionless|holistic|robust|delv|unleash|supercharg|elevat|harness|foster|endeavou?r|commenc)\\w*',
  'cutting.edge|bleeding.edge|world.class|best.in.class|best of breed|state.of.the.art|game.chang\\w+|next.gen\\w*|turnkey',
  'industry.leading|mission.critical|enterprise.grade|ground.?breaking|transformative|unparalleled|unrivall?ed|unbeatable',
  'paradigm(?: shift)?|ecosystem|tapestry|testament|pivotal|myriad|plethora|bespoke|curated|stellar|epic|awesome|amazing',
  'circle back|touch base|reach out|deep dive|low.hanging fruit|move the needle|going forward|learnings|impactful|actionable',
  'manpower|man.hours|rockstar|ninja|guru|whitelist|blacklist|basically|obviously|simply|kindly|whilst|hereby|henceforth|in order to|prior to',
  'notwithstanding|forthwith|heretofore|herein|therein|thereof|aforementioned|pursuant to|in lieu of|ascertain|liaise|amongst',
  'moreover|furthermore|multifaceted|spearhead\\w*|turbocharg\\w+|reimagin\\w+|bustling|nestled|breathtaking|treasure trove',
  'thought leader(?:ship)?|value.add|best.of.breed|one.stop shop|hassle.free|no.brainer|next.level|top.notch|second to none',
  'blazing(?:ly)?.fast|lightning.fast|bulletproof|foolproof|future.proof|military.grade|unhackable|secret sauce|silver bullet',
  'boil the ocean|(?:think )?outside the box|at the end of the day|needless to say|it goes without saying|look no further',
  "(?:it['\u2019]s|it is) (?:worth noting|important to note)(?: that)?|here['\u2019]s the thing|let['\u2019]s dive in|let that sink in",
  "in today['\u2019]s [\\w -]+|at this (?:point in time|juncture)|due to the fact that|please (?:be advised|note(?: that)?)",
  "act now|don['\u2019]t miss out|limited time(?: only)?|unlock (?:your|the) (?:full )?(?:potential|power)(?: of)?|rest assured|kindly note|as per",
);
const STOCK_TERM = new RegExp(`^${STOCK_WORDS}$`, 'i');
const END_OF_TERMS = /\s*(?:[:(\u2013\u2014\u2192]|\s-|=>|\.(?:\s|$)|, (?:use|say|write|try)\b)/;
const MAX_TERM_WORDS = 4;

const termsOf = (text: string): string[] =>
  (plain(text).split(END_OF_TERMS, 1)[0] ?? '').split(/[,;/]| or /).map((term) => term.replace(/^\W+|\W+$/g, ''));

/** One such word shows that a list holds words, where its heading could also head topics or habits. */
export const namesStockWord = (text: string): boolean => termsOf(text).some((term) => STOCK_TERM.test(term));

/** In such a list, "Talking down to readers" is still a description. */
export function couldBeTerms(text: string): boolean {
  const isTerm = (term: string): boolean =>
    !term.includes(' ') || (/^[a-z]/.test(term) && term.split(' ').length <= MAX_TERM_WORDS);
  return namesStockWord(text) || termsOf(text).every(isTerm);
}
