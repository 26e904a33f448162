import { join } from 'node:path';
import { readExactText } from '../../base/encoding.ts';
import { codeOf, messageOf, UserError } from '../../base/errors.ts';
import { CONFIG_FILE } from '../paths.ts';
import { relativeTo, type Project } from '../root.ts';
import { remember } from '../state/remember.ts';
import type { Layer } from './layer-settings.ts';
import { localConfigFile, userConfigFile } from './personal-files.ts';
import type { Config } from './schema.ts';
import type { Settings } from './settings.ts';

/** The project's config, then the user's, then the local one. Throws a `UserError` when the project's is not valid. */
export async function loadSettings(project: Project): Promise<Settings> {
  const text = readExactText(join(project.setupRoot, CONFIG_FILE)) ?? '{}';
  const personal: Layer[] = [];
  const unreadable: Settings['faults'] = [];
  for (const path of [userConfigFile(), localConfigFile(project)]) {
    const file = relativeTo(project.root, path) ?? path;
    try {
      const own = readExactText(path);
      if (own !== undefined) personal.push({ file, text: own });
    } catch (error) {
      const cause = codeOf(error) ?? messageOf(error);
      unreadable.push({ file, message: `${file} cannot be read (${cause}). Make it a readable file, or remove it.` });
    }
  }
  const settings = await remember(project, 'config', JSON.stringify([text, personal]), async () =>
    (await import('./layer-settings.ts')).layerSettings(text, personal),
  );
  return { ...settings, faults: [...unreadable, ...settings.faults] };
}

/** The config that holds for this person, with its defaults. Throws a `UserError` when any of its files is not valid. */
export async function loadConfig(project: Project): Promise<Config> {
  const { config, faults } = await loadSettings(project);
  if (faults[0]) throw new UserError(faults[0].message);
  return config;
}
