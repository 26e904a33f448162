// esbuild splits code only as ES modules, which start slowly and cannot use V8's code cache. This groups its
// chunks into a few plain scripts ("packs"), so that a hook reads little and no code is shipped twice.
// Their names do not end in .js, which keeps users' linters and formatters from spending seconds on them.
import { transform } from 'esbuild';
import { basename } from 'node:path';
import { linkChunk } from './link-chunk.js';

/** The areas that are loaded together. `hook` also holds all that every hook loads, and `cli` all the rest. */
const PACKS = {
  hook: ['health'],
  shell: ['shell', 'unbash'],
  copy: ['copy', 'guide', 'voice'],
  babel: ['babel'],
  markup: ['lezer', 'htmlparser2', 'entities'],
  execa: ['execa'],
  watch: ['ship', 'octokit', 'simple-git', 'bottleneck'],
};
/** A chunk this small is not worth reading another file for. */
const TINY_BYTES = 4000;

/** `src/ship/x.ts` gives `ship`, `src/policies/tdd/x.ts` gives `tdd`, and a dependency gives its name or scope. */
function areaOf(input) {
  return (input.match(/.*node_modules\/@?([^/]+)/) ?? input.match(/^src\/(?:policies\/|readers\/)?([^/]+)\//))?.[1];
}

function largestArea(chunk) {
  const bytes = new Map();
  for (const [input, { bytesInOutput }] of Object.entries(chunk.inputs)) {
    bytes.set(areaOf(input), (bytes.get(areaOf(input)) ?? 0) + bytesInOutput);
  }
  return [...bytes].sort((a, b) => b[1] - a[1])[0]?.[0] ?? areaOf(chunk.entryPoint ?? '');
}

/** The chunks that `path` leads to through imports of the given kinds. */
function reachable(chunks, path, kinds, seen = new Set()) {
  if (seen.has(path) || !chunks[path]) return seen;
  seen.add(path);
  for (const next of chunks[path].imports) if (kinds.includes(next.kind)) reachable(chunks, next.path, kinds, seen);
  return seen;
}

/** V8 stores ASCII source at one byte a character, and esbuild leaves regular expressions unescaped. */
function toAscii(code) {
  return code.replace(/[\x80-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** Gives each pack's code, and the layout that the loader needs: each chunk's pack, and the entries' numbers. */
export async function packChunks({ metafile, outputFiles }, entries) {
  const chunks = metafile.outputs;
  const paths = Object.keys(chunks);
  const chunkOf = (entry) => paths.find((path) => chunks[path].entryPoint === entry);
  const pathOf = (name) => paths.find((path) => basename(path) === basename(name));
  const everyHook = reachable(chunks, chunkOf(entries.hook), ['import-statement']);
  const someHooks = reachable(chunks, chunkOf(entries.hook), ['import-statement', 'dynamic-import']);

  function packOf(path) {
    if (everyHook.has(path)) return 'hook';
    const own = Object.keys(PACKS).find((name) => PACKS[name].includes(largestArea(chunks[path])));
    if (!someHooks.has(path)) return own === 'watch' ? own : 'cli';
    return own ?? (chunks[path].bytes < TINY_BYTES ? 'hook' : 'policies');
  }

  const members = {};
  for (const file of outputFiles) {
    const path = pathOf(file.path);
    const resolve = (specifier) => (specifier.startsWith('.') ? paths.indexOf(pathOf(specifier)) : specifier);
    // Only what is imported with `import()` is looked up by name.
    const keyOf = (specifier, name) => {
      const chunk = chunks[specifier === undefined ? path : specifier.startsWith('.') && pathOf(specifier)];
      return chunk && !chunk.entryPoint ? chunk.exports.indexOf(name) : name;
    };
    (members[packOf(path)] ??= []).push(`${paths.indexOf(path)}: ${linkChunk(file.text, { resolve, keyOf })}`);
  }

  const packs = {};
  for (const [name, functions] of Object.entries(members)) {
    const { code } = await transform(`pack = {${functions}}`, { minify: true, target: 'node20' });
    if (!code.startsWith('pack=')) throw new Error(`The ${name} pack needs helpers that it cannot hold.`);
    packs[name] = `"use strict";\n(${toAscii(code.slice('pack='.length).replace(/;\n$/, ''))});\n`;
  }
  const numbers = Object.entries(entries).map(([name, source]) => [name, paths.indexOf(chunkOf(source))]);
  return { packs, layout: { packOf: paths.map(packOf), ...Object.fromEntries(numbers) } };
}
