import { format } from 'prettier';
import { expect, test } from 'vitest';
import { Draft } from '../../src/setup/draft.ts';
import { planEslint } from '../../src/setup/tidy/eslint.ts';
import { makeFolder } from '../support/scratch.ts';

const CONFIG = 'eslint.config.ts';
const ENTRY = '.claude/hookctl/hookctl.cjs';
const LONG = "{ files: ['**/*.{js,jsx}'], languageOptions: { parserOptions: { projectService: true } } }";
const STYLES = [{}, { useTabs: true, singleQuote: true, bracketSpacing: false, printWidth: 50, endOfLine: 'crlf' }];

async function plan(config, style = {}) {
  const draft = new Draft(makeFolder({ [CONFIG]: config, '.prettierrc': style }).root);
  for (const name of [ENTRY, '.claude/hookctl.json']) draft.write(name, '{}');
  await planEslint(draft);
  return draft;
}

/** The list that a config exports, with stand-ins for what it imports. */
function run(config) {
  const body = config.replace('export default', 'module.exports =').replace(/ satisfies \w+/, '');
  const [module, flat] = [{}, (...entries) => entries.flat()];
  new Function('module', 'defineConfig', 'ts', 'base', body)(module, flat, { config: flat }, [{ name: 'base' }]);
  return module.exports;
}

test.each([
  `export default [...base, ${LONG}]`,
  `export default [...base, { name: 'short' }]`,
  `module.exports = [\n// Ours\n${LONG}]`,
  `export default defineConfig([${LONG}, ${LONG}])`,
  `export default ts.config(${LONG})`,
  `const list = [base[0], ${LONG}] satisfies List; export default defineConfig(list)`,
])('%s gets the entry once, as Prettier would write it, and is given back', async (source) => {
  for (const style of STYLES) {
    const tidy = (text) => format(text, { ...style, filepath: CONFIG });
    const before = await tidy(source);
    const draft = await plan(before, style);
    await planEslint(draft);
    const after = draft.read(CONFIG);
    expect(run(after)).toEqual([{ ignores: ['.claude/hookctl/'] }, ...run(before)]);
    expect(await tidy(after)).toBe(after);
    draft.remove(ENTRY);
    await planEslint(draft);
    expect(draft.read(CONFIG)).toBe(before);
  }
});

test.each([
  ["export default [{ ignores: ['.claude/**'] }];", 0],
  ["export default [{ ignores: ['**/.claude/hookctl/'] }];", 0],
  ['export default preset({ vue: true });', 0],
  [`export default preset(${LONG});`, 1],
  ['export default [', 0],
])('%s is left as it is', async (config, advice) => {
  const draft = await plan(config);
  expect([draft.read(CONFIG), draft.nextSteps.length]).toEqual([config, advice]);
});
