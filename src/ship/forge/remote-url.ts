export interface RemoteAddress {
  /** In lower case, with the port only where it is the web server's. */
  host: string;
  /** `owner/name`, or a GitLab project's full path. */
  path: string;
}

const SCP_STYLE = /^(?:[^@/]+@)?([^:/\\]{2,}):(?!\/\/)(.+)$/;

/** SSH over port 443, and the usual aliases in ~/.ssh/config for a second account, such as `github.com-work`. */
function unalias(host: string): string {
  const name = /^(?:(?:alt)?ssh\.)?(github|gitlab)(?:\.com)?(?:[-_][\w-]+)?$/.exec(host)?.[1];
  return name ? `${name}.com` : host;
}

function toUrl(text: string): URL | undefined {
  const scp = SCP_STYLE.exec(text);
  const spelled = scp ? `ssh://${scp[1]}/${scp[2]}` : text;
  return URL.canParse(spelled) ? new URL(spelled) : undefined;
}

/** The name that git hands to ssh, which may be an alias. */
export function sshHostOf(text: string): string | undefined {
  const url = toUrl(text);
  return url?.protocol.includes('ssh') ? url.hostname : undefined;
}

/** Reads an https, ssh or scp-style URL. Gives nothing for a local path. `sshHost` is what its alias stands for. */
export function parseRemoteUrl(text: string, sshHost?: string): RemoteAddress | undefined {
  const url = toUrl(text);
  if (!url?.hostname || url.protocol === 'file:') return undefined;
  const host = url.protocol.startsWith('http') ? url.host : unalias((sshHost ?? url.hostname).toLowerCase());
  return {
    host: host.replace(/^www\.(?=git(?:hub|lab)\.com$)/, ''),
    path: url.pathname.replace(/^\/+|(?:\.git)?\/*$/g, ''),
  };
}

/** The host in a setting that may be a bare name or a URL. */
export function hostOf(setting: string | undefined): string | undefined {
  const url = setting?.includes('://') ? setting : `https://${setting ?? ''}`;
  return URL.canParse(url) ? new URL(url).host : undefined;
}
