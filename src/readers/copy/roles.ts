/**
 * How likely a string is to be read by a visitor, going by where it stands. `shown` is rendered as it is, `text`
 * has a name like `title`, `setting` has a name like `variant`, and `never` also covers all that is nested in it.
 * In a `route`, a name is the router's, though a title is still text.
 */
export type Role = 'shown' | 'text' | 'unknown' | 'setting' | 'route' | 'never';

const oneOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(' ', '|')})(?:e?s)?$`);

const TEXT = oneOf(
  'alt answer badge bio blurb body byline caption children copy cta description desc disclaimer error excerpt ' +
    'eyebrow feature greeting heading headline hint html intro kicker label lead legend message msg note notice ' +
    'paragraph placeholder question quote slogan standfirst subhead subheading subheadline subject subtext subtitle ' +
    'summary tagline teaser text title tooltip warning',
);
const NEVER = oneOf(
  'class classname cls css cx sx tw style styling id key href src srcset url uri path pathname slug permalink ' +
    'selector regex regexp query sql testid endpoint token family transition transform easing viewbox d ref',
);
const SETTING = oneOf(
  'anchor area controller namespace ns origin ratio shadow ' +
    'align animation as author categories category code color colour component currency date direction env event ' +
    'font format icon image img kind lang language layout locale method mode orientation placement position rel ' +
    'role shape side size state status tag target template theme timezone tone type variant version weight zone',
);
const TEXT_ATTRIBUTE =
  /^(?:alt|title|placeholder|label|aria-(?:label|description|placeholder|roledescription|valuetext)|data-(?:tooltip|tip|title|label|confirm|placeholder))$/;
/** Attributes that style a component, as in UnoCSS and Chakra. */
const UTILITY_ATTRIBUTE =
  /^(?:un-.*|[mp][trblxyse]?|(?:m(?:in|ax)-)?[wh]|flex|grid|gap|bg|border|rounded|shadow|outline|ring|hover|focus|active|dark|sm|md|lg|xl|items|justify|overflow|opacity|sizes)$/;
/** What a script or a directive shows, as with `data-bs-title`, `hx-confirm` and `matBadgeDescription`. */
const LIBRARY_TEXT_ATTRIBUTE =
  /^(?!i18n).+(?:(?<!con)text|title|label|message|confirm|prompt|placeholder|description|hint|content|disable-with)$/i;
const STYLE_WORD =
  /^(?:top|bottom|left|right|center|middle|start|end|row|column|wrap|nowrap|stretch|between|around|none|auto|all|ease|bold|normal|underline|solid|cover|contain|small|medium|large|primary|secondary)$/;
/** As in `top left`. */
export const isStyleValue = (text: string): boolean =>
  text.split(' ').every((word) => STYLE_WORD.test(word)) && (text.includes(' ') || text === 'center');
const TEXT_META = /(?:^|:)(?:title|description|alt|site_name)$/i;

export const wordsOfName = (name: string): string[] =>
  name
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .toLowerCase()
    .match(/[a-z]+/g) ?? [];

/** Goes by the last word, so that `ctaLabel` is text and `labelClass` is not. */
export function roleOfName(name: string): Role {
  if (
    /^(?:displayName|headers|autocomplete|doc|emits|cssText|@\w+)$|(?:control|group|array|icon|route|event|file)_?name$|class_?(?:name|list)s?$/i.test(
      name,
    )
  )
    return 'never';
  const word = wordsOfName(name).at(-1) ?? '';
  if (TEXT.test(word)) return 'text';
  if (NEVER.test(word)) return 'never';
  return SETTING.test(word) ? 'setting' : 'unknown';
}

/** `valueOf` gives the tag's other attributes. */
export function roleOfAttribute(tag: string, name: string, valueOf: (name: string) => string | undefined): Role {
  // An image's placeholder is mostly a keyword, such as `blur`.
  const isImage = /(?:image|img|picture|photo)$/i.test(tag) || (valueOf('src') ?? valueOf('alt')) !== undefined;
  if (name === 'placeholder' && !/^(?:input|textarea)$/i.test(tag) && (isImage || valueOf(name) === 'blur'))
    return 'unknown';
  if (name === 'text' && isStyleValue(valueOf(name) ?? '')) return 'never';
  if (name === 'name' && /icon$/i.test(tag)) return 'never';
  if (TEXT_ATTRIBUTE.test(name)) return 'shown';
  if (tag === 'meta') {
    return name === 'content' && TEXT_META.test(valueOf('name') ?? valueOf('property') ?? '') ? 'shown' : 'never';
  }
  if (tag === 'input' && name === 'value') {
    return /^(?:submit|button|reset)$/i.test(valueOf('type') ?? '') ? 'shown' : 'never';
  }
  if (/^(?:script|style)$/i.test(tag)) return 'never';
  if (/^(?:dangerouslySetInnerHTML|children|v-html|v-text|set:html|set:text)$/.test(name)) return 'text';
  if (/^(?:on[:A-Z]|@|v-on:|v-for$)/.test(name)) return 'unknown';
  // Given as code, `items` or `grid` is a component's data.
  if (UTILITY_ATTRIBUTE.test(name) && /^[^{]/.test(valueOf(name) ?? '')) return 'never';
  if (/^(?:analytics|data-(?:analytics|track|ga-|gtm|test))/.test(name)) return 'never';
  if (name === 'to') return 'route';
  const isComponent = /^[A-Z]|[-:]/.test(tag);
  if (isComponent && !/^(?:data-|aria-|v-|#)|:/.test(name)) return roleOfName(name);
  if (/.tooltip$/i.test(name)) return 'text';
  return LIBRARY_TEXT_ATTRIBUTE.test(name) ? 'unknown' : 'never';
}
