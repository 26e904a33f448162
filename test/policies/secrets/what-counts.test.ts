import { describe, expect, test } from 'vitest';
import { findSecrets } from '../../../src/readers/secrets/find-secrets.ts';
import { mayHoldSecret } from '../../../src/readers/secrets/may-hold-secret.ts';
import { redactSecrets } from '../../../src/readers/secrets/redact.ts';
import { armoured, githubToken, privateKey, random, TOKENS } from './fake-keys.ts';

const found = async (text, name) =>
  (await findSecrets(text, name)).map(({ rule, start, end }) => [rule, text.slice(start, end)]);

describe('a token with a prefix', () => {
  test.each(TOKENS)('%s is found wherever it stands', async (_, rule, make) => {
    for (const form of ['@', 'use("@");', 'API_TOKEN=@\n', 'Try `@` now', '"one\\n@"', '\x1b[32m@\x1b[0m', 'q%3D@']) {
      const token = make();
      expect(await found(form.replace('@', token)), form).toEqual([[rule, token]]);
    }
  });
});

describe('a private key', () => {
  const encrypted = { cipher: 'aes-128-cbc', passphrase: 'words' };
  const lines = (pem) => pem.trim().split('\n');
  test.each([
    ['Ed25519', privateKey()],
    ['RSA', privateKey('rsa', { type: 'pkcs1' })],
    ['EC', privateKey('ec', { type: 'sec1' })],
    ['encrypted', privateKey('ec', encrypted)],
    ['encrypted, with fields', privateKey('rsa', { type: 'pkcs1', ...encrypted })],
    ['OpenSSH', armoured('OPENSSH PRIVATE KEY', `${btoa('openssh-key-v1\0\0\0\0\x04none\0\0\0')}\n${random(70)}`)],
    ['PGP', armoured('PGP PRIVATE KEY BLOCK', `Version: 2\n\n${random(64, 'base64')}\n=${random(4)}`)],
    ['PuTTY', `Private-Lines: 1\n${random(48, 'base64')}\n`],
    ['in a service account file', JSON.stringify({ private_key: privateKey('rsa') })],
    ['in YAML', `tls: |\n  ${lines(privateKey('ec')).join('\n  ')}`],
    ['joined from strings', `const pem = "${lines(privateKey('ec')).join('\\n" +\n  "')}";`],
    ['without its footer', lines(privateKey('ec')).slice(0, -1).join('\n')],
    ['with CRLF', privateKey('ec').replaceAll('\n', '\r\n')],
  ])('%s is found, and redacted whole', async (_, text) => {
    expect((await found(text)).map(([rule]) => rule)).toEqual(['private-key']);
    expect(await redactSecrets(text)).not.toMatch(/[A-Za-z\d+/]{12}/);
  });
});

