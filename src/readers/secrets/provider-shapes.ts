import type { Assignment } from './assignments.ts';
import { supabaseRole } from './supabase-role.ts';

/** These keys have no prefix, so it takes the name and the shape together to tell one from a made-up value. */
const SHAPES: [name: RegExp, value: RegExp][] = [
  [/aws|secret_?access_?key/i, /^[A-Za-z\d+/]{40}$|^[A-Za-z\d+/=]{200,}$/],
  [/azure|account_?key/i, /^[A-Za-z\d+/]{86}==$|^[\w.-]{3}\dQ~[\w.~-]{31,34}$/],
  [/azure|twilio|datadog|^dd_|algolia|mailgun|slack/i, /^[\da-f]{32}$/],
  [/cloudflare|^cf_/i, /^[\w-]{40}$|^[\da-f]{37}$/],
  [/netlify/i, /^[\w-]{40,64}$/],
  [/vercel/i, /^[A-Za-z\d]{24}$/],
  [/github|^gh_|datadog|^dd_/i, /^[\da-f]{40}$/],
  [/gitlab/i, /^[\w-]{20}$/],
  [/heroku|npm|_authToken/i, /^[\da-f-]{36}$/],
  [/mailgun/i, /^key-[\da-z]{32}$|^[\da-f]{32}-[\da-f]{8}-[\da-f]{8}$/],
  [/mailchimp/i, /^[\da-f]{32}-us\d+$/],
  [/resend/i, /^re_\w{30,}$/],
];

export const hasProviderShape = ({ name, value }: Assignment): boolean =>
  SHAPES.some(([named, shaped]) => named.test(name) && shaped.test(value)) || supabaseRole(value) === 'secret';
