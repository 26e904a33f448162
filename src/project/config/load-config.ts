import { join } from 'node:path';
import { CONFIG_FILE } from '../paths.ts';
import type { Project } from '../root.ts';
import { remember } from '../state/remember.ts';
import { readExactText } from '../../base/encoding.ts';
import type { Config } from './schema.ts';

/** The project's config with its defaults. Throws a `UserError` when the file is not valid. */
export async function loadConfig(project: Project): Promise<Config> {
  const text = readExactText(join(project.setupRoot, CONFIG_FILE)) ?? '{}';
  return remember(project, 'config', text, async () => (await import('./parse-config.ts')).parseConfig(text));
}
