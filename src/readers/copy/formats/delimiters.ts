/**
 * `value` prints something, `logic` prints nothing itself, and `hidden` holds no copy. `literal` only keeps other
 * delimiters inside it from being read, and a `hole` is a value whose code another reader takes.
 */
export type TagKind = 'value' | 'logic' | 'hidden' | 'literal' | 'hole';

export interface Delimiter {
  kind: TagKind;
  /** Holds no capturing group. */
  open: RegExp;
  /** `arguments` is a pair of round brackets, if one follows. Without a close, the opening is the whole tag. */
  close?: RegExp | 'arguments';
}

const BRACES_END = /\}\}/;

/** Liquid, Nunjucks, Jinja, Django, Twig, Handlebars and Go differ too little to be told apart. The first match wins. */
const CURLY: Delimiter[] = [
  { kind: 'hidden', open: /\{#(?![\w-]+[^#{}\n]{0,80}(?<!#)\})/, close: /#\}/ },
  { kind: 'hidden', open: /\{\{~?!--/, close: /--~?\}\}/ },
  { kind: 'hidden', open: /\{\{-?\s*\/\*/, close: /\*\/\s*-?\}\}/ },
  { kind: 'hidden', open: /\{\{~?!/, close: BRACES_END },
  { kind: 'hidden', open: /\{%-?\s*#/, close: /%\}/ },
  { kind: 'hidden', open: /\{%-?\s*comment\b/, close: /endcomment\s*-?%\}/ },
  { kind: 'hidden', open: /\{%-?\s*doc\s*-?%\}/, close: /enddoc\s*-?%\}/ },
  {
    kind: 'hidden',
    open: /\{%-?\s*(?:highlight|javascript|stylesheet|style|schema|css|js|set (?:css|js)(?=\s*-?%))\b/,
    close: /end(?:highlight|javascript|stylesheet|style|schema|css|js|set)\s*-?%\}/,
  },
  { kind: 'hidden', open: /\{\{<\s*highlight\b/, close: /\/\s*highlight\s*>\}\}/ },
  // A block that fills an attribute of the layout.
  {
    kind: 'hidden',
    open: /\{%-?\s*block\s+(?:\w*(?:class|classes|url|image|attrs|attributes)|(?:\w+_|section|body)?id|(?:\w+_)?(?:js|css))\s*-?%\}(?=[^<]{0,300}?\{%-?\s*endblock)/,
    close: /endblock[^%]*%\}/,
  },
  // A variable that is filled with an address or a class.
  {
    kind: 'hidden',
    open: /\{%-?\s*(?:set|capture)\s+\w*(?:[uU]rl|[cC]lass(?:es)?|[pP]ath|[hH]ref)\s*-?%\}/,
    close: /end(?:set|capture)\s*-?%\}/,
  },
  { kind: 'logic', open: /\{%/, close: /%\}/ },
  {
    kind: 'logic',
    open: /\{\{[-~]?\s*(?:[#/^>]|(?=(?:if|else|end|range|with|define|block)(?:\s(?!\s*\|)|[-~}]))|(?=\$\w+\s*:?=))/,
    close: BRACES_END,
  },
  { kind: 'value', open: /\{\{\{/, close: /\}\}\}/ },
  { kind: 'value', open: /\{\{/, close: BRACES_END },
];

const ERB: Delimiter[] = [
  { kind: 'hidden', open: /<%(?:#|!--)/, close: /%>/ },
  {
    kind: 'hidden',
    open: /<%=? *(?:javascript_tag\b[^%]{0,80}|content_for :\w+_class )do *-?%>/,
    close: /<%-? *end *-?%>/,
  },
  { kind: 'value', open: /<%==?/, close: /%>/ },
  { kind: 'logic', open: /<%(?!%)/, close: /%>/ },
];

const PHP: Delimiter[] = [
  { kind: 'value', open: /<\?=/, close: /\?>/ },
  { kind: 'logic', open: /<\?php\b/, close: /\?>|$/ },
];

const BLADE: Delimiter[] = [
  { kind: 'hidden', open: /\{\{--/, close: /--\}\}/ },
  { kind: 'value', open: /\{!!/, close: /!!\}/ },
  { kind: 'value', open: /@?\{\{/, close: BRACES_END },
  { kind: 'logic', open: /@php\b(?!\s*\()/, close: /@endphp/ },
  { kind: 'value', open: /(?=@(?:lang|choice|yield)\b)@\w+/, close: 'arguments' },
  // Not an email address, nor one of Alpine's attributes.
  { kind: 'logic', open: /(?<![\w@/])@[a-z]\w*(?=[ \t]*\()/, close: 'arguments' },
  {
    kind: 'logic',
    open: /(?<![@/])@(?:end[a-zA-Z]+|else)\b(?![.=-]\S)|(?<=(?:^|\n)[ \t]{0,80})@[a-z]\w*(?=[ \t]*(?:\n|$))/,
  },
  { kind: 'logic', open: /(?<![\w@/])@(?:auth|guest|csrf|empty|break|continue|default|parent|show|stop|once)\b/ },
  ...PHP,
];

const ANGULAR: Delimiter[] = [
  { kind: 'value', open: /\{\{/, close: BRACES_END },
  { kind: 'logic', open: /@let\s/, close: /;/ },
  {
    kind: 'logic',
    open: /@(?:else\s+if|if|else|for|empty|switch|case|default|defer|placeholder|loading|error)(?=\s*[({])/,
    close: 'arguments',
  },
  // The frame of a plural, and the braces of any block.
  {
    kind: 'logic',
    open: /\{[\w.()$ ]+,\s*(?:plural|select)\s*,|(?<=[\s,}])(?:=\d+|one|few|many|other)\s*\{(?!\{)|[{}]/,
  },
];

/** What site generators add to both Markdown and MDX. */
const MARKDOWN_MARKS: Delimiter[] = [
  { kind: 'literal', open: /```/, close: /```/ },
  { kind: 'literal', open: /~~~/, close: /~~~/ },
  { kind: 'literal', open: /`[^`\n]+`/ },
  // A directive such as `:::note`, `!!! tip` or `[!NOTE]`.
  { kind: 'logic', open: /(?<=(?:^|\n) {0,12})(?::{2,}(?: ?[a-z][\w-]*)?(?:\{[^{}\n]*\})?|(?:!!!|\?\?\?\+?) [a-z]+)/ },
  { kind: 'logic', open: /\[![A-Za-z]+\](?![([])|\[\[_?(?:toc|TOC)_?\]\]|\[TOC\](?![([:])/ },
  // A footnote's mark.
  { kind: 'hidden', open: /\[\^[\w-]+\](?!:)/ },
];

const MARKDOWN: Delimiter[] = [
  ...MARKDOWN_MARKS,
  // Kramdown's attributes, and a heading's own id.
  { kind: 'hidden', open: /\{:[^{}\n]*\}|\{#[\w-]+\}/ },
  // A formula, a file that is included as code, and the imports that Docusaurus allows.
  { kind: 'hidden', open: /(?<=^|\n)\$\$(?=\n)/, close: /\n\$\$/ },
  { kind: 'hidden', open: /(?<=^|\n)(?:<<< @|--8<-- ).*/ },
  { kind: 'hidden', open: /(?<=^|\n)import [\w{*][^\n'"]* from ['"].*/ },
  ...CURLY,
];

export const SYNTAXES = {
  curly: CURLY,
  erb: ERB,
  php: PHP,
  blade: BLADE,
  angular: ANGULAR,
  markdown: MARKDOWN,
  mdx: MARKDOWN_MARKS,
  /** Any of several engines may render an `.html` file. */
  html: [...CURLY, ...ERB],
};

export type Syntax = keyof typeof SYNTAXES;
