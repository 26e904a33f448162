import { shellQuote } from '../../base/format.ts';

const BLOCK_OR_WORD = /^( *)%%(\w+)%%\n|%%(\w+)%%/gm;

/**
 * Fills a template's `%%name%%` slots. A slot on a line of its own takes any number of lines, at its indent.
 * Values are never searched for slots, and the caller quotes them for YAML or the shell.
 */
export function fill(template: string, values: Record<string, string | string[]>): string {
  return template.replace(BLOCK_OR_WORD, (_, indent: string | undefined, block?: string, word?: string) => {
    const value = values[block ?? word ?? ''];
    if (value === undefined) throw new Error(`no value for the template slot ${block ?? word}`);
    const text = [value]
      .flat()
      .map((part) => part.trimEnd())
      .filter(Boolean)
      .join('\n');
    return indent === undefined || text === '' ? text : `${text.replace(/^(?=.)/gm, indent)}\n`;
  });
}

/** A YAML scalar that reads back as this text. */
export const yamlString = (text: string): string => JSON.stringify(text);

/** GitHub evaluates `${{` however the shell quotes it, so the quotes are closed in the middle of it. */
export const shellWord = (text: string): string => shellQuote(text).replace(/\$(?=\{\{)/g, () => "$''");

/** Runs a tool from the registry. In a project whose devEngines names another manager, plain npx refuses to. */
export const NPX = 'npx --yes --prefix "$RUNNER_TEMP"';

/** A workflow step that runs shell lines. */
export function runStep(name: string, ...lines: string[]): string {
  return fill('- name: %%name%%\n  run: |\n    %%lines%%\n', { name, lines });
}
