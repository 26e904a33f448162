import { capitalised } from '../../base/format.ts';

const WORDS =
  'example sample placeholder dummy fake mock redacted changeme change-me change_me replace insert your here xxxx';

/** In one letter case or capitalised, which a run of a real key is far less likely to be than a mix. */
const MARKERS = WORDS.split(' ').flatMap((word) => [word, word.toUpperCase(), capitalised(word)]);

/** Parts of the keys that manuals print. Whole keys would set off other scanners in each repository that holds hookctl. */
const DOCUMENTED = [
  '16c7e42f292c69', // GitHub
  '1b4a2e77838347',
  '4ec39hqlyjwdar', // Stripe
  'bqokikjovbii2h',
  'sydagmwka4jsxz', // Google
  '6leixactaaaaag',
  'sn3lzjtbx6kkg7', // Cloudflare
  'c2547eb745079d',
  'eby8vdm02xnocq', // Azure's storage emulator
  'sflkxwrjsmekkf', // jwt.io
  '2yotnfzfejr1zc', // RFC 6749
  'tgzv3jokf0xg5q',
  'qwxhzgrpbjpvcg', // RFC 7617
  '123e4567-e89b-', // The usual example UUIDs
  '550e8400-e29b-',
];

/** `${KEY}`, `$(KEY)`, `$KEY`, `{{ key }}`, `{key}`, `#{key}`, `%KEY%`, `%s`, `<key>` or `[key]`. */
const LOOK_UP =
  /\$\{[\w .]{2}|\$\((?:[A-Z]?[a-z]{2}|[A-Z\d_]+\))|\{\{|^[#$]?\{[\w.[\]()]*\}?$|\{[a-z_.]{3,}\}|^\$(?:env:)?(?:[A-Z_\d]+|[a-z_]+(?:[A-Z][a-z]+)*\d?)$|^%[\w()]{1,3}$|^%\(\w+\)s$|^%\w+%$|^<[\w-]+>?$|^\[[\w-]+\]$/;

function isCounting(value: string): boolean {
  const codes = [...value.toLowerCase().replace(/[^a-z\d]/g, '')].map((char) => char.charCodeAt(0));
  return codes.filter((code, index) => code - 1 === codes[index - 1]).length > codes.length * 0.6;
}

/** Whether a value only stands for a credential: it is filler, a look-up, cut short, or from a manual. */
export function isPlaceholder(value: string): boolean {
  const lower = value.toLowerCase();
  return (
    MARKERS.some((marker) => value.includes(marker)) ||
    DOCUMENTED.some((part) => lower.includes(part)) ||
    LOOK_UP.test(value) ||
    /\.\.\.|…|\*\*\*|(.)\1{7}.{0,3}$/.test(value) ||
    isCounting(value)
  );
}
