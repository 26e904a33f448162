import { BlockList, isIP } from 'node:net';
import { UserError } from '../../base/errors.ts';

const bare = (host: string): string => host.replace(/^\[|\]$/g, '');

function isInRange(host: string, network: string, bits: number): boolean {
  const version = isIP(host);
  if (version === 0 || version !== isIP(network) || bits > (version === 4 ? 32 : 128)) return false;
  const family = version === 4 ? 'ipv4' : 'ipv6';
  const range = new BlockList();
  range.addSubnet(network, bits, family);
  return range.check(host, family);
}

/** As curl and gh read NO_PROXY: a name covers its subdomains, and may have a port. An address may be a range. */
function covers(entry: string, url: URL): boolean {
  const host = bare(url.hostname);
  const [, network, bits] = /^(.+)\/(\d+)$/.exec(entry) ?? [];
  if (network) return isInRange(host, network, Number(bits));
  const [, name = entry, port] = /^([^:]+|\[.+\]):(\d+)$/.exec(entry) ?? [];
  if (port && port !== (url.port || (url.protocol === 'https:' ? '443' : '80'))) return false;
  const domain = bare(name).replace(/^\*?\./, '');
  return name === '*' || host === domain || host.endsWith(`.${domain}`);
}

/** The proxy that the environment names for a URL. */
export function findProxy(url: URL, env: NodeJS.ProcessEnv): URL | undefined {
  const names = url.protocol === 'https:' ? ['https_proxy', 'HTTPS_PROXY'] : ['http_proxy', 'HTTP_PROXY'];
  const variable = names.find((name) => env[name]?.trim());
  const exempt = (env.no_proxy || env.NO_PROXY || '').toLowerCase().split(/[\s,]+/);
  if (!variable || exempt.some((entry) => entry && covers(entry, url))) return undefined;
  const setting = env[variable]?.trim() ?? '';
  const address = setting.includes('://') ? setting : `http://${setting}`;
  if (/^https?:/i.test(address) && URL.canParse(address)) return new URL(address);
  throw new UserError(`${variable} is not an http:// or https:// URL. Correct it, or add ${url.hostname} to NO_PROXY.`);
}
