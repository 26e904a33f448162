import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { events } from '../../support/hooks.ts';
import { judge, rows, safeRepo } from './support.ts';

const pem = (label) => `-----BEGIN ${label}-----\nmade up\n-----END ${label}-----\n`;
const repo = safeRepo({}, { secretFiles: ['config/secrets.yml'], allowPaths: ['.env.test'] }).write({
  '.env': 'MODE=dev\n',
  '.env.example': 'MODE=\n',
  '.env.test': 'MODE=test\n',
  '.envrc': 'use flake\n',
  '.npmrc': '//example.com/:_authToken=${NPM_TOKEN}\n',
  'web/.env.production.local': 'MODE=live\n',
  'web/.npmrc': '//example.com/:_authToken=made-up\n',
  'tool/.env/bin/activate': '',
  'src/env.ts': '',
  'src/.env.d.ts': '',
  'certs/site.pem': pem('CERTIFICATE'),
  'certs/key.pem': pem('PRIVATE KEY'),
  'config/master.key': 'made up',
  'config/secrets.yml': 'a: b',
  'gcp-service-account.json': { private_key: 'made up' },
  'locales/credentials.json': { title: 'Sign in' },
});
symlinkSync('.env', repo.path('settings'));

test.each(
  rows({
    ask: [
      'cat .env',
      'grep MODE .env',
      'cd web && head -n 3 .env.production.local',
      'cat .env*',
      'cat .env | grep -v "^#" | sort',
      'cat < .env',
      'sed -n 1,5p .env',
      "awk '{print}' .env",
      'diff .env .env.example',
      'cat .env 2>/dev/null || echo none',
      'echo "$(cat .env)"',
      'bash -c "tail .env"',
      'find . -name ".env*" -exec cat {} +',
      'git show HEAD:.env',
      'grep -rn MODE .',
      'grep -riE "host|mode" --include=".env*" .',
      'cat web/.npmrc',
      'cat certs/key.pem',
      'base64 config/master.key',
      'jq . gcp-service-account.json',
      'cat config/secrets.yml',
      'cat settings',
      'cat ~/.ssh/id_ed25519',
      'cat "$HOME/.aws/credentials"',
    ],
    pass: [
      'cat .env.example .env.test .envrc .npmrc',
      'cat .env.local',
      'echo .env >> .gitignore',
      'grep .env .gitignore',
      'ls -la .env && wc -l .env && test -f .env',
      'cp .env.example .env',
      'source .env && npm start',
      'export $(grep -v "^#" .env | xargs) && echo loaded',
      'cat .env > backup',
      'cat .env | wc -l',
      'grep -q MODE .env',
      'cut -d= -f1 .env',
      'grep -v "^#" .env | cut -d= -f1',
      "sed 's/=.*/=hidden/' .env",
      "sed -i 's/dev/test/' .env",
      'grep -rn total .',
      'grep -rn MODE . --include="*.ts"',
      'grep -r MODE --exclude=".env*" .',
      'rg MODE',
      'cat src/env.ts src/.env.d.ts tool/.env/bin/activate',
      'cat certs/site.pem locales/credentials.json',
      'cat ~/.ssh/id_ed25519.pub ~/.ssh/config ~/.aws/config',
      'ssh -i ~/.ssh/id_rsa host',
    ],
  }),
)('%s: %s', async (want, line) => {
  expect((await judge(repo, events.bash(line))).decision).toBe(want);
});

test.each([
  ['Read', { file_path: '.env' }, 'ask'],
  ['Read', { file_path: 'config/secrets.yml' }, 'ask'],
  ['Read', { file_path: '.env.example' }, 'pass'],
  ['Read', { file_path: 'lib/a.js' }, 'pass'],
  ['Grep', { pattern: 'MODE', path: '.env', output_mode: 'content' }, 'ask'],
  ['Grep', { pattern: 'MODE', glob: '**/.env*', output_mode: 'content' }, 'ask'],
  ['Grep', { pattern: 'MODE', path: '.env', output_mode: 'count' }, 'pass'],
  ['Grep', { pattern: '.env', glob: '*.ts', output_mode: 'content' }, 'pass'],
  ['PowerShell', { command: 'Get-Content .env' }, 'ask'],
])('%s with %j: %s', async (tool, input, want) => {
  expect((await judge(repo, events.before(tool, input))).decision).toBe(want);
});
