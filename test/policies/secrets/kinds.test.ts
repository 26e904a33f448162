import { describe, expect, test } from 'vitest';
import { findSecrets } from '../../../src/readers/secrets/find-secrets.ts';
import { random, TOKENS } from './fake-keys.ts';

const hex = (length) => random(length, 'hex');
const uuid = () => [8, 4, 4, 4, 12].map(hex).join('-');
const list = (text) => text.trim().split(/\s+/);
const count = async (name, text) => (await findSecrets(text, name)).length;
const url = (start, password, host) => `${start}:${password}@${host}`;
const signed = (claims) =>
  [{ alg: 'HS256' }, claims].map((part) => Buffer.from(JSON.stringify(part)).toString('base64url')).join('.') +
  `.${random(43)}`;

const MAKE_VALUES_UP = list(`
  src/androidTest/kotlin/Login.kt src/it/LoginIT.java ShopTests/Login.swift Shop.UnitTests/Login.cs t/login.t
  integration_test/login.dart features/login.feature features/step_definitions/login.rb pkg/testutil/users.go
  src/test-utils.tsx jest.setup.js playwright.config.ts src/app.e2e-spec.ts src/Login.story.tsx stories/Login.js
  .storybook/preview.ts src/Login.test.tsx.snap cassettes/login.yml src/mockData.ts accounts/fixtures.py
  db/seeds.rb prisma/seed.ts priv/repo/seeds.exs database/seeders/UserSeeder.php scripts/seed-users.js
  Data/SeedData.cs supabase/seed.sql src/DataFixtures/Users.php accounts/factories.py src/user.factory.ts
  database/factories/UserFactory.php .env.test.local
  README README.txt guide.asciidoc notes.org post.qmd lib/Client.pod man/tool.1 api.apib public/llms-full.txt
  docs/examples/login.js docs/api/login.json openapi/paths/login.yaml shop.openapi.yml help/login.html
  src/pages/docs/login.astro docs/i18n/fr.po locales/pl.json
  vendor/acme/sdk/Client.php public/js/vendor/chart.js wwwroot/lib/signalr.js third_party/a.py .yarn/releases/yarn.cjs
`);
const PRODUCTION = list(`
  src/contest/entry.ts src/latest.ts app/speed-test/route.ts app/vendor/payout.ts src/main/java/com/example/Db.java
  src/ClientFactory.java src/seedling.ts config/production.yml config/dev.exs appsettings.json .env.production
  .env.example .env.development docs/conf.py apps/docs/app/api/route.ts secrets.txt examples/deploy.sh src/i18n/load.ts
  .github/workflows/deploy.yml k8s/secret.yaml docker-compose.yml analysis.ipynb src/features/login.ts
  app/api/stories/route.ts src/create-story.ts bin/install
`);

describe('a password and a key with no prefix', () => {
  const text = `password = "${random(18)}"\napi_key = "${random(32)}"\n`;
  test.each(MAKE_VALUES_UP)('pass in %s', async (name) => expect(await count(name, text)).toBe(0));
  test.each(PRODUCTION)('are found in %s', async (name) => expect(await count(name, text)).toBe(2));
});

test("every provider's format is found in every kind of file", async () => {
  const text = TOKENS.map(([, , make]) => `examplePublicId = "${make()}"`).join('\n');
  for (const name of [...MAKE_VALUES_UP, ...PRODUCTION]) {
    const rules = (await findSecrets(text, name)).map(({ rule }) => rule);
    expect(rules, name).toEqual(TOKENS.map(([, rule]) => rule));
  }
});

const RUST_TESTS = `#[cfg(test)]\nmod tests {\n    const TOKEN: &str = "${random(32)}";\n}\n`;
const records = (field) => Array.from({ length: 5 }, () => `{"${field}": "${hex(64)}"}`).join('\n');

