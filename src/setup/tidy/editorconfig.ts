import { dirname, relative } from 'node:path';
import picomatch from 'picomatch/posix';
import { findToolFiles, given } from './project-tools.ts';
import type { JsonStyle } from './reflow-json.ts';

/** Whether a glob in the config at `configPath` takes in a file. One with no slash is matched against the name. */
export function globCovers(glob: string, configPath: string, path: string): boolean {
  const pattern = glob.includes('/') ? glob.replace(/^\.?\//, '') : `**/${glob}`;
  return pattern !== '' && picomatch(pattern, { dot: true })(relative(dirname(configPath), path).replaceAll('\\', '/'));
}

export const lineEndOf = (name: unknown): string | undefined => ({ lf: '\n', crlf: '\r\n' })[String(name)];
export const countOf = (value: unknown): number | undefined =>
  Number(value) > 0 ? Math.floor(Number(value)) : undefined;

export function editorconfigStyle(root: string, path: string): Partial<JsonStyle> {
  const keys: Record<string, string> = {};
  for (const file of findToolFiles(root, ['.editorconfig']).toReversed()) {
    let applies = false;
    for (const [, glob, key = '', value = ''] of file.text.matchAll(/^[ \t]*(?:\[(.*)\]|(\w+)[ \t]*=[ \t]*(\w+))/gm)) {
      if (glob !== undefined) applies = globCovers(glob, file.path, path);
      else if (applies) keys[key.toLowerCase()] = value.toLowerCase();
    }
  }
  const useTabs = keys.indent_style === undefined ? undefined : keys.indent_style === 'tab';
  const widths = [keys.indent_size, keys.tab_width].map(countOf);
  return given({
    useTabs,
    tabWidth: (useTabs ? widths.toReversed() : widths).find(Boolean),
    printWidth: keys.max_line_length === 'off' ? Infinity : countOf(keys.max_line_length),
    lineEnd: lineEndOf(keys.end_of_line),
  });
}
