import { findAssignments } from './assignments.ts';

/** How each kind of token that the scanner knows starts. */
const PREFIXES = (
  'AKIA ASIA AIza AGE-SECRET- GOCSPX- ya29. SG. ops_ey npm_ sk- xox xapp- pypi- ghp_ gho_ ghu_ ghs_ ghr_ github_pat_ ' +
  'glpat- gloas- gldt- glrt- glrtr- glcbt- glptt- glft- glimt- glagent- glsoat- k_live_ k_test_ k_prod_ whsec_ ' +
  'nfb_ nfc_ nfo_ nfp_ nfu_ cfat_ cfut_ cfk_ shpat_ shpca_ shppa_ shpss_ lin_api_ ' +
  'hf_ gsk_ rubygems_ dckr_ _v1_ sbp_ sb_secret_ sntrys_ sntryu_'
).split(' ');
/** Alone, these are parts of ordinary names, such as `task-` and `npm_config_`. */
const NARROWED: Record<string, string> = {
  'sk-': '(?<![aeiou])sk-',
  npm_: String.raw`npm_(?=[A-Za-z\d]{12})`,
  xox: 'xox.-',
  _v1_: 'do._v1_',
};
const MARKS = ['PRIVATE KEY', 'Private-Lines:', 'hooks.slack.com/'];

function mayHoldToken(text: string): boolean {
  const present = PREFIXES.filter((prefix) => text.includes(prefix));
  if (present.length === 0) return false;
  const starts = present.map((prefix) => NARROWED[prefix] ?? prefix.replace('.', '\\.'));
  // What follows the prefix is long, and more than lower-case words.
  return text.search(`(?:${starts.join('|')})(?=[\\w.-]{16})[a-z_.-]{0,60}[A-Z\\d]`) !== -1;
}

const mayHoldLogin = (text: string): boolean =>
  text.includes('://') && text.includes('@') && /:\/\/(?:[^\s:/]{0,100}:[^\s/@]{1,200}|\w{32,200})@/.test(text);

/**
 * The check that every write pays for. False means that the scanner would find nothing, and need not be loaded.
 * Compiling a pattern costs far more than a plain search, so each waits for one.
 */
export function mayHoldSecret(text: string): boolean {
  if (MARKS.some((mark) => text.includes(mark))) return true;
  return mayHoldToken(text) || mayHoldLogin(text) || !findAssignments(text).next().done;
}
