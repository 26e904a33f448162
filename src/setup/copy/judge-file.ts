import { extensionOf, isLocaleFile } from '../../readers/copy/formats/table.ts';
import {
  codeSuffixOf,
  isAmongData,
  isAmongMarkup,
  isInDocs,
  isMail,
  isNamedForCopy,
  isNote,
  isOnServer,
  isPublished,
  isRepositoryFile,
} from './places.ts';

/**
 * `blank` has no words yet, but stands where it will get some. `neutral` is wordless markup elsewhere, which is neither
 * sought nor avoided. `other` must stay outside the gate.
 */
export type Verdict = 'copy' | 'blank' | 'neutral' | 'other';

export interface Candidate {
  name: string;
  text: string;
  /** Its visible sentences and labels. */
  read(): Promise<string[]>;
  /** A site generator is set up in a folder above it. */
  isInSite: boolean;
  /** It lies in a docs folder that is mostly the team's own notes. */
  isAmongNotes: boolean;
}

type Judge = (file: Candidate) => Verdict | Promise<Verdict>;

const GENERATED = /@generated|\b(?:auto-?generated|generated (?:by|from|file|code)|do not edit)\b/i;
const COMMENT_LINE = /^\s*(?:\/\/|\/?\*|#|<!--|\{#|<%#).*/gm;
const PAGE_FRONT_MATTER = /^(?:---|\+\+\+)\w*\n(?:.*\n){0,40}?(?:title|layout|permalink|slug|sidebar_\w+) *[:=]/;
const JSX = /<\/[A-Za-z][\w.]*>\s*(?:[),;]|$)|\/>\s*\)|\btemplate\s*:\s*[`'"]\s*[<@]/m;
/** Unlike a closing tag, this is not found in a string of HTML. */
const RETURNS_JSX = /(?:\breturn|=>)\s*\(?\s*<(?:[A-Za-z][\w.]*[\s/>]|>)/;
const LOGIC = /=>|\b(?:function|class)\b[^'"\n]*[({]/;
const MARKS_MESSAGES = /(?:\bmsg|\$localize)`|\bdefineMessages?\(/;
const DESCRIBES_TYPES = /\bz\s*\.\s*object\(/;
const PROSE_STRING = /(["'`])[A-Z\u00c0-\uffff](?:(?!\1)[^\n])*\1/g;
const MENU =
  /(?:^|\/)config\/_default\/(?:menus?|languages|params)\.|(?:content|docs|pages)\/(?:.*\/)?(?:_?meta|_category_)\.\w+$/;
const STORE_LISTING =
  /fastlane\/metadata\/.*(?:description|title|promotional_text|release_notes|changelogs\/\w+)\.txt$/;
/** In a module with logic, this share of the text must be prose. */
const MIN_PROSE_SHARE = 0.2;

const verdictOf = (isCopy: boolean): Verdict => (isCopy ? 'copy' : 'other');
const countWords = (text: string): number => text.match(/\p{L}{2,}/gu)?.length ?? 0;
const holdsProse = (texts: string[], least: number): boolean =>
  countWords(texts.filter((text) => countWords(text) >= 3).join(' ')) >= least;

async function markup({ name, read }: Candidate): Promise<Verdict> {
  if ((await read()).length > 0) return 'copy';
  return isAmongMarkup(name) ? 'blank' : 'neutral';
}

/** These engines also write config files, such as `deploy.yaml.erb`. */
function template(file: Candidate): Verdict | Promise<Verdict> {
  const output = /\.(\w+)\.\w+$/.exec(file.name)?.[1] ?? '';
  const isPage = /^(?:html?|md|text|txt|mjml|turbo_stream)$/.test(output) || /<\/[a-z]+\d?>/.test(file.text);
  if (codeSuffixOf(file.name)) return 'other';
  if (output === 'xml') return 'neutral';
  if (isPage) return markup(file);
  const isForPages =
    /\.(?:njk|liquid|twig|hbs)$/.test(file.name) ||
    isMail(file.name) ||
    (file.name.endsWith('.erb') && isAmongMarkup(file.name));
  return isForPages ? markup(file) : 'other';
}

function prose({ name, text, isInSite, isAmongNotes }: Candidate): Verdict {
  if (isRepositoryFile(name)) return 'other';
  if (isPublished(name) && !(isAmongNotes && isInDocs(name))) return 'copy';
  const isPage = PAGE_FRONT_MATTER.test(text) || (isAmongData(name) && text.startsWith('---\n'));
  if (isInDocs(name)) return verdictOf(isInSite || !(isAmongNotes || isNote(name)));
  if (isInSite) return verdictOf(isPage || (!isNote(name) && !/(?:^|\/)[A-Z_-]+\.\w+$/.test(name)));
  const isImported = /(?:^|\/)src\//.test(name) && isNamedForCopy(name);
  return verdictOf((isPage || isImported) && !isNote(name));
}

async function script(file: Candidate): Promise<Verdict> {
  const { name, text, read } = file;
  if (/(?:^|\/)\.|(?:\.(?:d|types|schema|conf)|(?<!site)\.config|prompts?|schemas?)\.\w+$/i.test(name)) return 'other';
  if (name.endsWith('.component.ts') || (/\.m?js$/.test(name) && RETURNS_JSX.test(text))) return markup(file);
  if (JSX.test(text) && (isAmongMarkup(name) || /\breact\b|@angular|\bpreact\b/.test(text))) return markup(file);
  if (DESCRIBES_TYPES.test(text) || (isOnServer(name) && !/mail/i.test(name))) return 'other';
  const isData = !LOGIC.test(text);
  if (isLocaleFile(name) || (isData && MARKS_MESSAGES.test(text))) return verdictOf((await read()).length > 0);
  const strings = text.match(PROSE_STRING)?.join('') ?? '';
  const least = text.replace(COMMENT_LINE, '').length * (isData || isMail(name) ? 0 : MIN_PROSE_SHARE);
  // Spares most code the parser.
  if (strings.length <= least) return 'other';
  const texts = await read();
  if (isData && (isPublished(name) || isAmongData(name) || isNamedForCopy(name))) return verdictOf(texts.length > 0);
  if (isMail(name)) return verdictOf(holdsProse(texts, 8));
  return verdictOf(holdsProse(texts, isData ? 8 : 20) && texts.join('').length > least);
}

async function data({ name, read, isInSite }: Candidate): Promise<Verdict> {
  if (/(?:^|\/)(?:package|project|tsconfig|composer|l10n)[\w.-]*$|schema/.test(name)) return 'other';
  if (isLocaleFile(name)) return (await read()).length > 0 ? 'copy' : 'neutral';
  if (MENU.test(name) || /(?:^|\/)(?:_data\/|(?:strings|copy|texts)\.json$)/.test(name))
    return verdictOf((await read()).length > 0);
  const isSiteData = isAmongData(name) && (isInSite || /(?:^|\/)(?:src|app|_data)\//.test(name));
  return verdictOf((isSiteData || /(?:^|\/)content\//.test(name)) && holdsProse(await read(), 3));
}

function plainText({ name, text, isInSite }: Candidate): Verdict {
  if (isInSite && PAGE_FRONT_MATTER.test(text)) return 'copy';
  return verdictOf((isMail(name) && isPublished(name)) || STORE_LISTING.test(name));
}

async function php(file: Candidate): Promise<Verdict> {
  if (/^(?:final |abstract )?class /m.test(file.text)) return 'other';
  if (isLocaleFile(file.name)) return verdictOf(/^return\b/m.test(file.text) && (await file.read()).length > 0);
  return /\?>[^]*<\/?[a-z]/.test(file.text) || /^\s*<[!a-z]/.test(file.text) ? markup(file) : 'other';
}

const JUDGES: [extensions: string, Judge][] = [
  ['tsx jsx vue svelte astro html htm mjml', markup],
  // Blade also writes deploy scripts.
  ['blade.php', (file) => (isAmongMarkup(file.name) || /<\/[a-z]/.test(file.text) ? markup(file) : 'other')],
  [
    'erb ejs eex liquid njk nunjucks jinja jinja2 j2 djhtml twig hbs handlebars mustache gohtml gotmpl tmpl tpl',
    template,
  ],
  ['md markdown mdx rst adoc', prose],
  ['js mjs ts mts', script],
  ['json yml yaml toml', data],
  ['po arb xlf xliff', () => 'copy'],
  ['ftl', ({ name }) => verdictOf(isLocaleFile(name))],
  ['php', php],
  // Views that are written in Ruby, as with Phlex.
  ['rb', (file) => (/(?:^|\/)app\/views\//.test(file.name) ? markup(file) : 'other')],
  ['txt', plainText],
];
const JUDGE_OF = new Map(JUDGES.flatMap(([names, judge]) => names.split(' ').map((name) => [name, judge] as const)));

export const mayHoldCopy = (name: string): boolean => JUDGE_OF.has(extensionOf(name));

export async function judgeFile(file: Candidate): Promise<Verdict> {
  const { name, text } = file;
  const isMinified =
    /[.-](?:min|bundle|gen|generated)\./.test(name) || (/\.m?js$/.test(name) && /^.{2000}/m.test(text));
  const header = text.slice(0, 400).match(COMMENT_LINE)?.join('\n') ?? '';
  // A heading is no comment, and translators edit the catalogues that a tool starts.
  const isGenerated =
    GENERATED.test(/\.mdx?$/.test(name) ? header.replace(/^\s*[#*].*/gm, '') : header) && !name.endsWith('.po');
  if (isMinified || isGenerated) return 'other';
  return (await JUDGE_OF.get(extensionOf(name))?.(file)) ?? 'other';
}
