const setOf = (names: string): Set<string> => new Set(names.split(' '));

const PARAGRAPHS = setOf('p h1 h2 h3 h4 h5 h6');
const BLOCKS = setOf(
  'address article aside blockquote body caption dd desc details dialog div dl dt fieldset figcaption figure footer ' +
    'form head header hr html legend li main menu nav ol optgroup option pre section select summary svg table tbody ' +
    'td template text textarea tfoot th thead title tr ul',
);
const FORMATTING = setOf('abbr b bdi br cite code del dfn em i ins kbd mark q s samp strong sub sup u var wbr');
const CODE = setOf('code pre kbd samp Code CodeBlock InlineCode Pre SyntaxHighlighter');
const UNSHOWN = setOf('script style Script Style');
const EMPTY = setOf('area base br col embed hr img input link meta source track wbr');

export const isParagraphTag = (tag: string): boolean => PARAGRAPHS.has(tag);
export const isBlockTag = (tag: string): boolean => BLOCKS.has(tag) || PARAGRAPHS.has(tag);
/** Part of a sentence wherever it stands. Links, spans and components are that only among text. */
export const isFormattingTag = (tag: string): boolean => FORMATTING.has(tag);
export const isCodeTag = (tag: string): boolean => CODE.has(tag);
export const isUnshownTag = (tag: string): boolean => UNSHOWN.has(tag);
/** An icon font draws the word inside as a picture. */
export const isIcon = (tag: string, classes = ''): boolean =>
  /^(?:mat|md|v)-icon$/.test(tag) || /\bmaterial-(?:icons|symbols)/.test(classes);
export const isEmptyTag = (tag: string): boolean => EMPTY.has(tag);
