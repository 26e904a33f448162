import { extname } from 'node:path';
import pythonTree from '../../../../templates/probes/python-tree.py?raw';
import { languageOf, type Language } from '../source-files.ts';
import { isHarmlessByBraces } from './brace-tree.ts';
import { isPruning } from './is-pruning.ts';
import { splitRust } from './rust-tests.ts';
import { tokensOf, type Token } from './tokens.ts';

/** The file after the edit and before it, as trees that hold only what runs. Nothing if either cannot be parsed. */
type Trees = unknown[] | undefined;

const PARSE_SECONDS = 5;
const SCRIPT_BLOCK = /<script\b[^>]*>([^]*?)<\/script>/g;
const NOT_MARKUP = /<(script|style)\b[^]*?<\/\1>|<!--[^]*?-->/g;

async function scriptTrees(texts: string[], extension: string): Promise<Trees> {
  const { scriptTree } = await import('./script-tree.ts');
  function componentTree(text: string): unknown {
    const scripts = [...text.matchAll(SCRIPT_BLOCK)].map(([, script]) => script);
    // The markup may use any import, so none is taken for a type's.
    const tree = scriptTree(scripts.join('\n'), '.js');
    return (
      tree && [
        tree,
        text
          .replace(NOT_MARKUP, '')
          .replace(/\s+/g, ' ')
          .match(/<[^>]*>|[^<\s]+/g) ?? [],
      ]
    );
  }
  const trees = texts.map((text) => (/vue|svelte/.test(extension) ? componentTree(text) : scriptTree(text, extension)));
  return trees.includes(undefined) ? undefined : trees;
}

/** Python's own parser reads them, and runs none of the project's code. */
async function pythonTrees(texts: string[], root: string): Promise<Trees> {
  const [{ runProgram }, { pythonOf }] = await Promise.all([
    import('../../../base/run-program.ts'),
    import('../runners/python.ts'),
  ]);
  const { exitCode, stdout } = await runProgram({
    words: [pythonOf([root]), '-I', '-S', '-c', pythonTree],
    cwd: root,
    input: JSON.stringify(texts),
    timeoutSeconds: PARSE_SECONDS,
  });
  return exitCode === 0 && stdout.startsWith('[') ? (JSON.parse(stdout) as unknown[]) : undefined;
}

function linesOf(tokens: Token[], language: Language): string[] {
  const lines = new Map<number, string>();
  for (const { text, line, column } of tokens) {
    const start = lines.get(line) ?? (language === 'py' ? String(column) : '');
    // Ruby's quotes are alike around plain text.
    const word = language === 'rb' ? text.replace(/^'([^"\\#]*)'$/, '"$1"') : text;
    lines.set(line, `${start} ${word}`.trim());
  }
  return [...lines.values()];
}

/** With no parser: whole lines are gone, or in a language with braces, whole items. */
function isHarmlessByTokens(texts: string[], language: Language): boolean {
  const [after = [], before = []] = texts.map((text) =>
    language === 'rs' ? splitRust(text).code : tokensOf(text, language),
  );
  if (isPruning(linesOf(after, language), linesOf(before, language))) return true;
  return ['go', 'rs', 'js'].includes(language) && isHarmlessByBraces(after, before, language === 'go');
}

/** Whether an edit changes only comments, types, formatting or Rust's inline tests, or only deletes code. */
export async function isHarmless(path: string, root: string, before: string, after: string): Promise<boolean> {
  const language = languageOf(path);
  const texts = [after, before];
  const trees =
    language === 'js' ? await scriptTrees(texts, extname(path)) : language === 'py' && (await pythonTrees(texts, root));
  return trees ? isPruning(trees[0], trees[1]) : isHarmlessByTokens(texts, language);
}