describe('a high-entropy value', () => {
  test.each([
    'const apiKey = "@";',
    "const clientSecret: string = '@';",
    'const authToken = `@`;',
    '{"api_key":"@"}',
    '"{\\"accessToken\\": \\"@\\"}"',
    'password: @\n',
    'db:\n  password:\n    @\n',
    'token: >-\r\n  @\r\n',
    'export CLOUDFLARE_API_TOKEN=@',
    'NETLIFY_AUTH_TOKEN=@ netlify deploy',
    'MAILGUN_KEY_PROD = @ # live',
    'PGPASSWORD=@ psql',
    'aws_secret_access_key = @',
    'spring.datasource.password=@',
    '//registry.example.com/:_authToken=@',
    'apiKey := "@"',
    'var apiKey string = "@"',
    'const API_KEY: &str = "@";',
    "'secret' => '@',",
    'config["secret"] = b"@"',
    'const key = "@"',
    'apiKeys = ["@"]',
    'process.env.API_KEY || "@"',
    'os.getenv("API_KEY", "@")',
    'token: ${TOKEN:-@}',
    'client.setApiKey("@")',
    '<Map accessToken={"@"} />',
    '<password>@</password>',
    '<add key="ApiKey" value="@" />',
    '- name: API_TOKEN\n  value: @',
    '<string name="api_key">@</string>',
    '<key>ApiKey</key>\n<string>@</string>',
    'variable "db_password" {\n  default = "@"\n}',
    "CREATE USER app WITH PASSWORD '@';",
    'proxy_set_header X-Api-Key "@";',
    'ENV.fetch("API_KEY") { "@" }',
    "getenv('DB_PASSWORD') ?: '@';",
    '#define API_KEY "@"',
    'ENV API_KEY @',
    'deploy --token @ --prod',
    'curl -H "Authorization: Bearer @" localhost',
    'const header = "Bearer @";',
    'authUrl = "https://example.com/v1?api_key=@&page=2"',
    'Server=db;Password=@;Encrypt=true',
  ])('is found in %j', async (form) => {
    const value = random(40);
    expect(await found(form.replace('@', value))).toEqual([['high-entropy', value]]);
  });

  test.each(['base62', 'base64', 'urlSafe', 'base36', 'hex', 'symbols'])('in %s is seldom missed', async (alphabet) => {
    const texts = Array.from({ length: 300 }, () => `API_KEY=${random(32, alphabet)}`);
    const results = await Promise.all(texts.map((text) => found(text)));
    expect(results.filter((result) => result.length === 1).length).toBeGreaterThan(294);
  });

  test('is found as a UUID, a short password or a signed token', async () => {
    const uuid = [8, 4, 4, 4, 12].map((length) => random(length, 'hex')).join('-');
    const signed = [btoa('{"alg":"HS256"}'), random(60, 'urlSafe'), random(43, 'urlSafe')].join('.');
    for (const value of [uuid, random(14, 'symbols'), signed]) {
      expect(await found(`password: ${value}`)).toEqual([['high-entropy', value]]);
    }
  });
});

describe('a password in a URL', () => {
  test.each([
    ['postgres://app:', random(16), '@db.example.com/app'],
    ['redis://:', random(24), '@localhost:6379'],
    ['mongodb+srv://app:', 'Summer2024!', '@cluster0.acme.io'],
    ['https://deploy:', 'hunter2', '@git.acme.io/a.git'],
    ['amqp://app:', 'p@ss%2Fw0rd!', '@10.0.0.5'],
  ])('is found after %s', async (before, password, after) => {
    expect(await found(before + password + after)).toEqual([['url-password', password]]);
  });
});

