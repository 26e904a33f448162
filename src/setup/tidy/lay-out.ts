import { readText } from '../../base/encoding.ts';
import { join } from 'node:path';
import { SETTINGS_FILE } from '../../agents/claude/files.ts';
import { CONFIG_FILE, DOOR_FILE, ENTRY_FILE, RUNTIME_FOLDER } from '../../project/paths.ts';
import type { Draft, FileStep } from '../draft.ts';
import { noteOpened, wasOpened } from '../reversible-json.ts';
import { biomeStyle } from './biome-config.ts';
import { editorconfigStyle } from './editorconfig.ts';
import { isPrettierConfigOpaque, prettierStyle } from './prettier.ts';
import { commandsRunning } from './project-tools.ts';
import { openedContainers, reflowJson, type JsonStyle } from './reflow-json.ts';

const DEFAULTS: JsonStyle = {
  useTabs: false,
  tabWidth: 2,
  printWidth: 80,
  bracketSpacing: true,
  expand: 'auto',
  lineEnd: '\n',
};

/** Where the settings cannot be read, package.json shows what they are. */
function observedStyle(root: string): Partial<JsonStyle> {
  const indent = /^[ \t]+(?=")/m.exec(readText(join(root, 'package.json')) ?? '')?.[0];
  if (!indent) return {};
  return indent.startsWith('\t') ? { useTabs: true } : { tabWidth: indent.length };
}

/** A project may have Biome for its linter alone, and never have switched its formatter off. */
function onlyPrettierFormats(root: string): boolean {
  const biomeFormats = commandsRunning(root, 'biome').some((line) => /\bbiome\S* (check|ci|format)\b/.test(line));
  return !biomeFormats && commandsRunning(root, 'prettier').length > 0 && commandsRunning(root, 'biome').length > 0;
}

export function styleFor(root: string, path: string): JsonStyle {
  const biome = onlyPrettierFormats(root) ? undefined : biomeStyle(root, path);
  const editorconfig = editorconfigStyle(root, path);
  if (biome) return { ...DEFAULTS, useTabs: true, ...(biome.readsEditorconfig && editorconfig), ...biome };
  const prettier = prettierStyle(root, path);
  const isKnown = prettier && !isPrettierConfigOpaque(root);
  return { ...DEFAULTS, ...(!isKnown && observedStyle(root)), ...editorconfig, ...prettier };
}

function writtenFiles(draft: Draft): (FileStep & { after: string })[] {
  const files = draft.toPlan().steps.filter((step) => step.kind === 'file');
  return files.flatMap(({ after, ...step }) =>
    after === undefined || step.name.startsWith(`${RUNTIME_FOLDER}/`) ? [] : [{ ...step, after }],
  );
}

/** The style of a file that is there, or nothing if no formatter has been keeping it. */
function keptStyle(root: string, path: string, text: string): JsonStyle | undefined {
  const style = { ...styleFor(root, path), lineEnd: text.includes('\r\n') ? '\r\n' : '\n' };
  return [style, { ...style, hasTrailingCommas: true }].find((each) => reflowJson(text, each) === text);
}

/** The settings that the first release wrote with no regard to the formatter, while this plan upgrades from it. */
export function untidySettings(draft: Draft): string[] {
  if (draft.isNew(ENTRY_FILE) || !draft.isNew(DOOR_FILE)) return [];
  return [CONFIG_FILE, SETTINGS_FILE].filter((name) => {
    const path = join(draft.root, name);
    return !keptStyle(draft.root, path, readText(path) ?? '');
  });
}

const isJson = (name: string): boolean => /\.jsonc?$/.test(name);

/** Lays out each new file as the project's formatter would, and each changed JSON file that was so laid out. */
export function layOut(draft: Draft): void {
  for (const { name, path, before, after } of writtenFiles(draft)) {
    if (before === undefined && /\.(js|jsonc?|md|ya?ml)$/.test(name)) {
      const style = styleFor(draft.root, path);
      const expand = name === 'package.json' ? 'always' : style.expand;
      const text = isJson(name) ? reflowJson(after, { ...style, expand }) : after;
      draft.write(name, text.replace(/\r?\n/g, style.lineEnd));
    } else if (before !== undefined && isJson(name)) {
      const style = keptStyle(draft.root, path, before);
      if (!style) continue;
      const text = reflowJson(after, style);
      draft.write(name, text);
      if (name !== CONFIG_FILE) noteOpened(draft, name, openedContainers(before, text));
    }
  }
}

/** Keeps one changed JSON file in the style that it had. */
export function layOutFile(draft: Draft, path: string): void {
  const style = keptStyle(draft.root, path, readText(path) ?? '');
  if (style) draft.write(path, reflowJson(draft.read(path) ?? '', style));
}

/** Closes again what only hookctl's members had spread over several lines. */
export function restoreLayout(draft: Draft): void {
  for (const { name, path, before = '', after } of writtenFiles(draft)) {
    const shouldClose = wasOpened(draft, name);
    const style = shouldClose && keptStyle(draft.root, path, before);
    if (style) draft.write(name, reflowJson(after, style, shouldClose));
  }
}
