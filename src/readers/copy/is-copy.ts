import { HOLE, type Piece } from './passage.ts';
import { isStyleValue, type Role } from './roles.ts';

const ADDRESS =
  /^(?:[a-z][\w+.-]*:\/\/\S*|(?:mailto|tel|data):\S+|(?:\.{0,2}\/|#|[@~]\/)\S+|[\w/-]+\.(?:png|jpe?g|svg|webp|avif|gif|ico|pdf|mp4|css|json|html|hbs))$/;
/** A translation key, or a name in camelCase or snake_case. */
const IDENTIFIER =
  /^[a-z]\w+(?:[._:][a-zA-Z][\w-]*)+$|^[a-z]{2,}(?:[A-Z][a-z]+)+$|^\.[a-z][\w.]*$|^[a-z]+(?:_[a-z\d]+)+$/;
const CLASS = /^[!*@[-]?[a-z&[\ufffc][^A-Z[]*(?:\[\S*)?$/;
const UTILITY =
  /^-?(?:[mp][trblxy]?|[whz]|bg|text|font|gap|space|items|justify|self|min|max|col|row|top|left|right|bottom|inset|leading|tracking|opacity|overflow|ring|size|duration|cursor|from|to|via|is|has)-|^(?:flex|grid|block|inline|hidden|relative|absolute|fixed|sticky|border|rounded|shadow|container|btn|transition|underline|uppercase|italic|truncate|prose|group|antialiased|outline)(?:-|$)|[a-z\]]:[a-z[!-]|__|\w--\w/;
/** In a utility attribute, such as `text="sm center"`. */
const UTILITY_VALUE = /^(?:~|\d?x[sl]|sm|md|lg|[a-z]+-[1-9]00)$/;
const CODE = new RegExp(
  [
    /^\s*(?:SELECT|INSERT|UPDATE|DELETE|CREATE)\s[^]*\b(?:FROM|INTO|SET|TABLE)\b|^\s*(?:query|mutation)\b[^.]*\{|=>/,
    // A date's format.
    /^(?:(?:[Yy]{2,4}|[MLE]{1,4}|[Dd]{1,4}|Do|[Hh]{1,2}|mm|ss)(?:[\s,./:-]+|$)){2,}$/,
    // Style sheets and SVG paths.
    /\b(?:rgba?|hsla?|var|calc|url|translate[XY]?|rotate|scale|gradient|repeat)\(|\((?:min|max|prefers)-[a-z-]+:|^\(?[a-z-]+: ?[^;.]+[;)]$/,
    /^-?[\d.\ufffc]+(?:px|r?em|m?s|fr|v[wh])(?: [\d\ufffc]| solid| dashed| auto| ease|$)|\b(?:sans-serif|monospace)$/,
    /^[Mm][\d\s.,-]+[a-zA-Z][\d\s.,a-zA-Z-]*\d[zZ]?$/,
    /^(?:Bearer|Basic) \ufffc|^no(?:opener|referrer) no\w+$|^(?:npm|npx|pnpm|yarn|git) [a-z]|^(?:Escape|Enter|Tab)$/,
  ]
    .map((pattern) => pattern.source)
    .join('|'),
);
const LABEL = /^(?:[A-Z\u00c0-\u00de][a-z\u00df-\u024f'\u2019]+|[A-Z]+(?=-[a-z]))(?:-[a-z]+)*[.!?:\u2026]*$/;
const OTHER_SCRIPT = /[\u0370-\u1dff\u3040-\ud7af]/;
const PLAIN_WORD = /^[("'\u00bf\u00a1\u201c]*[a-zA-Z\u00c0-\u024f'\u2019-]+[)"'.,:!?\u2026\u201d]*$/;
/** An operator, a statement's end, a name with parts, or a property of a style. */
const CODE_WORD =
  /[=_{}\\]|&&|\|\||\w;$|^[a-z]+[A-Z]|[a-z][./][a-z]{2}|[a-z]-\d|\w\(|^\(?[a-z]+-[a-z]+:$|\d(?:px|r?em|v[wh])\b/;
/** Not `$1`, which stands for a pattern's group. */
const PRICE = /^(?:[\u20ac\u00a3\u00a5]\d|\$\d(?:[\d.,]\d*|\/[a-z]))/;
const WORD = /[a-zA-Z\u00c0-\u024f]{2}/;

/** Whether a value in a locale file is for visitors, and not an address, a date's format or a link to another key. */
export function isMessage(text: string): boolean {
  const isFormat = /%[-_]?[a-zA-Z]/.test(text) && !WORD.test(text.replace(/%[-_]?[a-zA-Z]/g, ' '));
  return !ADDRESS.test(text) && !/^@?:[\w.]+$/.test(text) && !(isFormat && !OTHER_SCRIPT.test(text));
}

function isClassList(words: string[], isEvidence: (word: string) => boolean): boolean {
  return (
    words.filter(isEvidence).length * 2 > words.length && words.every((word) => CLASS.test(word) && !word.endsWith(','))
  );
}

/** Whether a string in code is for visitors. The less its role says, the more it has to look like prose. */
export function isCopy(pieces: Piece[], role: Role): boolean {
  if (role === 'never' || role === 'route' || role === 'shown') return role === 'shown';
  const text = pieces
    .map((piece) => (piece.isHole ? HOLE : piece.text))
    .join('')
    .replace(/<(style|script)\b[^]*?(?:<\/\1>|$)/g, '')
    .replace(/<\/?[a-z][^<>]*>/g, '')
    .trim();
  if (ADDRESS.test(text) || IDENTIFIER.test(text)) return false;
  const words = text.split(/\s+/);
  if (words.some((word) => UTILITY_VALUE.test(word)) && /^[a-z\d\s~:/-]+$/.test(text) && words.length < 5) return false;
  if (text === '' || /^(?:var\(--|--[\w-]+:)/.test(text)) return false;
  if (role === 'text') return !isClassList(words, (word) => word.includes('-') && UTILITY.test(word));
  if (/\u2014|&mdash;/.test(text) || OTHER_SCRIPT.test(text)) return true;
  if (PRICE.test(text)) return true;
  if (!WORD.test(text) || (CODE.test(text.slice(0, 200)) && !/^[A-Z][a-z]+ [a-z]+ /.test(text))) return false;
  if (role === 'setting') return words.length > 1 && /^[A-Z]\S* (?:.* )?[a-z]/.test(text);
  if (words.length === 1) return LABEL.test(text);
  if (isStyleValue(text) || !readsAsProse(words)) return false;
  return !isClassList(words, (word) => /[a-z]-\S|^\ufffc$/.test(word) || UTILITY.test(word)) || isCounted(words);
}

/** Code has more spellings than can be listed, so a guessed string must show that it is not code: most of it is words. */
function readsAsProse(words: string[]): boolean {
  const [code, plain] = [CODE_WORD, PLAIN_WORD].map((kind) => words.filter((word) => kind.test(word)).length) as [
    number,
    number,
  ];
  const opensSentence = /^[A-Z\u00c0-\u00de][a-z\u00df-\u024f']*[,:]?$/.test(words[0] ?? '');
  return opensSentence || code * 2 <= plain;
}

/** As in `${count} of ${total}`. */
function isCounted(words: string[]): boolean {
  return words.every((word) => word === HOLE || (/^[a-z]+$/.test(word) && !UTILITY.test(word)));
}
