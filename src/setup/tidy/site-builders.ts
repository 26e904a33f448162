// Site builders that make a page of each Markdown file in the project's folder.
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { RUNTIME_FOLDER } from '../../project/paths.ts';
import type { Draft } from '../draft.ts';
import { linesInBlock, literalPattern, pathInPattern, planIgnoreBlock } from './ignore-block.ts';
import { hasRuntime, ownDocuments, stillThere } from './own-files.ts';
import { commandsRunning, findToolFiles, usesPackage } from './project-tools.ts';

const ELEVENTY_IGNORE = '.eleventyignore';
const ELEVENTY_CONFIGS = ['.eleventy.js', ...['js', 'cjs', 'mjs', 'ts'].map((end) => `eleventy.config.${end}`)];
const RUNTIME_LINE = `${RUNTIME_FOLDER}/**`;
/** A site that GitHub Pages builds needs no config. */
const JEKYLL_SIGNS = ['_config.yml', '_config.yaml', '_config.toml', '_layouts', '_posts', 'CNAME'];

/** Jekyll passes over dot folders, so only the guide needs this. */
export function guideFrontMatter(root: string): string {
  const has = (name: string): boolean => existsSync(join(root, name));
  return JEKYLL_SIGNS.some(has) && !has('.nojekyll') ? '---\npublished: false\n---\n\n' : '';
}

/** VitePress has neither an ignore file nor a key for a page. */
export function adviseOnVitePress(draft: Draft, guide: string): void {
  const names = ['js', 'mjs', 'ts', 'mts'].map((end) => `.vitepress/config.${end}`);
  const config = names.find((name) => existsSync(join(draft.root, name)));
  if (!config || !draft.isNew(guide) || draft.read(config)?.includes('srcDir')) return;
  draft.nextSteps.push(`VitePress would publish ${guide}. Add that name to srcExclude in ${config}.`);
}

/** A file's line stays for as long as the file does. */
export function planEleventy(draft: Draft): void {
  const { root } = draft;
  const isUsed =
    usesPackage(root, '@11ty/eleventy') ||
    commandsRunning(root, 'eleventy').length + findToolFiles(root, [...ELEVENTY_CONFIGS, ELEVENTY_IGNORE]).length > 0;
  if (!isUsed) return;
  const present = linesInBlock(draft.read(ELEVENTY_IGNORE)).map(pathInPattern);
  const names = [...present, ...(hasRuntime(draft) ? ownDocuments(draft) : [])].filter((name) => name.endsWith('.md'));
  // A site may copy every .txt or .json file that it finds.
  const runtime = hasRuntime(draft) ? [RUNTIME_LINE] : [];
  planIgnoreBlock(draft, ELEVENTY_IGNORE, [...runtime, ...stillThere(draft, names).map(literalPattern)]);
}
