import { escapeRegExp } from '../../base/format.ts';
import type { SmokeCheck } from '../../project/config/smoke.ts';
import type { Target } from './target.ts';
import { variablesIn } from './variables.ts';

const SECRET_NAME = /auth|cookie|credential|key|pass|secret|session|token/i;
const BUILD_NAME = /(?:^|_)(?:SHA|COMMIT|VERSION)$/i;
const HIDDEN = '[hidden]';

/** The ways in which a server may echo a value. */
function spellings(value: string): string[] {
  const inJson = JSON.stringify(value).slice(1, -1);
  return [
    value,
    inJson,
    inJson.replaceAll('/', '\\/'),
    encodeURI(value),
    encodeURIComponent(value),
    new URLSearchParams({ v: value }).toString().slice(2),
    Buffer.from(value).toString('base64').replace(/=+$/, ''),
    value.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;').replaceAll('"', '&quot;'),
  ];
}

/** Makes a filter that takes secrets out of text. Every variable is secret, except one that names the build. */
export function secretHider(checks: SmokeCheck[], target: Target): (text: string) => string {
  const credentials = checks
    .flatMap(({ headers = {} }) => Object.entries(headers))
    .flatMap(([header, value]) => (SECRET_NAME.test(header) ? [value] : []));
  const written = credentials.filter((value) => variablesIn(value).length === 0);
  const isSecret = (name: string): boolean =>
    !BUILD_NAME.test(name) || SECRET_NAME.test(name) || variablesIn(credentials).includes(name);

  const labels = new Map<string, string>();
  const hide = (value: string, label: string): void => {
    for (const spelling of spellings(value.trim())) if (spelling) labels.set(spelling, label);
  };
  for (const value of [...written, ...target.secrets]) hide(value.replace(/^(?:Bearer|Basic|Token) /i, ''), HIDDEN);
  for (const name of variablesIn(checks).filter(isSecret)) hide(process.env[name] ?? '', `\${${name}}`);
  if (labels.size === 0) return (text) => text;

  const longestFirst = [...labels.keys()].sort((a, b) => b.length - a.length);
  const pattern = new RegExp(longestFirst.map(escapeRegExp).join('|'), 'gi');
  return (text) => text.replace(pattern, (found) => labels.get(found) ?? HIDDEN);
}
