// No one layout of prose suits every formatter's settings. These comments work whatever config or ignore file it reads.

const FRONT_MATTER = /^---\n[^]*?\n---\n+/;
/** A formatter may fold a long value, or change its quotes. */
const FRAGILE_KEY = /^[\w-]+: .*[ "'].*$/gm;

/** Keeps Prettier and markdownlint from a Markdown file. */
export function shieldMarkdown(text: string): string {
  const [frontMatter = ''] = FRONT_MATTER.exec(text) ?? [];
  const opening = '<!-- markdownlint-disable-file -->\n<!-- prettier-ignore-start -->';
  const body = `${opening}\n\n${text.slice(frontMatter.length)}\n<!-- prettier-ignore-end -->\n`;
  return frontMatter.replace(FRAGILE_KEY, '# prettier-ignore\n$&') + body;
}

/** Works only at the very start of a Markdown file. */
export const BIOME_SHIELD = '<!-- biome-ignore-all format: from hookctl -->';

/** Keeps Prettier from the YAML document that follows. */
export const YAML_SHIELD = '# prettier-ignore\n---';
