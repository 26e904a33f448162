import { mayHoldSecret } from './may-hold-secret.ts';
import { isPlaceholder } from './placeholders.ts';
import { readability } from './randomness.ts';
import type { Secret } from './secret.ts';
import { findSecretlintTokens } from './secretlint-tokens.ts';

/**
 * What secretlint 12 has no single rule for, or knows only some forms of. Each prefix must also be in
 * may-hold-secret.ts.
 */
const FORMATS: [rule: string, label: string, pattern: RegExp][] = [
  ['aws-key', 'an AWS access key id', /A[KS]IA[A-Z\d]{16}(?![A-Za-z\d+/])/],
  ['github-token', 'a GitHub token', /gh[pousr]_\w{37}[\w.-]{0,1000}|github_pat_\w{36,255}/],
  [
    'gitlab-token',
    'a GitLab token',
    /gl(?:pat|oas|dt|rtr?|cbt|ptt|ft|imt|agent|soat)-[\w-]{20,400}(?:\.\w{2,20}){0,2}/,
  ],
  ['anthropic-key', 'an Anthropic key', /sk-ant-[\w-]{32,400}/],
  ['openai-key', 'an OpenAI key', /sk-(?:(?:proj|svcacct|admin)-[\w-]{32,400}|[A-Za-z\d]{40,400})/],
  ['stripe-key', 'a Stripe secret key', /(?:[rs]k_(?:live|test|prod)|whsec)_[A-Za-z\d]{20,400}/],
  ['google-key', 'a Google key or token', /AIza[\w-]{35}(?![\w+/-])|GOCSPX-[\w-]{24,100}|ya29\.[\w.-]{40,2000}/],
  ['netlify-token', 'a Netlify token', /nf[bcopu]_[A-Za-z\d]\w{31,100}/],
  ['cloudflare-token', 'a Cloudflare token', /cf(?:[au]t|k)_[\w-]{40,100}/],
  ['huggingface-token', 'a Hugging Face token', /hf_[A-Za-z\d]{34,40}(?!\w)/],
  ['groq-key', 'a Groq key', /gsk_[A-Za-z\d]{52}/],
  ['openrouter-key', 'an OpenRouter key', /sk-or-v1-[\da-f]{64}/],
  ['pypi-token', 'a PyPI token', /pypi-AgE[\w-]{60,1000}/],
  ['rubygems-key', 'a RubyGems key', /rubygems_[\da-f]{48}/],
  ['docker-token', 'a Docker token', /dckr_[op]at_[\w-]{27,40}/],
  ['digitalocean-token', 'a DigitalOcean token', /do[opr]_v1_[\da-f]{64}/],
  ['supabase-key', 'a Supabase secret key or token', /sbp_[\da-f]{40}|sb_secret_[\w-]{31,60}/],
  ['sentry-token', 'a Sentry token', /sntry(?:s_eyJ[\w+/=]{60,600}|u_[\da-f]{64})/],
  ['private-key', 'a private key', /AGE-SECRET-KEY-1[A-Z\d]{58}/],
];

/** `\n` in a string, `%3D` in a URL and a terminal's colour code end in a letter, but are no part of the next word. */
// eslint-disable-next-line no-control-regex
const ESCAPES = /\\[nrt]|%[23][\dA-F]|\x1b\[[\d;]{0,20}m/g;

function isMadeUp(token: string): boolean {
  // Numbers read well, and are most of a Slack token.
  const body = token
    .replace(/^https:.*\//, '')
    .slice(4)
    .replace(/\d{6,}/g, '');
  return !mayHoldSecret(token) || isPlaceholder(token) || readability(body) > 0.85;
}

/** Tokens that their issuer marks with a prefix. */
export async function findTokens(text: string): Promise<Secret[]> {
  const spaced = text.replace(ESCAPES, (escape) => ' '.repeat(escape.length));
  const own = FORMATS.flatMap(([rule, label, { source }]) =>
    Array.from(spaced.matchAll(new RegExp(`(?<![A-Za-z\\d])(?:${source})`, 'g')), ({ 0: token, index: start }) => ({
      rule,
      label,
      start,
      end: start + token.length,
    })),
  );
  return [...own, ...(await findSecretlintTokens(spaced))].filter(
    ({ start, end }) => !isMadeUp(text.slice(start, end)),
  );
}
