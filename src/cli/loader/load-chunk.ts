import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { cacheKeyOf, readCodeCache, writeCodeCache, type CacheKey } from './code-cache.ts';

/** Returns its exports. */
type Chunk = (require: typeof loadChunk, dirname: string) => object;

interface Pack {
  key: CacheKey;
  script: Script;
  chunks: Record<number, Chunk>;
  cachedRoutes: string[];
}

const MAX_ROUTES = 64;
const packs = new Map<string, Pack>();
const modules = new Map<number, object>();

function loadPack(name: string): Pack {
  const filename = `${__dirname}/${name}.pack`;
  // Gates have caches of their own, so that they do not pay to load what only other commands run.
  const key = cacheKeyOf(filename, process.argv[2] === 'gate' ? `gate-${name}` : name);
  const cache = readCodeCache(key);
  const script = new Script(readFileSync(filename, 'latin1'), { filename, cachedData: cache?.data });
  const cachedRoutes = cache && !script.cachedDataRejected ? cache.routes : [];
  const pack = { key, script, cachedRoutes, chunks: script.runInThisContext() as Pack['chunks'] };
  packs.set(name, pack);
  return pack;
}

/** `require` for bundled code: a number is one of its own chunks, and a name is built into Node. */
export function loadChunk(id: number | string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (typeof id === 'string') return require(id);
  if (!modules.has(id)) {
    const name = LAYOUT.packOf[id] ?? '';
    const chunk = (packs.get(name) ?? loadPack(name)).chunks[id];
    if (!chunk) throw new Error('its files are from different versions');
    modules.set(id, chunk(loadChunk, __dirname));
  }
  return modules.get(id);
}

/** Adds what this run compiled to the caches, if it took a route that they do not cover yet. */
export function saveCodeCaches(kindOfCall: string): void {
  const route = `${kindOfCall}/${modules.size}`;
  for (const { key, script, cachedRoutes } of packs.values()) {
    if (cachedRoutes.includes(route) || cachedRoutes.length >= MAX_ROUTES) continue;
    writeCodeCache(key, { data: script.createCachedData(), routes: [...cachedRoutes, route] });
  }
}
