import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { serve } from '../../../ship/smoke/serve.ts';
import { makeFolder, scratchFolder } from '../../../support/scratch.ts';

async function pack(name, files) {
  const manifest = { name, version: '1.0.0', ...files['package.json'] };
  const folder = makeFolder({ ...files, 'package.json': manifest }, { name: 'package' });
  await folder.run('tar', ['-czf', '../packed.tgz', '-C', '..', 'package']);
  return { manifest, tarball: readFileSync(folder.path('../packed.tgz')) };
}

/** A registry of these packages, each a map of files. As npm's own, it audits at the bulk endpoint only. */
export async function serveRegistry(packages) {
  const state = { severities: {}, isDown: false };
  const packed = new Map();
  for (const [name, files] of Object.entries(packages)) packed.set(name, await pack(name, files));

  const advisoriesFor = (asked) =>
    Object.entries(state.severities)
      .filter(([name]) => asked[name]?.includes('1.0.0'))
      .map(([name, severity], index) => {
        const about = { title: `A hole in ${name}`, url: 'https://github.com/advisories/GHSA-aaaa-bbbb-cccc', cwe: [] };
        return [name, [{ id: index + 1, severity, vulnerable_versions: '<2.0.0', ...about }]];
      });

  const { url } = await serve(({ url: path, headers: sent, bytes }) => {
    const headers = { 'content-type': 'application/json' };
    if (path.includes('/security/')) {
      if (state.isDown || !path.endsWith('/bulk')) return { status: 410, headers, body: { error: 'Retired' } };
      const asked = JSON.parse(sent['content-encoding'] === 'gzip' ? gunzipSync(bytes) : bytes);
      return { headers, body: Object.fromEntries(advisoriesFor(asked)) };
    }
    const [name, file] = decodeURIComponent(path.slice(1)).split('/-/');
    if (!packed.has(name)) return { status: 404, headers, body: {} };
    const { manifest, tarball } = packed.get(name);
    if (file) return { body: tarball };
    const integrity = `sha512-${createHash('sha512').update(tarball).digest('base64')}`;
    const release = { ...manifest, dist: { integrity, tarball: `${url}/${name}/-/packed.tgz` } };
    const { version } = manifest;
    const time = { [version]: '2020-01-01T00:00:00Z' };
    return { headers, body: { name, 'dist-tags': { latest: version }, versions: { [version]: release }, time } };
  });
  // As root, Yarn would keep its cache outside HOME, and find an earlier run's packages there.
  const env = {
    npm_config_registry: url,
    pnpm_config_registry: url,
    YARN_REGISTRY: url,
    YARN_CACHE_FOLDER: scratchFolder(),
  };
  return Object.assign(state, { url, env });
}