test.each([
  ['src/token.rs', RUST_TESTS],
  ['client.py', `    >>> Client(api_key="${random(32)}")`],
  ['client.ts', `/**\n * @example\n * login({ password: '${random(16)}' })\n */`],
  ['form.ts', `const EXAMPLE_TOKEN = '${random(32)}';`],
  ['config/dev.exs', `secret_key_base: "${random(64, 'base64')}"`],
  ['test/oauth.rb', `github_token = "${random(24)}"\nstripe_secret = "${random(20)}"`],
  ['docs/proxy.adoc', `export HTTPS_PROXY=${url('http://jo', random(12), '10.0.0.1:3128')}`],
  ['docs/db.md', url('mysql://jo', 'p%40ssw0rd%21x9', 'db.acme.io')],
  ['.npmrc', `; proxy=${url('http://jo', 'hunter2024', 'gate.example.com')}`],
  ['Form.vue', `<input placeholder="${url('socks5://jo', 'hunter2024', 'example.com')}">`],
  ['cli.go', `flag.String("proxy", "", "as ${url('http://jo', 'p%40ssw0rd', 'proxy.example.com')}")`],
  ['env.ts', '// Format: postgres://<user>:<password>@<host>:5432/<dbname>'],
  ['.env.example', `WEBHOOK_SECRET=\nPRICE_ID=price_${random(24)}`],
  ['.env.example', `SERVICE_KEY=${random(36)}...`],
  ['setup.ps1', '$jwtSecret = "$(New-Guid)$(New-Guid)"'],
  ['Dockerfile', `RUN gpg --recv-keys ${hex(40).toUpperCase()}`],
  ['ci.log', `Cache restored from key: node-cache-Linux-x64-${hex(64)}`],
  ['a.min.js', `var a={token:"${random(32)}"};`],
  ['config/secrets.yml', `development:\n  secret_key_base: ${hex(128)}\ntest:\n  secret_key_base: ${hex(128)}`],
  ['.github/workflows/ci.yml', `env:\n  SECRET_KEY: ${hex(64)}`],
  ['reference.yaml', `openapi: 3.1.0\nexample:\n  session_key: ${random(32)}`],
  ['Payload.php', `/**\n * Such as {"token":"${hex(25)}"}\n */`],
  ['exports.json', '[\n  "RoleApi",\n  "SecretApi",\n  "SecretV1alpha1ApiFp"\n]'],
  ['makers.ts', ['A', 'B', 'NordPass', 'C', 'D', 'E'].map((name) => `${name} = "${uuid()}",`).join('\n')],
  ['rows.jsonl', records('selectionKey')],
  ['hugo.toml', `[params.algolia]\nappId = "A1"\napiKey = "${hex(32)}"`],
  ['search.html', `<div data-app-id="A1" data-api-key="${hex(32)}" data-index-name="docs">`],
  ['search.js', `new TypesenseInstantSearchAdapter({ server: { apiKey: '${random(32)}' } })`],
  ['.env', `VITE_ALGOLIA_API_KEY=${hex(32)}\nDOCSEARCH_API_KEY=${hex(32)}`],
  ['search.js', `connect({ searchKey: 'search-${random(24, 'base36')}' })`],
  ['db.ts', `const supabaseKey = '${signed({ iss: 'supabase', ref: random(20), role: 'anon' })}';`],
  ['local.sh', `SERVICE_ROLE_KEY=${signed({ iss: 'supabase-demo', role: 'service_role' })}`],
  ['main.ts', `Bugsnag.start({ apiKey: '${hex(32)}' });`],
  ['main.ts', `AnalyticsBrowser.load({ writeKey: '${random(32)}' });`],
  ['main.ts', `datadogRum.init({ clientToken: 'pub${hex(32)}' });`],
  ['ping.ts', `const INDEXNOW_KEY = '${hex(32)}';`],
  ['index.html', `<script data-cf-beacon='{"token": "${hex(32)}"}'></script>`],
  ['index.html', `<script src="https://widgets.acme.io/w.js?api_key=${random(32)}"></script>`],
  ['map.js', `tileLayer('https://tiles.acme.io/{z}/{x}/{y}.png?apikey=${hex(32)}')`],
  ['form.html', `<input type="hidden" name="csrfToken" value="${random(43)}">`],
])('an example, an id or a browser key in %s passes (%#)', async (name, text) => {
  expect(await count(name, text)).toBe(0);
});

test.each([
  ['post.md', `![](https://b.s3.amazonaws.com/a.png?X-Amz-Credential=AKIA${random(16, 'base32')}%2F20240101%2F)`, 1],
  ['src/token.rs', `${RUST_TESTS}const SECRET: &str = "${random(32)}";`, 1],
  ['client.ts', `/** @example login() */\nconst password = '${random(16)}';`, 1],
  ['client.ts', `// const apiKey = '${random(32)}';`, 1],
  ['config/prod.exs', `secret_key_base: "${random(64, 'base64')}"`, 1],
  ['prisma/seed.ts', `new Pool({ host: 'db.acme.io', password: '${random(18)}' })`, 1],
  ['src/factories/mail.ts', `new MailClient({ apiKey: '${random(32)}' })`, 1],
  ['src/client_factory.py', `API_KEY = "${random(32)}"`, 1],
  ['.env.development.local', `JWT_SECRET=${random(32)}`, 1],
  ['site.js', `{ algolia: { appId: 'A1', indexName: 'docs' }, mail: { apiKey: '${hex(32)}-us1' } }`, 1],
  ['a.min.js', `var a={password:"${random(18)}"};`, 1],
  ['config/secrets.yml', `test:\n  a: 1\nproduction:\n  secret_key_base: ${hex(128)}`, 1],
  ['.github/workflows/ci.yml', `env:\n  DEPLOY_TOKEN: ${hex(64)}`, 1],
  ['azure.yml', `tenant: ${uuid()}\nsubscription: ${uuid()}\nclient: ${uuid()}\nsecret: ${uuid()}`, 1],
  ['test/s3.js', `secretAccessKey: '${random(40, 'base64')}'`, 1],
  ['README.md', `CF_API_TOKEN=${random(40)}\nTWILIO_AUTH_TOKEN=${hex(32)}\nNETLIFY_AUTH_TOKEN=${random(43)}`, 3],
  ['README.md', `SERVICE_KEY=${signed({ iss: 'supabase', ref: random(20), role: 'service_role' })}`, 1],
  ['.npmrc', `proxy=${url('http://jo', random(14), 'proxy.acme.io')}`, 1],
  ['db.py', `# ${url('postgres://app', random(14), 'db.acme.io')}`, 1],
  ['.env.production', `EMPTY_SECRET=\nAPI_KEY=${random(32)}`, 1],
  ['.env.production', `VITE_WEATHER_API_KEY=${hex(32)}\nBUGSNAG_PERSONAL_TOKEN=${hex(32)}`, 2],
  ['.env.production', `PLATFORM_TOKEN=${random(32)}\nTERRAFORM_TOKEN=${random(32)}`, 2],
  ['clients.jsonl', records('apiKey'), 5],
  ['index.js', `algolia({ appId: 'A1', apiKey: '${hex(32)}', indexName: 'docs' }).saveObjects(pages)`, 1],
  ['main.ts', `Bugsnag.start(options);\nconst mailApiKey = '${random(32)}';`, 1],
  ['weather.js', `fetch('https://api.acme.io/now?api_key=${hex(32)}')`, 1],
])('its real twin in %s is found (%#)', async (name, text, expected) => {
  expect(await count(name, text)).toBe(expected);
});
