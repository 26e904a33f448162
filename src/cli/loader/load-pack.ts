// Node's own `require` can take no compiled code, so the bundler's CommonJS chunks ("packs") are run from here.
import { isAscii } from 'node:buffer';
import { readFileSync } from 'node:fs';
import { Script } from 'node:vm';
import { cacheKeyOf, readCodeCache, writeCodeCache, type CacheKey } from './code-cache.ts';

interface Module {
  exports: object;
}

type ModuleBody = (exports: object, require: typeof loadPack, module: Module, dirname: string) => void;

interface Pack extends Module {
  key?: CacheKey;
  script: Script;
  cachedRoutes: string[];
}

const MAX_ROUTES = 64;
/** A smaller pack compiles sooner than its cache is read. */
const LEAST_CACHED_BYTES = 2000;
let shelf = '';
const packs = new Map<string, Pack>();

/** Calls of one kind get caches of their own, so that they do not pay to load what only others run. */
export function useCachesOf(kind: string): void {
  shelf = `${kind}-`;
}

function compile(name: string): Pack {
  const filename = `${__dirname}/${name}`;
  const bytes = readFileSync(filename);
  // Decoding UTF-8 takes several times as long as copying.
  const source = bytes.toString(isAscii(bytes) ? 'latin1' : 'utf8');
  const key = source.length < LEAST_CACHED_BYTES ? undefined : cacheKeyOf(filename, shelf + name);
  const cache = key && readCodeCache(key);
  const script = new Script(source, { filename, cachedData: cache?.data });
  return { key, script, cachedRoutes: cache && !script.cachedDataRejected ? cache.routes : [], exports: {} };
}

/** `require` for bundled code: a relative path is one of its own packs, and any other name is built into Node. */
export function loadPack(id: string): unknown {
  // eslint-disable-next-line @typescript-eslint/no-require-imports
  if (!id.startsWith('./')) return require(id);
  const loaded = packs.get(id);
  if (loaded) return loaded.exports;
  const pack = compile(id.slice('./'.length));
  packs.set(id, pack);
  try {
    (pack.script.runInThisContext() as ModuleBody)(pack.exports, loadPack, pack, __dirname);
  } catch (error) {
    packs.delete(id);
    throw error;
  }
  return pack.exports;
}

/** Adds what this run compiled to the caches, if it took a route that they do not cover yet. */
export function saveCodeCaches(kindOfCall: string): void {
  const route = `${kindOfCall}/${packs.size}`;
  for (const { key, script, cachedRoutes } of packs.values()) {
    if (!key || cachedRoutes.includes(route) || cachedRoutes.length >= MAX_ROUTES) continue;
    writeCodeCache(key, { data: script.createCachedData(), routes: [...cachedRoutes, route] });
  }
}
