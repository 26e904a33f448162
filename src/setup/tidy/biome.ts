import { dirname, join, relative } from 'node:path';
import { parse } from 'jsonc-parser';
import { asArray, asRecord, asString } from '../../base/records.ts';
import { readPackageJson } from '../../project/package-json.ts';
import { RUNTIME_FOLDER } from '../../project/paths.ts';
import type { Draft } from '../draft.ts';
import { addReversibly, takeBack } from '../reversible-json.ts';
import { countOf, globCovers, lineEndOf } from './editorconfig.ts';
import { findToolFiles, foldersOf, given, usesPackage, type ToolFile } from './project-tools.ts';
import type { JsonStyle } from './reflow-json.ts';

const PACKAGE = '@biomejs/biome';
const RUNTIME_GLOB = `${RUNTIME_FOLDER}/**`;
const OFF = { enabled: false };

const slashed = (path: string): string => path.replaceAll('\\', '/');
const findConfig = (root: string): ToolFile | undefined => findToolFiles(root, ['biome.json', 'biome.jsonc'])[0];

function isVersion1(root: string, configText: string): boolean {
  const manifests = foldersOf(root).map((folder) => readPackageJson(folder) ?? {});
  const versions = [
    ...foldersOf(root).map((folder) => readPackageJson(join(folder, 'node_modules', PACKAGE))?.version),
    ...manifests.map((each) => ({ ...asRecord(each.dependencies), ...asRecord(each.devDependencies) })[PACKAGE]),
    asRecord(parse(configText)).$schema,
  ];
  const major = versions
    .map((version) => /(?:^[\^~=v]?|\/)(\d+)(?:\.|$)/.exec(asString(version) ?? '')?.[1])
    .find(Boolean);
  return major ? major === '1' : /"(ignore|include)"\s*:\s*\[|"organizeImports"\s*:\s*\{\s*"enabled"/.test(configText);
}

/** The config, after those that it extends and that are files of the project or of an installed package. */
function layersOf(root: string, { path, text }: ToolFile): Record<string, unknown>[] {
  const config = asRecord(parse(text));
  const names = asArray(config.extends).flatMap((name) => asString(name) ?? []);
  const places = (name: string): string[] => [
    name,
    ...['', '.json', '.jsonc', '/biome.json', '/biome.jsonc'].map((end) => `node_modules/${name}${end}`),
  ];
  const bases = names.flatMap((name) => findToolFiles(dirname(path), places(name)).slice(0, 1));
  const outer = config.extends === '//' ? findToolFiles(root, ['biome.json', 'biome.jsonc']).slice(-1) : [];
  return [...[...outer, ...bases].map((base) => asRecord(parse(base.text))), config];
}

/** Nothing where Biome does not format the project's JSON. */
export function biomeStyle(
  root: string,
  path: string,
): (Partial<JsonStyle> & { readsEditorconfig: boolean }) | undefined {
  const file = findConfig(root);
  if (!file && !usesPackage(root, PACKAGE)) return undefined;
  const layers = file ? layersOf(root, file) : [];
  const covers = ({ include, includes }: Record<string, unknown>): boolean => {
    const globs = asArray(includes ?? include).map(String);
    const last = globs.findLast((glob) => globCovers(glob.replace(/^!+/, ''), file?.path ?? '', path));
    return last !== undefined && !last.startsWith('!');
  };
  const overrides = layers.flatMap((layer) => asArray(layer.overrides).map(asRecord).filter(covers));
  const sections = [layers, overrides].flatMap((each) => [...each, ...each.map(({ json }) => asRecord(json))]);
  const options = Object.assign({}, ...sections.map(({ formatter }) => asRecord(formatter))) as Record<string, unknown>;
  if (options.enabled === false) return undefined;
  const style = given({
    useTabs: options.indentStyle === undefined ? undefined : options.indentStyle === 'tab',
    tabWidth: countOf(options.indentWidth ?? options.indentSize),
    printWidth: countOf(options.lineWidth),
    bracketSpacing: options.bracketSpacing === false ? false : undefined,
    expand: (['always', 'never'] as const).find((value) => value === options.expand),
    lineEnd: lineEndOf(options.lineEnding),
  });
  return { ...style, readsEditorconfig: options.useEditorconfig === true };
}

/** hookctl's entry in `overrides`, which it knows by the runtime's glob, with the other files that it names. */
function findOverride(draft: Draft, path: string): { index: number; names: string[] } | undefined {
  const lists = asArray(asRecord(parse(draft.read(path) ?? '')).overrides).map((override) => {
    const { include, includes } = asRecord(override);
    return asArray(includes ?? include).map((glob) => slashed(relative(draft.root, join(dirname(path), String(glob)))));
  });
  const index = lists.findIndex(([first]) => first === RUNTIME_GLOB);
  return index < 0 ? undefined : { index, names: lists[index]?.slice(1) ?? [] };
}

/** Biome has no comment that spares a whole file, so its config gets an override. `pick` adds to the files in it. */
export function planBiome(draft: Draft, pick: (present: string[]) => string[]): void {
  const { root } = draft;
  const file = findConfig(root);
  if (!file && !usesPackage(root, PACKAGE)) return;
  const path = file?.path ?? join(root, 'biome.json');
  const found = findOverride(draft, path);
  const names = pick(found?.names ?? []);
  if (found?.names.join() === names.join()) return;
  const globs = [RUNTIME_GLOB, ...names].map((name) => slashed(relative(dirname(path), join(root, name))));
  const override = isVersion1(root, file?.text ?? '')
    ? { include: globs, formatter: OFF, linter: OFF, organizeImports: OFF }
    : { includes: globs, formatter: OFF, linter: OFF, assist: OFF };
  if (found) draft.setJson(path, ['overrides', found.index], override);
  else addReversibly(draft, relative(root, path), ['overrides', -1], override);
}

export function planBiomeRemoval(draft: Draft): void {
  const path = findConfig(draft.root)?.path;
  const found = path && findOverride(draft, path);
  if (path && found) takeBack(draft, relative(draft.root, path), ['overrides', found.index]);
}
