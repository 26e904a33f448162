import type { FileRole } from './file-roles.ts';
import { makesValuesUp } from './made-up.ts';
import { isPlaceholder } from './placeholders.ts';
import { looksRandom } from './randomness.ts';
import type { Secret } from './secret.ts';
import { lineBefore } from './surroundings.ts';

const URL_WITH_PASSWORD = /:\/\/([^\s:/"'`<>\\]{0,100}):([^\s/"'`\\]{1,200})@([\w.-]{1,253}|[[$%{<])/g;
/** Git hosts take a token as the user's name. Sentry's public key stands there too, but has a project's number. */
const URL_WITH_TOKEN =
  /(?<=https?:\/\/)\w{32,200}(?=(?::x-oauth-basic)?@[\w.-]{1,253}\/[A-Za-z][\w.-]{0,100}\/[A-Za-z_])/g;

/** What people type where a password goes. */
const STAND_IN =
  /^(?:(?:my|the|db|app|user|test|dev|some|an?|api|access|secret|secure|strong)[_-]?){0,3}(?:pass(?:word|wd)?|pwd|secret|token|key|x-oauth-basic|test|admin|root|guest|postgres|foo|bar)(?:1|123)?$/i;
const VARIABLE_NAME = /^[A-Z]+(?:_[A-Z]+)+$|^__\w+__$/;
/** This machine, or a service of a Compose file or a CI job. */
const LOCAL_HOST = /^(?:[^.]+|127\.[\d.]+|0\.0\.0\.0|.+\.localhost|host\.docker\.internal)$/i;
const EXAMPLE_HOST = /(?:^|\.)(?:example|domain|host|server)(?:\.[a-z]{2,3})?$|\.(?:test|invalid)$/i;
const STAND_IN_HOST = /proxy|example|(?:^|\.)(?:your|my)[\w-]*\.|(?:^|\.)(?:company|corp)\.|\.local$|^[[$%{<]/i;
const PROXY = /proxy|socks\d?h?$/i;
const HINT = /^\s*(?:#|\/\/|\/?\*|;|<!--)|placeholder|e\.g\.|for example/i;
/** However it is disguised or escaped, as in `p%40ssw0rd`. */
const SPELLS_PASSWORD = /^(?:my)?p(?:[a@4]|%40)?(?:[s$5]|%24){0,2}w[o0]rd|^s[e3]cr[e3]t/i;

function isRealPassword(user: string, password: string, host: string): boolean {
  if (password.length < 6 || password === user || /^\d+[?#,]|#\{$/.test(password)) return false;
  if (STAND_IN.test(password) || VARIABLE_NAME.test(password) || isPlaceholder(password)) return false;
  if (password.length >= 10 && looksRandom(password)) return true;
  if (LOCAL_HOST.test(host)) return false;
  return !EXAMPLE_HOST.test(host) || (password.length >= 8 && /\d/.test(password) && /[a-z]/i.test(password));
}

/** In a test or a manual, only a generated password on a host that could exist is worth a denial. */
function isIllustration(password: string, host: string, before: string): boolean {
  if ([LOCAL_HOST, EXAMPLE_HOST, STAND_IN_HOST].some((hosts) => hosts.test(host)) || PROXY.test(before)) return true;
  const plain = password.replace(/%[\dA-F]{2}/gi, '');
  return !looksRandom(plain) || SPELLS_PASSWORD.test(plain);
}

/** Source and config explain a URL's form too, in a comment or a field's hint. */
function isHint(password: string, host: string, before: string): boolean {
  return EXAMPLE_HOST.test(host) && (HINT.test(before) || (PROXY.test(before) && SPELLS_PASSWORD.test(password)));
}

/** secretlint's rules know a few schemes each, and take any password for real, even `postgres:postgres@localhost`. */
export function* findUrlPasswords(text: string, role: FileRole): Generator<Secret> {
  for (const { 1: user = '', 2: password = '', 3: host = '', index } of text.matchAll(URL_WITH_PASSWORD)) {
    const before = lineBefore(text, index);
    if (!isRealPassword(user, password, host) || isHint(password, host, before)) continue;
    if (makesValuesUp(role, text, index) && isIllustration(password, host, before)) continue;
    const start = index + `://${user}:`.length;
    yield { rule: 'url-password', label: 'a password in a URL', start, end: start + password.length };
  }
  for (const { 0: token, index: start } of text.matchAll(URL_WITH_TOKEN)) {
    if (looksRandom(token) && !isPlaceholder(token))
      yield { rule: 'url-password', label: 'a token in a URL', start, end: start + token.length };
  }
}