describe('what passes', () => {
  test.each([
    'API_KEY=your-api-key-here',
    'API_KEY=<YOUR_API_KEY>',
    'apiKey: "REPLACE_WITH_KEY_1a2b3c"',
    'token: ${{ secrets.NPM_TOKEN_V2 }}',
    'password: "${DB_PASSWORD_V2}"',
    'password: "password123"',
    'password: "ValidP@ssw0rd1"',
    'secret: k8s-db-creds-v2',
    'const PASSWORD_WORD = /pass|pwd|s3cr3t/;',
    'secret = "test-secret-for-jwt-signing-2"',
    'apiKey = "abc123def456ghi789"',
    `ghp_${'x'.repeat(36)}`,
    `ghp_${'0'.repeat(36)}`,
    'sk-ant-api03-put-the-real-key-in-this-place-before-running',
    `token = "sk-ant-api03-${random(12)}..."`,
    'xoxb-not-a-real-token',
    ['AKIA', 'IOSFODNN7', 'EXAMPLE'].join(''),
    `aws_secret_access_key = ${['wJalrXUtnFEMI', 'K7MDENG', 'bPxRfiCYEXAMPLEKEY'].join('/')}`,
    ['sk', 'test', '4eC39HqLyjWDarjtT1zdp7dc'].join('_'),
    ['ghp', '16C7e42F292c6912E7710c838347Ae178B4a'].join('_'),
    'postgres://postgres:postgres@localhost:5432/app',
    'mysql://app:devdevdev@db/app',
    'https://user:password@acme.io',
    'postgres://app:${DB_PASSWORD}@db.acme.io',
    'postgres://app:$DB_PASSWORD@db.acme.io',
    'f"postgres://{user}:{password}@{host}"',
    'http://acme.io:8080?email=me@acme.io',
    'ssh://git@github.com:acme/app.git',
    armoured('RSA PRIVATE KEY', '...'),
    armoured('PRIVATE KEY', `MIIEvQIBADANBgkqhkiG9w0BAQEFAASC${random(20)}...`),
    armoured('PRIVATE KEY', 'X'.repeat(64)),
    armoured('PUBLIC KEY', random(64, 'base64')),
    'if (pem.startsWith("-----BEGIN PRIVATE KEY-----")) return;',
    `publicKey = "${random(44, 'base64')}"`,
    `STRIPE_KEY=pk_live_${random(24)}`,
    `cacheKey: "${random(32)}"`,
    `nextPageToken: "${random(32)}"`,
    `key: "${random(32, 'hex')}"`,
    `keyId: "${random(32)}"`,
    `author: "${random(32)}"`,
    `password: "$2b$10$${random(53)}"`,
    `API_KEY="encrypted:${random(80, 'base64')}"`,
    `tokenAddress = "0x${random(40, 'hex')}"`,
    `uses: acme/create-token@${random(40, 'hex')}`,
    `"integrity": "sha512-${random(86, 'base64')}=="`,
    `src="data:image/png;base64,${random(5000, 'base64')}"`,
    'const PASSWORD = "^(?=.*[A-Z])[a-z0-9]{8,}$"',
  ])('%j', async (text) => {
    expect(await found(text)).toEqual([]);
  });

  test('a hash in a lock file, though not a token there', async () => {
    const hash = `"js-tokens": "${random(40, 'hex')}"`;
    expect(await found(hash, 'versions.json')).toHaveLength(1);
    for (const name of ['package-lock.json', 'web/pnpm-lock.yaml', 'Cargo.lock', 'go.sum', '.terraform.lock.hcl']) {
      expect(await found(hash, name)).toEqual([]);
      expect(await found(`"resolved": "git+https://${githubToken()}@github.com/a/b"`, name)).toHaveLength(1);
    }
  });

  test.each([
    'const token = process.env.GITHUB_TOKEN;',
    'const apiKey = import.meta.env.VITE_S3_API_KEY_V2',
    'password = os.environ["DB_PASSWORD"]',
    'const token = await base64UrlEncode(sha256(x));',
    'this.accessToken = response.data.oauth2AccessToken',
    'type Props = { password: string; token?: OAuth2TokenResponse }',
    '<input type="password" key="confirm-password-field" className="task-list-item-checkbox" />',
    'const TOKEN_KEY = "auth.refresh_token.v2";',
    'headers: { Authorization: `Bearer ${session.accessToken}` }',
    'url+="?token="+f(e.t1,n)+"&x";var key=e.k1||t.q9&&n.z(3)',
    'fn set(password: Option<&str>) {}\nstruct User { password_salt: Option<Vec<u8>>, }',
    'process.env.npm_config_update_notifier',
    'id="task-list-for-release-2024"',
    'fetch("https://api.acme.io:8443/@scope/name")',
  ])('ordinary code does not get as far as the scanner: %j', (text) => {
    expect(mayHoldSecret(text)).toBe(false);
  });
});

test('redaction takes out every credential and nothing else', async () => {
  const text = `push to https://ci:${githubToken()}@github.com/a/b failed\r\nAPI_KEY=${random(32)} (exit 1)`;
  expect(await redactSecrets(text)).toBe(
    'push to https://ci:[redacted]@github.com/a/b failed\r\nAPI_KEY=[redacted] (exit 1)',
  );
});

test.each([
  [`AZURE_STORAGE_KEY=${random(86, 'base64')}==`, 1],
  [`PROJECT_TOKEN=${random(32)}`, 1],
  [`GITHUB_PAT=${random(40, 'hex')}`, 1],
  [`creds = "${random(32)}"`, 1],
  [`const key = '${random(32, 'hex')}';`, 1],
  [`git clone https://${random(40, 'hex')}@github.com/acme/site`, 1],
  [`dsn: "https://${random(32, 'hex')}@o1.ingest.sentry.io/42"`, 0],
  [`{ key: '${random(32, 'hex')}' }`, 0],
  [`s3Key: "uploads/${random(22)}"`, 0],
  ['postgres://app:$(DB_PASS)@db.acme.io/app', 0],
])('the name and the place tell a credential from an id: case %#', async (text, count) => {
  expect(await found(text)).toHaveLength(count);
});
