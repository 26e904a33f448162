import { findAssignments, type Assignment } from './assignments.ts';
import type { FileRole } from './file-roles.ts';
import { isForDevelopment, makesValuesUp } from './made-up.ts';
import { hasProviderShape } from './provider-shapes.ts';
import { isPublicKey } from './public-keys.ts';
import { isPlaceholder } from './placeholders.ts';
import { readability } from './randomness.ts';
import type { Secret } from './secret.ts';
import { lineBefore, nearby } from './surroundings.ts';

const words = (list: string): Set<string> => new Set(list.split(' '));

/** A word of a name. Some are written run together, as in `apikey` and `PGPASSWORD`. */
const KEY_WORD =
  /^(?:(?:api|access|secret|private|auth|app|master|signing|license)?keys?|[a-z]*(?:token|secret|password|passwd|passphrase)s?|(?:db|ssh)?(?:pass|pwd)|auth|authorization|bearer|credentials?|creds|pat)$/;
const PASSWORD_WORD = /pass|pwd|secret/;
/** After the key-like word, these make the name one for something about the key. */
const ABOUT_THE_KEY = words(
  'id ids sid name names url uri path file dir hash hashed digest sha md checksum fingerprint type kind prefix ' +
    'pattern regex format label address addr arn version chars characters charset alphabet header field domain ' +
    'endpoint ref code codes map class icon selector pub public mint contract program',
);
/** Before it, these make the name one for a value that is public, or only identifies. */
const NOT_SECRET = words(
  'public pub publishable anon sitekey cache page next continuation pagination sync cursor idempotency hashed integrity',
);
/** These do so before "key" only: a project's key names it, and its token opens it. */
const NAMED_BY_KEY = words(
  'site partition row sort primary foreign object storage item project gpg pgp host file s translation message unique ' +
    'recv dedupe dedup lookup group issue idempotence content asset image',
);
/** Longer than any name: an Azure storage or primary key has 88 characters. */
const ACCOUNT_KEY = /^[A-Za-z\d+/]{86}==$/;
/** A variable, and not a property or an attribute. */
const ASSIGNS_VARIABLE = /(?: = |KEY=)["'`]?$/;

/** Hashes, ciphertext, names of database indexes, public keys, addresses, URLs, paths and regular expressions. */
const NOT_A_KEY =
  /^(?:sha\d{1,3}[-:]|md5[-:]|\$(?:2[aby]|argon2|[156y]\$|pbkdf2|scrypt)|pbkdf2|ENC[[(]|EJ\[|(?:fk|idx|uniq)_[\da-f]+$|encrypted:|vault:|MIIBIjAN|MIICIjAN|MIGfMA0|MFkwEwYH|AAAA[BCE][23]|0x[\da-f]{40}$|arn:|data:|[a-z+]{2,12}:\/\/|[.~]{1,2}\/|\^.*\$$)|\[\^|[\da-z]-[\da-z]\]|\(\?[:=!<]|\.(?:pem|key|json|p12|p8|txt|ya?ml|png|jpg|svg|[jt]s)$/i;
/** With words before it or none, as in a CI cache's `node-linux-x64-<hash>`. */
const UUID_OR_HASH = /^[\da-f-]+$|^(?:\w{1,12}-){2,}[\da-f]{32,}$/i;

/** What a framework generates for itself, so that a development set-up runs as it is checked out. */
const FRAMEWORK_SECRET = /^(?:secret(?:_?key(?:_?base)?|_token)?|(?:app|jwt|session|cookie)_?(?:secret|key))$/i;
const SAYS_MADE_UP = words('example sample dummy fake mock placeholder');
/** A name that leaves no doubt of what its value is for, however many values a file holds under it. */
const PLAIN_CREDENTIAL = /(?:api|access|auth|private|refresh)[_-]?(?:key|token)|secret|pass|pwd/i;
const RECORDS = 5;
const UUID = /[\da-f]{8}(?:-[\da-f]{4}){4}[\da-f]{8}/gi;
const MINIFIED_LINE = 1000;

/** Minified code is full of `key` properties and of random-looking runs. Only a plain string in it may be a key. */
function isMinifiedNoise({ name, value, start }: Assignment, text: string, role: FileRole): boolean {
  const before = lineBefore(text, start, MINIFIED_LINE);
  const line =
    before +
    text
      .slice(start, start + MINIFIED_LINE)
      .split('\n', 1)
      .join('');
  const isLongCode = line.length >= MINIFIED_LINE && /function ?\w*\(|=>|\breturn\b/.test(line);
  if (role !== 'minified' && !isLongCode) return false;
  return !/["'`]$/.test(before) || !/^[\w+/=.-]+$/.test(value) || /(?:^|\.)_?(?:key|token)s?$/i.test(name);
}

function wordsOf(name: string): string[] {
  return (name.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).map((word) => word.toLowerCase());
}

/** A slug such as `k8s-db-creds-v2`, or a test's `ValidP@ssw0rd1`. */
function isWrittenByHand(value: string): boolean {
  const isWord = (part: string): boolean => /^[a-z]{4,}$/.test(part) && readability(part) === 1;
  const parts = value.split(/[-_+]/);
  const isSlug = parts.length > 2 && parts.every((part) => /^[a-z\d]{1,8}$/.test(part)) && parts.some(isWord);
  return isSlug || /p[a@4][s$5]{2}w[o0]rd/i.test(value);
}

function isCredential({ name, value, start }: Assignment, text: string): boolean {
  const parts = wordsOf(name);
  const at = parts.findLastIndex((word) => KEY_WORD.test(word));
  const keyWord = parts[at];
  if (!keyWord || parts.slice(at + 1).some((word) => ABOUT_THE_KEY.has(word))) return false;
  if (NOT_A_KEY.test(value) || isPlaceholder(value) || isWrittenByHand(value)) return false;
  if (PASSWORD_WORD.test(keyWord) || parts[at - 1] === 'secret') return parts[at - 1] !== 'hashed';
  const isPublic = parts.slice(0, at).some((word) => word === 'public' || word === 'publishable');
  if (isPublic || NOT_SECRET.has(parts[at - 1] ?? '') || !/^[^()[\]{}<>,;]{16,}$/.test(value)) return false;
  if (keyWord.startsWith('key') && NAMED_BY_KEY.has(parts[at - 1] ?? '')) return ACCOUNT_KEY.test(value);
  // Alone, "key" is as often that of a list item or a cache entry.
  if (!/(?:^|\.)_?keys?\d?$/i.test(name)) return true;
  return (
    ASSIGNS_VARIABLE.test(text.slice(Math.max(start - 5, 0), start)) ||
    (value.length >= 24 && !UUID_OR_HASH.test(value))
  );
}

/** What follows the name is not its value: the next setting or item of a list, the rest of a template, or a key cut short. */
function isMisread({ value, start }: Assignment, text: string): boolean {
  const isNextSetting = text[start - 1] === '\n' && /^#?[A-Za-z][\w.]*=[^=]/.test(value);
  const isNextItem = /",\n\s*"\w+",\n\s*"$/.test(text.slice(Math.max(0, start - 150), start));
  return isNextSetting || isNextItem || /<[a-z_-]{3,}>/.test(value) || text.startsWith('...', start + value.length);
}

function isMadeUp(assignment: Assignment, text: string, role: FileRole): boolean {
  const { name, start } = assignment;
  if (FRAMEWORK_SECRET.test(name) && isForDevelopment(role, text, start)) return true;
  if (!makesValuesUp(role, text, start) && !SAYS_MADE_UP.has(wordsOf(name)[0] ?? '')) return false;
  return !hasProviderShape(assignment);
}

/** In a table of UUIDs, a name with "pass" or "key" in it is one more thing that has an id. */
const isAmongIds = ({ value, start }: Assignment, text: string): boolean =>
  value.search(UUID) === 0 && (nearby(text, start, 500).match(UUID)?.length ?? 0) > RECORDS;

/** A field such as `selectionKey` with another value in each of many records is their id. */
function withoutRecordIds(assignments: Assignment[]): Assignment[] {
  const values = new Map<string, Set<string>>();
  for (const { name, value } of assignments) values.set(name, (values.get(name) ?? new Set<string>()).add(value));
  const isId = (name: string): boolean =>
    /key$/i.test(name) && !PLAIN_CREDENTIAL.test(name) && (values.get(name)?.size ?? 0) >= RECORDS;
  return assignments.filter(({ name }) => !isId(name));
}

/** High-entropy values assigned to key-like names. */
export function findNamedValues(text: string, role: FileRole): Secret[] {
  if (role === 'lock') return [];
  const credentials = [...findAssignments(text)].filter(
    (each) =>
      isCredential(each, text) &&
      !isMisread(each, text) &&
      !isAmongIds(each, text) &&
      !isMadeUp(each, text, role) &&
      !isPublicKey(each, text) &&
      !isMinifiedNoise(each, text, role),
  );
  return withoutRecordIds(credentials).map(({ start, value }) => ({
    rule: 'high-entropy',
    label: 'a high-entropy value under a key-like name',
    start,
    end: start + value.length,
  }));
}
