/** What a file is for says how much a random-looking value in it means. */
export type FileRole = 'lock' | 'test' | 'docs' | 'other';

const ROLES: [FileRole, RegExp][] = [
  // Their values are hashes, under names such as `js-tokens`.
  ['lock', /(?:^|\/)(?:go\.sum|npm-shrinkwrap\.json|Package\.resolved)$|[.-]lock(?:\.(?:json|ya?ml|hcl)|file)?$/],
  ['test', /(?:^|\/)_*(?:tests?|testing|specs?|e2e|cypress|fixtures?|mocks?|testdata|factories|snapshots)_*\//i],
  ['test', /[._-](?:tests?|spec|cy|e2e|stories|fixtures?|mocks?)\.\w+$|[a-z](?:Tests?|Spec)\.\w+$|\.Tests?\//],
  ['test', /(?:^|\/)(?:test_[^/]+|conftest\.py|tests?\.\w+|phpunit[\w.]*|\.env\.(?:test|testing|mock))$/],
  ['docs', /\.(?:mdx?|markdown|rst|adoc)$|(?:^|\/)(?:docs?|documentation)\/.*\.(?:html[\w-]*|txt)$/i],
  ['docs', /(?:^|\/)(?:(?:api[_-])?docs?\/.*|how[_-]?to[^/]*)\.(?:twig|erb|njk|liquid|blade\.php)$/i],
  ['docs', /(?:^|\/)(?:openapi|swagger)[\w.-]*\.(?:json|ya?ml)$/i],
];

export const roleOf = (fileName: string): FileRole => ROLES.find(([, name]) => name.test(fileName))?.[0] ?? 'other';

/** Tests and manuals make values up, and make them look real on purpose. */
export const makesValuesUp = (role: FileRole): boolean => role === 'test' || role === 'docs';
