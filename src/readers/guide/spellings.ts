const MAX_ALTERNATIVES = 64;
/** A blank to fill in, or a gap in the middle, makes a quote a description of a shape. */
const BLANK = /\[[^\]]*\]|<[^>]*>|\{[^}]*\}|_{2,}|\b[XYZ]\b|(?<= )N(?= )|\S\s*(?:\.{3}|\u2026)\s*[^\s?!]/;
const SLASHED_WORD = /^(?:and\/or|s\/he|he\/she|his\/her|\w\/\w?|\w+\/|\d+\/\d+|[A-Z]{2,3}\/[A-Z]{2,3})$|:\/\//;
const PARTICLE = /^(?:up|off|out|in|into|on|back|down)$/;

export const wordsOf = (text: string): string[] => text.trim().split(/\s+/);

/** "We're excited/thrilled to" varies one word; "dive in/deep dive" and "a b / c d" give whole phrases. */
function alternatives(phrase: string): string[] {
  if (/\s\/\s/.test(phrase)) return phrase.split(/\s\/\s/).flatMap(alternatives);
  const sides = phrase.split('/').map((side) => wordsOf(side.toLowerCase().replaceAll('-', ' ')));
  const sharesWord = sides.length > 1 && sides[0]?.some((word) => sides.slice(1).every((side) => side.includes(word)));
  const arePhrasalVerbs = sides.every((side) => side.length === 2 && PARTICLE.test(side[1] ?? ''));
  const isRun =
    wordsOf(phrase).filter((word) => word.includes('/')).length > 2 && sides.every(({ length }) => length <= 2);
  if (isRun) return phrase.split('/');
  if ((sharesWord || arePhrasalVerbs) && sides.every((side) => side.length > 1)) return phrase.split('/');
  return wordsOf(phrase).reduce(
    (starts, word) => {
      const options = SLASHED_WORD.test(word) ? [word] : word.split('/').filter(Boolean);
      return starts.flatMap((start) => options.map((option) => `${start} ${option}`)).slice(0, MAX_ALTERNATIVES);
    },
    [''],
  );
}

/** Also spells out an ending in brackets, as in "seamless(ly)". */
export function spellings(quote: string): string[] {
  // "Hint:" objects to a label, not to the word. The stops in "e.g." belong to it.
  const keepsMark = /^[A-Z][a-z]+(?: \d+)?:$|^[a-z](?:\.[a-z])+\.$/.test(quote.trim());
  const phrase = keepsMark ? quote.trim() : quote.trim().replace(/^(?:\.{3}|\u2026)|(?<=\w)[.,;:\u2026]+$/g, '');
  const endings = /(?<=\w)[([](\w+)[)\]]/g;
  if (BLANK.test(phrase.replace(endings, ''))) return [];
  const forms = new Set([phrase.replace(endings, ''), phrase.replace(endings, '$1')]);
  return [...forms].flatMap(alternatives).flatMap((form) => form.trim() || []);
}
