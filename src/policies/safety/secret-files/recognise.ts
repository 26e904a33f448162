import { sep } from 'node:path';
import { readText } from '../../../base/encoding.ts';
import { statOf } from '../../../base/stat-of.ts';

interface Kind {
  /** Completes "It is …". */
  what: string;
  path: RegExp;
  /** For a name that harmless files have too. */
  holdsSecret?(text: string): boolean;
}

const EXAMPLE = /(^|[._-])(examples?|samples?|template|tmpl|tpl|dist|defaults?|schema|skel)([._-]|$)/i;
const CODE = /\.([cm]?[jt]sx?|py|rb|go|php|md|j2|erb)$/;
const MAX_SECRET_BYTES = 1_000_000;

const isPublic = (text: string): boolean => /BEGIN [A-Z ]*(CERTIFICATE|PUBLIC KEY|PARAMETERS)/.test(text);

const KINDS: Kind[] = [
  { what: 'an environment file', path: /\/(\.env([._-][^/]+)?|[^/]+\.env|\.dev\.vars(\.[^/]+)?)$/ },
  {
    what: 'an environment file',
    path: /\/\.envrc(\.[^/]+)?$/,
    holdsSecret: (text) => /(key|token|secret|pass)\w*=["']?[^\s$"']/i.test(text),
  },
  {
    what: 'a private key',
    path: /\/id_(rsa|dsa|ecdsa|ed25519)[\w-]*$|\.(p12|pfx|ppk|jks|keystore)$|\/\.gnupg\/private/,
  },
  {
    what: 'a private key',
    path: /\.(pem|key|p8)$/,
    holdsSecret: (text) => text.includes('PRIVATE KEY') || !isPublic(text),
  },
  {
    what: 'a private key',
    path: /\/\.ssh\/[^/]+$|(deploy_key|_rsa|_ed25519)$/,
    holdsSecret: (text) => text.includes('PRIVATE KEY'),
  },
  {
    what: 'a file of cloud credentials',
    path: /\/\.aws\/(credentials$|(sso|cli)\/cache\/)|\/gcloud\/.*(credentials|access_tokens)|\/\.azure\/[^/]*([tT]oken|principal)|\/(\.kube\/config|kubeconfig)$/,
  },
  {
    what: 'a file of cloud credentials',
    path: /(credentials|service[-_]?[aA]ccount|adminsdk|client_secret)[^/]*\.json$/,
    holdsSecret: (text) =>
      /"(private_key|client_secret|refresh_token|service_account)"|[sS]ecret_?[aA]ccess/.test(text),
  },
  {
    what: 'a file of credentials',
    path: /\/([._]netrc|\.git-credentials|\.pypirc|\.pgpass|\.vault-token|gh\/hosts\.yml|\.docker\/config\.json|\.(cargo|gem)\/credentials(\.toml)?|credentials\.tfrc\.json|\.credentials\.json|\.streamlit\/secrets\.toml)$/,
  },
  {
    what: 'a file of credentials',
    path: /\/\.npmrc$/,
    holdsSecret: (text) => /_(auth\w*|password) *= *"?[^\s$"]/.test(text),
  },
];

/** What kind of secret the file at an absolute path is, if any. One that is not there is judged by its name. */
export function secretKindOf(path: string): string | undefined {
  const slashed = path.replaceAll(sep, '/');
  const name = slashed.slice(slashed.lastIndexOf('/') + 1);
  const isExample = EXAMPLE.test(name) && !name.startsWith('application_default');
  const stats = statOf(path);
  // No key is this big, but a Keynote talk is.
  if (isExample || CODE.test(name) || (stats?.size ?? 0) > MAX_SECRET_BYTES) return undefined;
  const text = (): string => (stats?.isFile() && readText(path)) || '';
  return KINDS.find((kind) => kind.path.test(slashed) && (kind.holdsSecret?.(text()) ?? true))?.what;
}
