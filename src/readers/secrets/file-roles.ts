/** What a file is for says how much a random-looking value in it means. */
export type FileRole = 'lock' | 'test' | 'docs' | 'vendored' | 'seed' | 'development' | 'minified' | 'rust' | 'other';

const folder = (names: string): RegExp => new RegExp(`(?:^|/)(?:${names})/`, 'i');
const file = (names: string): RegExp => new RegExp(`(?:^|/)(?:${names})$`, 'i');

const TEST_LEVEL = 'unit|integration|e2e|functional|acceptance|smoke|load|api|browser|ui|android|instrumented|common';
const PAGE = String.raw`html[\w-]*|txt|xml|http|twig|erb|njk|hbs|ejs|pug|liquid|blade\.php|astro|vue|svelte`;

/** The first that matches wins. */
const ROLES: [FileRole, RegExp][] = [
  // Their values are hashes, under names such as `js-tokens`.
  ['lock', /(?:^|\/)(?:go\.sum|npm-shrinkwrap\.json|Package\.resolved)$|[.-]lock(?:\.(?:json|ya?ml|hcl)|file)?$/],

  // A route is served, whether its address says `stories` or `docs`.
  ['other', /^(?:apps\/[^/]+\/)?(?:src\/)?(?:app|routes)\/.*\/(?:route|\+server|\+page\.server)\.[jt]s$/],

  ['test', folder('_*(?:tests?|testing|specs?|e2e|fixtures?|mocks?|fakes|stubs|snapshots|stories)_*')],
  ['test', folder(String.raw`cypress|playwright|\.storybook|(?:vcr_)?cassettes|step_definitions|simpletest`)],
  ['test', folder(`(?:${TEST_LEVEL})[_-]?tests?|tests?[_-]?(?:${TEST_LEVEL})`)],
  ['test', folder('test[_-]?(?:data|utils?|helpers?|support|fixtures|suite|cases|env(?:ironment)?s?)')],
  ['test', /[._-](?:tests?|spec|cy|e2e|e2e-spec|stories|fixtures?|mocks?|unittest|tftest)\.\w+$/],
  [
    'test',
    /[a-z](?:Tests?|TestCase|Spec|IT|Fixtures?)\.\w+$|[a-z.]Tests\/|\.Test\/|\.(?:story\.\w+|snap|feature|bats|robot|t)$/,
  ],
  ['test', file(String.raw`test_[^/]+|conftest\.py|(?:tests?|fixtures?|mocks?|mock[_-]?data)\.\w+|phpunit[\w.]*`)],
  ['test', file(String.raw`test[_-]?(?:utils?|helpers?|setup|data)\.\w+|(?:jest|vitest|playwright|cypress)\.[\w.]+`)],
  ['test', file(String.raw`\.env\.(?:test|testing|mock|e2e)(?:\.\w+)?`)],

  ['docs', /\.(?:mdx?|mdoc|markdown|rmd|rmarkdown|qmd|rst|adoc|asciidoc|org|textile|rdoc|pod|tex|apib|raml)$/i],
  ['docs', file(String.raw`(?:readme|changelog|changes|faq|llms(?:-full)?)(?:\.(?:txt|html))?|.+\.[1-8]\.in`)],
  ['docs', file(String.raw`(?:(?:api[_-])?docs?|documentation|manual|guides?|tutorials?|help)/.*\.(?:${PAGE})`)],
  [
    'docs',
    file(String.raw`(?:docs?|documentation)/(?:.*/)?(?:(?:examples?|samples?|snippets?|api)/.*\.(?:json|ya?ml))`),
  ],
  ['docs', file(String.raw`(?:docs?|documentation)/(?:.*/)?(?:examples?|samples?|snippets?)/.*|man/.*\.[1-8]`)],
  ['docs', file(String.raw`how[_-]?to[^/]*\.(?:${PAGE})|(?:[^/]*\.)?(?:openapi|swagger).*\.(?:json|ya?ml)`)],
  // A foreign word for "password" looks random, and a translated manual repeats its examples.
  ['docs', file(String.raw`.*\.(?:pot?|xlf|xliff|arb)|(?:locales?|lang|i18n|l10n|translations)/.*\.(?:json|ya?ml)`)],

  // Elsewhere, a vendor is as often someone who sells.
  ['vendored', /^vendor\/|(?:^|\/)(?:public|static|assets|wwwroot|js)\/(?:.*\/)?vendors?\/|(?:^|\/)wwwroot\/lib\//],
  ['vendored', folder(String.raw`node_modules|bower_components|third[_-]?party|site-packages|vendored|\.yarn`)],

  ['seed', folder('seeds?|seeders?|factories|DataFixtures')],
  [
    'seed',
    file(String.raw`(?:[^/]*[._-])?(?:seeds?|factory|factories)(?:[._-][^/]*)?\.\w+|\w*(?:Seeder|SeedData)\.\w+`),
  ],

  ['development', file(String.raw`(?!\.env)(?:[\w.-]+[._-])?(?:dev|development|ci)\.\w+|\.devcontainer/.*`)],
  ['minified', /[.-]min\.[cm]?js$/],
  // It holds its own tests.
  ['rust', /\.rs$/],
];

export const roleOf = (fileName: string): FileRole => ROLES.find(([, name]) => name.test(fileName))?.[0] ?? 'other';
