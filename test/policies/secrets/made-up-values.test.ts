import { expect, test } from 'vitest';
import { findSecrets } from '../../../src/readers/secrets/find-secrets.ts';
import { events, runHook } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';
import { githubToken, privateKey, random, TOKENS } from './fake-keys.ts';

const hex = (length) => random(length, 'hex');
const minified = (code) => `${'function f(t){return t+1}'.repeat(50)}${code}`;
const PASSWORD = `<?php\n$this->post('/signup', ['password' => '${random(16, 'symbols')}']);\n`;

test.each([
  ['tests/Feature/SignupTest.php', PASSWORD],
  ['src/login.spec.ts', `const password = "${random(16)}";`],
  ['app/test_login.py', `token = "${random(32)}"`],
  ['login_test.go', `secret := "${random(32)}"`],
  ['phpunit.xml', `<env name="APP_KEY" value="${random(44)}"/>`],
  ['docs/api.md', `{ "name": "Backups", "unique_key": "${hex(40)}" }`],
  ['README.md', `{ "token": "${random(21)}" }`],
  ['docs/proxy.md', ['https-proxy=https://us%40er', 'pa%24%24word@example.com:8080'].join(':')],
  ['docs/proxy.rst', `http://jo:${random(12)}@proxy.acme.io:3128`],
  ['public/vendor/lib.js', 'function f(t,P){t.key=null==t.key?t.isEmpty?P+"empty":P+t.kind:g(t.key)?0:1}\n'],
  ['public/app.js', minified(`t.authKey=e9?q1+z8x:k2Zq+"a";n.key="${random(26)}"`)],
  ['site.config.js', `{ algolia: { appId: 'EXAMPLEAPP', apiKey: '${hex(32)}', indexName: 'docs' } }`],
  ['_config.yml', `docsearch:\n  api_key: ${hex(32)}\n  index_name: docs`],
  ['.env.production', `ALGOLIA_SEARCH_KEY=${hex(32)}`],
  ['secrets.ejson', `"secret_key_base": "EJ[1:${random(60)}]"`],
  ['migrate.php', `rename('access_tokens', 'FK_${hex(16).toUpperCase()}')`],
  ['app.rb', '"http://localhost:#{port}?code=#{@check.code}"'],
  ['views/api-docs/start.blade.php', `Authorization: Token ${random(40)}`],
  ['shop.js', `buildClient({ storefrontAccessToken: "${hex(32)}" })`],
])('a made-up or public value in %s passes', async (name, text) => {
  expect(await findSecrets(text, name)).toEqual([]);
});

test.each([
  ['app/Signup.php', PASSWORD],
  ['src/latest.ts', `const password = "${random(16)}";`],
  ['.env.example', `API_KEY=${random(32)}`],
  ['docs/deploy.md', `aws_secret_access_key = ${random(40)}`],
  ['docs/deploy.md', `postgres://app:${random(20)}@db.acme.io/app`],
  ['tests/key.pem', privateKey()],
  ['public/app.js', minified(`t.apiKey="${random(32)}"`)],
  ['index.js', `{ algolia: { appId: 'A1', adminApiKey: '${hex(32)}', indexName: 'docs' } }`],
  ['.env.production', `ALGOLIA_INDEX_NAME=docs\nALGOLIA_API_KEY=${hex(32)}`],
  ['.env.production', `BRAVE_SEARCH_API_KEY=${random(32)}`],
])('a credential in %s is still found (%#)', async (name, text) => {
  expect(await findSecrets(text, name)).toHaveLength(1);
});

test.each(TOKENS)("a provider's format is found in tests, docs and minified code: %s", async (_, rule, make) => {
  for (const name of ['tests/a.test.ts', 'docs/a.md', 'app.min.js']) {
    expect(await findSecrets(minified(`;a="${make()}"`), name), name).toMatchObject([{ rule }]);
  }
});

test('the gate passes a made-up password in a test, and denies a token there', async () => {
  const repo = makeRepo();
  const decide = async (path, text) => (await runHook(repo, 'gate secrets', events.write(path, text))).decision;
  expect(await decide('tests/SignupTest.php', PASSWORD)).toBe('pass');
  expect(await decide('tests/SignupTest.php', githubToken())).toBe('deny');
});
