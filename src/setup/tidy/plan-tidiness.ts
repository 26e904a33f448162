// Keeps the project's formatter, linter and site builder as green as they were.
import { CONFIG_FILE, RUNTIME_FOLDER } from '../../project/paths.ts';
import type { Draft } from '../draft.ts';
import type { InitContext } from '../init-context.ts';
import { planBiome, planBiomeRemoval } from './biome.ts';
import { linesInBlock, literalPattern, pathInPattern, planIgnoreBlock } from './ignore-block.ts';
import { layOut, restoreLayout } from './lay-out.ts';
import { isPrettierConfigOpaque } from './prettier.ts';
import { commandsRunning, findToolFiles, usesPackage } from './project-tools.ts';
import { wasWrittenByHookctl } from '../seal.ts';

const NESTED_PRETTIER_CONFIG = `${RUNTIME_FOLDER}/.prettierrc`;
/** JSON is formatted even without the pragma, hence the parser. */
const FORMAT_NOTHING = '# Keeps Prettier from these generated files.\nrequirePragma: true\nparser: yaml\n';
const ELEVENTY_CONFIGS = ['.eleventy.js', ...['js', 'cjs', 'mjs', 'ts'].map((end) => `eleventy.config.${end}`)];
const ESLINT_CONFIGS = ['js', 'cjs', 'mjs', 'ts', 'mts'].map((end) => `eslint.config.${end}`);

function planPrettier(draft: Draft): void {
  if (draft.read(NESTED_PRETTIER_CONFIG) === undefined) draft.write(NESTED_PRETTIER_CONFIG, FORMAT_NOTHING);
  const skipsNested = commandsRunning(draft.root, 'prettier').some((line) => /--(no-)?config(?![\w-])/.test(line));
  planIgnoreBlock(draft, '.prettierignore', [
    ...(skipsNested ? [`/${RUNTIME_FOLDER}/`] : []),
    ...(isPrettierConfigOpaque(draft.root) ? [`/${CONFIG_FILE}`] : []),
  ]);
}

/** The prose and workflows that hookctl wrote. A guide that the team had before is theirs, and may be a page. */
function ownDocuments(draft: Draft, present: string[]): string[] {
  const isOwn = (name: string): boolean =>
    /\.(md|ya?ml)$/.test(name) && (draft.isNew(name) || wasWrittenByHookctl(draft.read(name) ?? ''));
  const names = new Set([...present, ...draft.names().filter(isOwn)]);
  return [...names].filter((name) => draft.read(name) !== undefined);
}

function planEleventy(draft: Draft): void {
  const { root } = draft;
  const isUsed =
    usesPackage(root, '@11ty/eleventy') ||
    commandsRunning(root, 'eleventy').length + findToolFiles(root, [...ELEVENTY_CONFIGS, '.eleventyignore']).length > 0;
  if (!isUsed) return;
  const pages = ownDocuments(draft, linesInBlock(draft.read('.eleventyignore')).map(pathInPattern));
  planIgnoreBlock(draft, '.eleventyignore', pages.filter((name) => name.endsWith('.md')).map(literalPattern));
}

/** The entry switches every rule off, but linting with types fails on a file before it reads that. */
function adviseOnEslint(draft: Draft): void {
  const [config] = findToolFiles(draft.root, ESLINT_CONFIGS);
  if (!config || !draft.isNew(CONFIG_FILE) || config.text.includes('.claude')) return;
  if (!/\bproject(Service)?\s*:/.test(config.text)) return;
  draft.nextSteps.push(
    `If ESLint cannot parse hookctl's runtime, add to its config:\n{ ignores: ['**/${RUNTIME_FOLDER}/'] }`,
  );
}

export function planTidiness({ draft }: InitContext): void {
  planPrettier(draft);
  planBiome(draft, (present) => ownDocuments(draft, present));
  planEleventy(draft);
  adviseOnEslint(draft);
  layOut(draft);
}

export function planTidinessRemoval(draft: Draft, guide: string): void {
  if (draft.read(guide) !== undefined && linesInBlock(draft.read('.eleventyignore')).includes(literalPattern(guide))) {
    draft.nextSteps.push(`Eleventy may now publish ${guide}. Remove it, or name it in .eleventyignore.`);
  }
  draft.remove(NESTED_PRETTIER_CONFIG);
  for (const name of ['.prettierignore', '.eleventyignore']) planIgnoreBlock(draft, name, []);
  planBiomeRemoval(draft);
  restoreLayout(draft);
}
