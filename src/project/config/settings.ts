import type { Config } from './schema.ts';
import type { Rule } from './rules/rule.ts';
import { CONFIG_FILE } from '../paths.ts';

/** One key, rule or review that a file sets. */
export interface Setting {
  /** Such as `push.allowBranches`, or `rules.no-curl` for the rule of that name. */
  key: string;
  /** Relative to the project root, or absolute outside it. */
  file: string;
}

/** The project's config with a person's own files laid over it. */
export interface Settings {
  config: Config;
  /** The project's config alone, where a personal file changes it. Whatever is committed derives from this. */
  shared?: Config;
  /** What takes effect, the project's own first. Anything else is a default. */
  origins: Setting[];
  /** What a personal file sets to no effect. `why` completes "It is ignored, because …". */
  ignored: (Setting & { why: string })[];
  /** The personal files that cannot be read, and so are left out. */
  faults: { file: string; message: string }[];
}

/** The file that holds one of `config.rules`, and the rule's place in that file's list. */
export function originOfRule({ config, origins }: Settings, rule: Rule): { file: string; index: number } {
  const files = origins.filter(({ key }) => key.startsWith('rules.')).map(({ file }) => file);
  const index = config.rules.indexOf(rule);
  const file = files[index] ?? CONFIG_FILE;
  return { file, index: index - Math.max(0, files.indexOf(file)) };
}

/** The section of `test-review` is `testReview`. */
export const sectionOf = (gate: string): string => gate.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
