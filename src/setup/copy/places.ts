// What a file's path says about it, before it is read.
import { isLocaleFolder } from '../../readers/copy/formats/table.ts';

const oneOf = (names: string): RegExp => new RegExp(`^(?:${names.replaceAll(' ', '|')})$`, 'i');

const FOREIGN = oneOf(
  '\\..+ __\\w+__ node_modules bower_components vendor(?:ed|s)? third[-_]?party site-packages venv _?generated _site ' +
    'storybook-static staticfiles',
);
/** Not the project's copy, unless it stands inside a folder of pages or source, as `docs/examples` does. */
const ASIDE = oneOf(
  'dist build out target coverage tmp specs? stories ' +
    'examples? samples? benchmarks? scripts? bin migrations seeds? seeders archetypes generators skills prompts',
);
/** Folders that hold what a site publishes. */
const PUBLISHED = oneOf(
  '_?(?:content|posts|blog|articles|pages|news|newsletters?|emails?|mails?|mailers?|social|guides?|help|faqs?|legal) ' +
    'views templates routes markdown _drafts',
);
const TESTS = oneOf('(?:.+-)?tests? e2e cypress playwright fixtures? test[-_]?data mocks?');
const DOCS = oneOf('_?docs? versioned_docs documentation manual handbook');
const MARKUP = oneOf('app _?layouts? _?includes _?partials shortcodes components(?:-next)? screens features sections');
const DATA = oneOf('_?data copy texts? strings');
const SERVER = oneOf('api server(?:-only)? trpc prisma db');
/** What a team writes for itself. */
const NOTES = oneOf(
  'adrs? decisions? rfcs? retros? retrospectives? postmortems? incidents problems plans? proposals specs? internal ' +
    'notes meetings? audits? runbooks? research architecture',
);
const CODE_TEMPLATE =
  /\.(?:ya?ml|json|conf|cfg|ini|toml|sh|py|rb|[jt]sx?|coffee|s?css|go|tf|sql|service|env)\.(?:erb|ejs|eex|liquid|njk|nunjucks|jinja2?|j2|twig|hbs|handlebars|mustache|(?:go)?tmpl|tpl)$/;
const COPY_FILE =
  /(?:^|\/)(?:site(?:\.config)?|[\w.-]*(?:copy|content|strings|texts?|labels|messages|faqs?|testimonials)|nav(?:igation)?|menus?|pricing|plans|features)\.\w+$/i;
const REPOSITORY_FILE = oneOf(
  'readme changelog changes history claude agents gemini contributing contributors authors licen[cs]e notice ' +
    'code[-_]of[-_]conduct security support todo skill architecture voice[-_ ](?:and[-_ ])?tone',
);

export const foldersOf = (name: string): string[] => name.split('/').slice(0, -1);
const isIn = (name: string, ...kinds: RegExp[]): boolean =>
  foldersOf(name).some((folder) => kinds.some((kind) => kind.test(folder)));

export const isPublished = (name: string): boolean => isIn(name, PUBLISHED);
export const isInDocs = (name: string): boolean => isIn(name, DOCS);
export const isAmongMarkup = (name: string): boolean => isIn(name, PUBLISHED, MARKUP);
export const isAmongData = (name: string): boolean => isIn(name, DATA);
export const isOnServer = (name: string): boolean => isIn(name, SERVER);
/** The end of a template's name that says that it writes code or config, as in `create.js.erb`. */
export function codeSuffixOf(name: string): string | undefined {
  return CODE_TEMPLATE.exec(name)?.[0];
}

export const isMail = (name: string): boolean => /(?:^|[/_-])(?:e?mails?|newsletters?)[/_.-]/.test(name);
export const isNamedForCopy = (name: string): boolean => COPY_FILE.test(name);
export const isNote = (name: string): boolean => isIn(name, NOTES);

/** A glob that starts here also covers the files of its kind that are yet to come. */
export const isCopyFolder = (folder: string): boolean =>
  [PUBLISHED, DOCS, MARKUP, DATA].some((kind) => kind.test(folder)) || isLocaleFolder(folder);

export function isRepositoryFile(name: string): boolean {
  const stem = name.replace(/^.*\/|\..*$/g, '');
  // A page may be called security.md or history.md.
  if (/^(?:contributing|pull_request_template|issue_template)\.md$/.test(name)) return true;
  return REPOSITORY_FILE.test(stem) && (stem === stem.toUpperCase() || /^(?:readme|voice)/i.test(stem));
}

/** The folder of tests, tools or other people's code that the file lies in. */
export function skippedFolderOf(name: string): string | undefined {
  const folders = foldersOf(name);
  const index = folders.findIndex((folder, at) => {
    const above = folders.slice(0, at);
    if (above.some((each) => PUBLISHED.test(each) || DOCS.test(each)))
      return FOREIGN.test(folder) && folder !== 'vendor';
    const isLibrary = /^libs?$/.test(folder) && above.some((each) => /^(?:public|static|assets)$/.test(each));
    const isInSource = above.includes('src') || above.includes('app');
    return FOREIGN.test(folder) || TESTS.test(folder) || isLibrary || (ASIDE.test(folder) && !isInSource);
  });
  return index === -1 ? undefined : folders.slice(0, index + 1).join('/');
}
