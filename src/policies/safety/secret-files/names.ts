import type { ToolAction } from '../../../core/action.ts';
import type { Config } from '../../../project/config/schema.ts';
import { lstatSync } from 'node:fs';
import { resolve } from 'node:path';

/** The path of every built-in secret file holds one of these. */
export const SECRET_FRAGMENTS = [
  ...['.env', '.dev.vars', 'id_', '.pem', '.key', '.p8', '.p12', '.pfx', '.ppk', '.jks', '.ssh', '.gnupg'],
  ...['credentials', 'ccount', 'adminsdk', '.aws', '.azure', 'gcloud', '.kube', 'kubeconfig', '.docker', 'hosts.yml'],
  ...[
    'netrc',
    '.npmrc',
    '.pypirc',
    '.pgpass',
    '.vault-token',
    'client_secret',
    'secrets.toml',
    'deploy_key',
    '_rsa',
    '_ed25519',
  ],
];

/** Programs that print what is in the files that they are given. */
export const PRINTS_FILES =
  /^(cat|head|tail|less|more|bat|batcat|nl|tac|rev|strings|xxd|od|hexdump|base64|cut|sort|uniq|tr|tee|diff|comm|paste|column|fold|pr|dd|sed|[gm]?awk|jq|yq|[ef]?grep|rg|ag|git|perl|xargs)$/;
export const LOADS_FILES = /^(source|\.)$/;
export const INTERPRETER = /^(python[\d.]*|node|bun|ruby)$/;

const hasFragment = (text: string): boolean => SECRET_FRAGMENTS.some((fragment) => text.includes(fragment));

/** Braces may split a name, as in `*.{env,yml}`. */
const mayFindSecret = (glob = ''): boolean => hasFragment(glob.replace(/[{,]/g, '.'));

function isLink(cwd: string | undefined, word: string): boolean {
  try {
    return lstatSync(resolve(cwd ?? '', word), { throwIfNoEntry: false })?.isSymbolicLink() ?? false;
  } catch {
    return false;
  }
}

/** A check that costs next to nothing, and lets through no call that shows a secret file. */
export function mayShowSecret({ shows, command }: ToolAction, { safety }: Config): boolean {
  const isSuspect = (text = ''): boolean => safety.secretFiles.length > 0 || hasFragment(text);
  if (shows?.others?.length) return true;
  if (shows) return isSuspect(shows.path) || mayFindSecret(shows.glob) || isLink('', shows.path);
  return (command?.runs ?? []).some(({ program, args, cwd, streams }) => {
    if (LOADS_FILES.test(program) || INTERPRETER.test(program)) return args.some((arg) => isSuspect(arg));
    if (!PRINTS_FILES.test(program)) return false;
    if (streams?.input?.kind === 'file' || isSuspect(cwd) || args.some(hasFragment)) return true;
    return program !== 'git' && (/grep|^rg$/.test(program) || args.some((arg) => /[*?]/.test(arg) || isLink(cwd, arg)));
  });
}
