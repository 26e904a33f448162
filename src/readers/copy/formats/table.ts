import type { Page } from '../page.ts';
import type { Role } from '../roles.ts';
import type { Syntax } from './delimiters.ts';

/** Throws when the file does not parse. */
export type Reader = (page: Page) => void | Promise<void>;

interface File {
  name: string;
  extension: string;
  source: string;
}

interface Format {
  /** Separated by spaces. */
  extensions: string;
  load(file: File): Promise<Reader | undefined>;
}

const LOCALE_FOLDER =
  /(?:^|\/)(?:_?locales?|i18n|l10n|intl|(?:international|local)i[sz]ations?|langs?|languages|translations?|messages|dictionaries)\//i;
const LOCALE_NAME =
  /(?:^|\/)(?:(?:messages|strings|intl)[._-])?(?:en|de|fr|es|pt|nl|ja|zh)(?:[-_][A-Za-z]{2,4})?\.\w+$/;

export const isLocaleFolder = (folder: string): boolean => LOCALE_FOLDER.test(`${folder}/`);
export const isLocaleFile = (name: string): boolean => LOCALE_FOLDER.test(name) || LOCALE_NAME.test(name);

function afterFrontMatter(readBody: (page: Page, bodyStart: number) => void): Reader {
  return async (page) => readBody(page, await (await import('./front-matter.ts')).readFrontMatter(page));
}

async function tagged(syntax: Syntax): Promise<Reader> {
  const { readHtml } = await import('./tagged-text.ts');
  return afterFrontMatter((page, bodyStart) => readHtml(page, bodyStart, syntax));
}

const plain = async (): Promise<Reader> => (await import('./plain.ts')).readPlain;

async function strings(role: Role): Promise<Reader> {
  const { readCodeStrings } = await import('./code-strings.ts');
  return (page) => readCodeStrings(page, { start: 0, end: page.source.length }, role);
}

async function data({ name, extension }: File): Promise<Reader> {
  const { readFields } = extension === 'toml' ? await import('./toml-fields.ts') : await import('./yaml-fields.ts');
  const { readData } = await import('./data.ts');
  return (page) => readData(page, readFields(page.source), isLocaleFile(name));
}

/** Among the locales, a module with logic is more likely the code that loads them, unless it is named for a language. */
function isDictionary(name: string, source: string): boolean {
  if (!LOCALE_FOLDER.test(name)) return LOCALE_NAME.test(name);
  return /\/[a-z]{2}(?:[-_][A-Za-z]{2,4})?\.\w+$/.test(name) || !/=>|\bfunction\b|\bimport\b(?! type)/.test(source);
}

async function script({ name, extension, source }: File): Promise<Reader> {
  const { readScriptFile } = await import('./script.ts');
  const hasTemplate = !extension.endsWith('x') && /\btemplate\s*:\s*(?:\/\*.*?\*\/\s*)?[`'"]|\bhtml`/.test(source);
  const markup = hasTemplate ? await import('./tagged-text.ts') : undefined;
  return (page) =>
    readScriptFile(page, extension, {
      isLocale: !extension.endsWith('x') && isDictionary(name, source),
      readTemplate: markup && ((span, holes) => markup.readTaggedMarkup(page, span, holes ?? 'angular')),
    });
}

/** A reader is loaded only for a file that needs it. */
const FORMATS: Format[] = [
  { extensions: 'tsx jsx ts js mts mjs cts cjs', load: script },
  {
    extensions: 'vue svelte astro',
    async load({ extension }) {
      const { readComponent } = await import('./component.ts');
      return (page) => readComponent(page, extension as 'vue' | 'svelte' | 'astro');
    },
  },
  { extensions: 'md markdown', load: async () => afterFrontMatter((await import('./markdown.ts')).readMarkdown) },
  { extensions: 'mdx', load: async () => afterFrontMatter((await import('./mdx.ts')).readMdx) },
  { extensions: 'html htm xhtml mjml', load: () => tagged('html') },
  {
    extensions: 'liquid njk nunjucks jinja jinja2 j2 djhtml twig hbs handlebars mustache gohtml gotmpl tmpl tpl',
    load: () => tagged('curly'),
  },
  { extensions: 'erb ejs eex', load: () => tagged('erb') },
  { extensions: 'blade.php', load: () => tagged('blade') },
  { extensions: 'php', load: (file) => (isLocaleFile(file.name) ? strings('text') : tagged('php')) },
  { extensions: 'txt', load: ({ name }) => (/(?:^|\/)templates\//.test(name) ? tagged('curly') : plain()) },
  { extensions: 'rst adoc', load: plain },
  { extensions: 'rb', load: () => strings('unknown') },
  { extensions: 'po pot', load: async () => (await import('./po.ts')).readPo },
  { extensions: 'xlf xliff', load: async () => (await import('./xliff.ts')).readXliff },
  // FreeMarker's templates have the same extension.
  {
    extensions: 'ftl',
    load: async ({ name }) => (isLocaleFile(name) ? (await import('./fluent.ts')).readFluent : undefined),
  },
  { extensions: 'yml yaml toml', load: data },
  {
    extensions: 'json jsonc arb',
    async load({ name, extension }) {
      const { readJson } = await import('./json.ts');
      const isData = /(?:^|\/)_?data\//.test(name) && !isLocaleFile(name);
      return (page) => readJson(page, extension === 'arb' ? 'arb' : isData ? 'data' : 'locale');
    },
  },
];

export const extensionOf = (name: string): string => /\.(blade\.php|\w+)$/.exec(name)?.[1] ?? '';

export async function loadReader(name: string, source: string): Promise<Reader | undefined> {
  const extension = extensionOf(name).toLowerCase();
  return FORMATS.find(({ extensions }) => extensions.split(' ').includes(extension))?.load({ name, extension, source });
}
