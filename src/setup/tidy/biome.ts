// Biome has no comment that spares a whole JSON file, so its config gets an override.
import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { asArray, asRecord } from '../../base/records.ts';
import { RUNTIME_FOLDER } from '../../project/paths.ts';
import type { Draft } from '../draft.ts';
import { addReversibly, takeBack } from '../reversible-json.ts';
import { biomeRewritesJson, biomeVersion, dependsOnBiome, findBiomeConfig, usesBiome } from './biome-config.ts';
import { layOutFile, untidySettings } from './lay-out.ts';
import { newSettings, ownDocuments, ownPlugins, seenFrom, stillThere } from './own-files.ts';
import { BIOME_SHIELD } from './shield.ts';

const RUNTIME_GLOB = `${RUNTIME_FOLDER}/**`;
const OFF = { enabled: false };

/** hookctl's entry in `overrides`, which it knows by the runtime's glob, with the other files that it names. */
function findOverride(draft: Draft, path: string): { index: number; names: string[] } | undefined {
  const lists = asArray(asRecord(parse(draft.read(path) ?? '')).overrides).map((override) => {
    const { include, includes } = asRecord(override);
    return asArray(includes ?? include).map((glob) => seenFrom(draft.root, draft, join(dirname(path), String(glob))));
  });
  const index = lists.findIndex(([first]) => first === RUNTIME_GLOB);
  return index < 0 ? undefined : { index, names: lists[index]?.slice(1) ?? [] };
}

/** Its keys are sorted, as a project may have Biome demand. */
function overrideFor(draft: Draft, path: string, names: string[]): object {
  const globs = [RUNTIME_GLOB, ...names].map((name) => seenFrom(dirname(path), draft, name));
  return biomeVersion(draft.root) === 1
    ? { formatter: OFF, include: globs, linter: OFF, organizeImports: OFF }
    : { assist: OFF, formatter: OFF, includes: globs, linter: OFF };
}

export function planBiome(draft: Draft): void {
  const { root } = draft;
  if (!usesBiome(root)) return;
  const path = findBiomeConfig(root)?.path ?? join(root, 'biome.json');
  const name = seenFrom(root, draft, path);
  const found = findOverride(draft, path);
  const rewritesJson = biomeRewritesJson(root);
  const wanted = [
    ...(found?.names ?? []),
    ...ownDocuments(draft),
    ...ownPlugins(draft),
    ...untidySettings(draft),
    ...(rewritesJson ? newSettings(draft) : []),
  ];
  const names = stillThere(draft, wanted);
  if (found?.names.join() === names.join()) return;
  const override = overrideFor(draft, path, names);
  if (found) return draft.setJson(path, ['overrides', found.index], override);
  addReversibly(draft, name, ['overrides', -1], override, { keepsSorted: rewritesJson });
  if (biomeVersion(root)) return;
  draft.notes.push(
    `The entry in ${name} is for Biome 2. For Biome 1, change its "includes" to "include", and "assist" to "organizeImports".`,
  );
}

/** Biome 1 reads only JSON of these. */
function needsOverride(draft: Draft, name: string): boolean {
  return name.endsWith('.json') || (biomeVersion(draft.root) !== 1 && !draft.read(name)?.startsWith(BIOME_SHIELD));
}

/** The override stays for the files that are kept and cannot do without it. */
export function planBiomeRemoval(draft: Draft): void {
  const path = findBiomeConfig(draft.root)?.path;
  const found = path && findOverride(draft, path);
  if (!path || !found) return;
  const kept = stillThere(draft, found.names).filter((name) => needsOverride(draft, name));
  if (kept.length > 0) {
    if (kept.length === found.names.length) return;
    draft.setJson(path, ['overrides', found.index], overrideFor(draft, path, kept));
    return layOutFile(draft, path);
  }
  takeBack(draft, seenFrom(draft.root, draft, path), ['overrides', found.index]);
  // An earlier `uninstall` took the record of what was there. hookctl makes the file only beside the package.
  if (draft.read(path) === undefined && !dependsOnBiome(draft.root)) draft.write(path, '{}\n');
}
