import { generateKeyPairSync } from 'node:crypto';

const LOWER = 'abcdefghijklmnopqrstuvwxyz';
const DIGITS = '0123456789';
export const ALPHABETS = {
  base62: LOWER + LOWER.toUpperCase() + DIGITS,
  base64: `${LOWER}${LOWER.toUpperCase()}${DIGITS}+/`,
  urlSafe: `${LOWER}${LOWER.toUpperCase()}${DIGITS}-_`,
  base36: LOWER + DIGITS,
  base32: `${LOWER.toUpperCase()}234567`,
  hex: `${DIGITS}abcdef`,
  digits: DIGITS,
  symbols: `${LOWER}${LOWER.toUpperCase()}${DIGITS}!@#$%^&*`,
};

let seed = 20_240_229;

/** The same characters on every run, which no file holds. */
export function random(length, alphabet = 'base62') {
  const chars = ALPHABETS[alphabet];
  return Array.from({ length }, () => chars[(seed = (seed * 48_271) % 2_147_483_647) % chars.length]).join('');
}

export const githubToken = () => `ghp_${random(36)}`;

/** `[name, rule, make]` */
export const TOKENS = [
  ['AWS key id', 'aws-key', () => `AKIA${random(16, 'base32')}`],
  ['AWS session key id', 'aws-key', () => `ASIA${random(16, 'base32')}`],
  ['GitHub classic', 'github-token', githubToken],
  ['GitHub OAuth', 'github-token', () => `gho_${random(36)}`],
  ['GitHub refresh', 'github-token', () => `ghr_${random(76)}`],
  ['GitHub fine-grained', 'github-token', () => `github_pat_${random(22)}_${random(59)}`],
  ['GitLab', 'gitlab-token', () => `glpat-${random(20, 'urlSafe')}`],
  ['GitLab routable', 'gitlab-token', () => `glpat-${random(40, 'urlSafe')}.01.${random(9, 'base36')}`],
  ['GitLab runner', 'gitlab-token', () => `glrt-${random(20, 'urlSafe')}`],
  ['npm', 'npm-token', () => `npm_${random(36)}`],
  ['Anthropic', 'anthropic-key', () => `sk-ant-api03-${random(93, 'urlSafe')}AA`],
  ['Anthropic OAuth', 'anthropic-key', () => `sk-ant-oat01-${random(95, 'urlSafe')}`],
  ['OpenAI project', 'openai-key', () => `sk-proj-${random(74, 'urlSafe')}T3BlbkFJ${random(74, 'urlSafe')}`],
  ['OpenAI legacy', 'openai-key', () => `sk-${random(48)}`],
  ['Stripe', 'stripe-key', () => `sk_live_${random(24)}`],
  ['Stripe restricted', 'stripe-key', () => `rk_live_${random(99)}`],
  ['Stripe webhook', 'stripe-key', () => `whsec_${random(32)}`],
  ['Slack bot', 'slack-token', () => `xoxb-${random(12, 'digits')}-${random(13, 'digits')}-${random(24)}`],
  ['Slack app', 'slack-token', () => `xapp-1-A${random(10, 'base32')}-${random(13, 'digits')}-${random(64, 'hex')}`],
  ['Slack user', 'slack-token', () => `xoxp-${random(12, 'digits')}-${random(12, 'digits')}-${random(32, 'hex')}`],
  [
    'Slack webhook',
    'slack-token',
    () => `https://hooks.slack.com/services/T${random(8, 'base32')}/B${random(10, 'base32')}/${random(24)}`,
  ],
  ['Google API', 'google-key', () => `AIza${random(35, 'urlSafe')}`],
  ['Google client', 'google-key', () => `GOCSPX-${random(28, 'urlSafe')}`],
  ['Google access', 'google-key', () => `ya29.${random(120, 'urlSafe')}`],
  ['Netlify', 'netlify-token', () => `nfp_${random(36)}`],
  ['Cloudflare user', 'cloudflare-token', () => `cfut_${random(40)}${random(8, 'hex')}`],
  ['Cloudflare global', 'cloudflare-token', () => `cfk_${random(40)}${random(8, 'hex')}`],
  ['SendGrid', 'sendgrid-key', () => `SG.${random(22)}.${random(43)}`],
  ['Shopify', 'shopify-token', () => `shpat_${random(32, 'hex')}`],
  ['Linear', 'linear-key', () => `lin_api_${random(40)}`],
  ['1Password', '1password-token', () => `ops_${btoa(JSON.stringify({ a: random(122) }))}`],
  ['Hugging Face', 'huggingface-token', () => `hf_${random(34)}`],
  ['Groq', 'groq-key', () => `gsk_${random(52)}`],
  ['OpenRouter', 'openrouter-key', () => `sk-or-v1-${random(64, 'hex')}`],
  ['PyPI', 'pypi-token', () => `pypi-AgE${random(150, 'urlSafe')}`],
  ['RubyGems', 'rubygems-key', () => `rubygems_${random(48, 'hex')}`],
  ['Docker', 'docker-token', () => `dckr_pat_${random(27, 'urlSafe')}`],
  ['DigitalOcean', 'digitalocean-token', () => `dop_v1_${random(64, 'hex')}`],
  ['Supabase', 'supabase-key', () => `sbp_${random(40, 'hex')}`],
  ['Sentry', 'sentry-token', () => `sntryu_${random(64, 'hex')}`],
  ['age', 'private-key', () => `AGE-SECRET-KEY-1${random(58, 'base32')}`],
];

export function privateKey(type = 'ed25519', encoding = {}) {
  const { privateKey: key } = generateKeyPairSync(type, { modulusLength: 1024, namedCurve: 'P-256' });
  return key.export({ format: 'pem', type: 'pkcs8', ...encoding });
}

export const armoured = (title, body) => `-----BEGIN ${title}-----\n${body}\n-----END ${title}-----\n`;
