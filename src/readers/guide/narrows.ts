import { namesPlace, setsScope, withoutEmphasis } from './doubts.ts';
import { hideQuotes, QUOTED } from './quotes.ts';
import { FAULT, FORBIDS, GENERAL, OBJECTS, QUALITY } from './vocabulary.ts';

export const NOT_RULES =
  /\b(?:sources?|references|further reading|see also|credits|related|inspired|thanks to|adapted|based on|examples?|samples?|before\W+(?:and\W+)?after|proposed|previously|formerly|used to|might|candidates?|under (?:discussion|review))\b/i;
const STRICTNESS =
  /\b(?:hard|strict|mandatory|required|enforced|important|critical|must|binding|locked|fail|reject|rewrite|remove|delete|cut|replace|zero|universal|short|quick|full|all|ai|core|default|overall|why|exhaustive|grep|\d{4})\b/i;
/** A longer bracket in a title is a remark, and no name of a place. */
const MAX_ASIDE_WORDS = 3;
const NUMBERING = /^[^\p{L}\ue000]*(?:(?:Part|Section|Chapter) \w+\W+)?(?:(?:[Tt]he|THE|[Oo]ur|OUR|[Mm]y) )?/u;
/** A statement about the writer, a maxim, or an order such as "Respect the reader". */
const PRINCIPLE = new RegExp(
  [
    String.raw`^(?:we|i) |^(?:what|who|why) (?:(?:we|i) \w+$|.*\bus\b)`,
    String.raw`\b(?:not|never|don't|always|matters?|wins?|beats?|is more)\b`,
    String.raw`^\w+(?<!ing) (?:the|your|it|like|first)\b`,
  ].join('|'),
  'i',
);
/** Names a part of the guide itself. */
const PART_OF_GUIDE =
  /^(?:(?:final|other|more|key|short|quick|important) ?)*(?:notes?|tl;?dr|version|checks?|gotchas|reminders?|things to \w+|way|approach|promise)?$/i;
/** "Medical content" and "Refund rules" are about one kind of copy. */
const KIND_OF_COPY =
  /^([\w-]+) (?:content|copy|text|writing|(?<manner>tone|voice|personality|language|rules|guidelines))$/i;
const ALL_COPY =
  /^(?:good|site|web|website|body|active|passive|sentence|word|house|golden|ground|basic|key|other|communication|flow|three|five|ten|\d+|(?!bill)\w+ing)$/i;

const isAboutWriting = (name: string): boolean =>
  [GENERAL, QUALITY, FAULT, FORBIDS, OBJECTS].some((each) => each.test(name));

/**
 * Surfaces, audiences and situations are too many to list, so a name is judged by its form: a noun phrase or an
 * activity is one of them, unless it is about writing. A principle, a quality, a motto or the brand's name is not.
 */
function namesSubject(name: string, brand: string[]): boolean {
  const unbranded = name.replace(/\w+ ?/g, (word) => (brand.includes(word.trim().toLowerCase()) ? '' : word)).trim();
  const [, kind] = KIND_OF_COPY.exec(unbranded) ?? [];
  if (kind) return !(isAboutWriting(kind) || STRICTNESS.test(kind) || ALL_COPY.test(kind));
  if (!/\p{L}{2}/u.test(name) || name.startsWith(QUOTED)) return false;
  return !(isAboutWriting(name) || PRINCIPLE.test(name) || PART_OF_GUIDE.test(unbranded));
}

/** Whether a title says where, when or for whom the rules under it hold, or that they are only examples. */
export function statesScope(title: string, brand: string[]): boolean {
  const aside = withoutEmphasis(/\(([^()]*)\)/.exec(hideQuotes(title))?.[1] ?? '');
  // In "Confident but modest", "but" makes no exception.
  const isScoped = /^[\W\d]*\w+,? but (?:not )?\w+$/.test(title) ? namesPlace(title) : setsScope(title);
  const isAsideOnSubject =
    aside.split(' ').length <= MAX_ASIDE_WORDS && !STRICTNESS.test(aside) && namesSubject(aside, brand);
  if (isScoped || NOT_RULES.test(title) || isAsideOnSubject) return true;
  const name = title.replace(NUMBERING, '');
  // Among bans, "Fawning tone" names a fault.
  const kind = KIND_OF_COPY.exec(name);
  return kind !== null && !kind.groups?.manner && namesSubject(name, brand);
}

/** Whether a heading is about one subject, as "Refunds" is, and "Warm, not gushing" is not. */
export function headsSubject(title: string, brand: string[]): boolean {
  const [name = ''] = hideQuotes(title)
    .replace(NUMBERING, '')
    .split(/ ?[(:\u2013\u2014]| - /);
  return namesSubject(name, brand);
}
