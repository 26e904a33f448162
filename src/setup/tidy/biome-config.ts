import { dirname, join } from 'node:path';
import { parse } from 'jsonc-parser';
import { asArray, asRecord, asString } from '../../base/records.ts';
import { readPackageJson } from '../../project/package-json.ts';
import { countOf, globCovers, lineEndOf } from './editorconfig.ts';
import { findToolFiles, foldersOf, given, usesPackage, type ToolFile } from './project-tools.ts';
import type { JsonStyle } from './reflow-json.ts';

const PACKAGE = '@biomejs/biome';
const CONFIGS = ['biome.json', 'biome.jsonc', '.biome.json', '.biome.jsonc'];
/** Where a version is pinned when package.json does not say. */
const PINS = [
  'pnpm-workspace.yaml',
  '.pre-commit-config.yaml',
  'mise.toml',
  '.mise.toml',
  '.tool-versions',
  'Makefile',
];
const PINNED = /\bbiome["']?[ =:@]+["'^~v]*(\d+)\./;

export const findBiomeConfig = (root: string): ToolFile | undefined => findToolFiles(root, CONFIGS)[0];
export const dependsOnBiome = (root: string): boolean => usesPackage(root, PACKAGE);
export const usesBiome = (root: string): boolean => !!findBiomeConfig(root) || dependsOnBiome(root);

function statedMajor(root: string, configText: string): string | undefined {
  const manifests = foldersOf(root).map((folder) => readPackageJson(folder) ?? {});
  const versions = [
    ...foldersOf(root).map((folder) => readPackageJson(join(folder, 'node_modules', PACKAGE))?.version),
    ...manifests.map((each) => ({ ...asRecord(each.dependencies), ...asRecord(each.devDependencies) })[PACKAGE]),
    asRecord(parse(configText)).$schema,
    ...findToolFiles(root, ['package.json', ...PINS]).map(({ text }) => PINNED.exec(text)?.[1]),
  ];
  return versions.map((version) => /(?:^[\^~=v]?|\/)(\d+)(?:\.|$)/.exec(asString(version) ?? '')?.[1]).find(Boolean);
}

/** Each version refuses the other's keys. Nothing if the project does not show which it runs. */
export function biomeVersion(root: string): 1 | 2 | undefined {
  const text = findBiomeConfig(root)?.text ?? '';
  const major = statedMajor(root, text);
  if (major) return major === '1' ? 1 : 2;
  if (/"(ignore|include)"\s*:\s*\[|"organizeImports"\s*:\s*\{\s*"enabled"/.test(text)) return 1;
  return /"(includes|assist|root|domains)"\s*:/.test(text) ? 2 : undefined;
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
  const outer = config.extends === '//' ? findToolFiles(root, CONFIGS).slice(-1) : [];
  return [...[...outer, ...bases].map((base) => asRecord(parse(base.text))), config];
}

/** Nothing where Biome does not format the project's JSON. */
export function biomeStyle(
  root: string,
  path: string,
): (Partial<JsonStyle> & { readsEditorconfig: boolean }) | undefined {
  if (!usesBiome(root)) return undefined;
  const file = findBiomeConfig(root);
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

/** Whether Biome wants more of JSON than a layout: sorted keys, or trailing commas. */
export function biomeRewritesJson(root: string): boolean {
  const file = findBiomeConfig(root);
  return (file ? layersOf(root, file) : []).some(
    (layer) =>
      /"useSortedKeys":(?!"off")/.test(JSON.stringify(layer)) ||
      asRecord(asRecord(layer.json).formatter).trailingCommas === 'all',
  );
}
