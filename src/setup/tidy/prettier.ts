import { parse as parseJsonc } from 'jsonc-parser';
import { parseDocument } from 'yaml';
import { asArray, asRecord, isRecord } from '../../base/records.ts';
import { countOf, globCovers, lineEndOf } from './editorconfig.ts';
import { commandsRunning, findToolFiles, given, type ToolFile } from './project-tools.ts';
import type { JsonStyle } from './reflow-json.ts';

const CODE = ['js', 'ts', 'mjs', 'mts', 'cjs', 'cts'];
const CONFIG_NAMES = [
  'package.json',
  '.prettierrc',
  ...['json', 'yaml', 'yml', 'json5', 'toml', ...CODE].map((extension) => `.prettierrc.${extension}`),
  ...CODE.map((extension) => `prettier.config.${extension}`),
];

/** The settings as data. Nothing for a config that is code, which is not run here. */
function dataOf({ path, text }: ToolFile): unknown {
  if (path.endsWith('package.json')) return asRecord(parseJsonc(text)).prettier;
  if (!/(rc|\.json|\.ya?ml)$/.test(path)) return undefined;
  return (path.endsWith('.json') ? parseJsonc(text) : parseDocument(text).toJS()) ?? {};
}

function findConfig(root: string): ToolFile | undefined {
  const named = commandsRunning(root, 'prettier').flatMap((line) => /--config[ =](\S+)/.exec(line)?.[1] ?? []);
  return findToolFiles(root, [...named, ...CONFIG_NAMES]).find(
    (file) => !file.path.endsWith('package.json') || dataOf(file),
  );
}

/** The options that are plainly written in code, TOML or JSON5. */
function optionsInCode(text: string): Record<string, unknown> {
  const [shared = ''] = text.replace(/^\s*(\/\/|#).*/gm, '').split('overrides');
  const pairs = [...shared.matchAll(/(\w+)["']?\s*[:=]\s*["']?(\w+)/g)];
  return Object.fromEntries(pairs.map(([, key, value]) => [key, value]));
}

function optionsInData(config: Record<string, unknown>, configPath: string, path: string): Record<string, unknown> {
  const covers = (globs: unknown): boolean =>
    [globs].flat().some((glob) => typeof glob === 'string' && globCovers(glob, configPath, path));
  const overrides = asArray(config.overrides)
    .map(asRecord)
    .filter(({ files, excludeFiles }) => covers(files) && !covers(excludeFiles));
  return Object.assign({}, config, ...overrides.map(({ options }) => asRecord(options))) as Record<string, unknown>;
}

function optionsInFlags(root: string): Record<string, unknown> {
  const flags = commandsRunning(root, 'prettier').join(' ');
  return given({
    useTabs: flags.includes('--use-tabs') || undefined,
    tabWidth: /--tab-width[ =](\d+)/.exec(flags)?.[1],
    printWidth: /--print-width[ =](\d+)/.exec(flags)?.[1],
  });
}

/** Whether the config takes settings from somewhere that cannot be read without running it. */
export function isPrettierConfigOpaque(root: string): boolean {
  const file = findConfig(root);
  if (!file) return false;
  const data = dataOf(file);
  return data === undefined
    ? /\.\.\.|overrides|require\(|^\s*(import(?! type)|export) .*\bfrom\b/m.test(file.text)
    : !isRecord(data);
}

export function prettierStyle(root: string, path: string): Partial<JsonStyle> | undefined {
  const file = findConfig(root);
  const data = file && dataOf(file);
  const inFile = file && (isRecord(data) ? optionsInData(data, file.path, path) : data ? {} : optionsInCode(file.text));
  const options = { ...inFile, ...optionsInFlags(root) };
  if (!file && Object.keys(options).length === 0) return undefined;
  const flag = (value: unknown): boolean | undefined => (value === undefined ? undefined : String(value) === 'true');
  return given({
    useTabs: flag(options.useTabs),
    tabWidth: countOf(options.tabWidth),
    printWidth: countOf(options.printWidth),
    bracketSpacing: flag(options.bracketSpacing),
    expand: options.objectWrap === 'collapse' ? ('never' as const) : undefined,
    lineEnd: lineEndOf(options.endOfLine),
  });
}
