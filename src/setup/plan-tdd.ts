import { PATHS_WITH_RUST, ungatedLanguages, ungatedNotes } from '../policies/tdd/ungated.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import { findProject } from '../project/root.ts';
import { stopRemembering } from '../project/state/remember.ts';
import { readConfig, type ConfigContext } from './init-context.ts';

/** `init --tdd`. Rust is added only as the gate is switched on, so that a gate in use never widens. */
export async function planTdd({ draft, options }: ConfigContext): Promise<void> {
  if (!options.tdd && !options.only?.includes('tdd')) return;
  // A plan changes nothing, and compiled globs would be cached.
  stopRemembering();
  const project = { ...findProject(draft.root), root: draft.root };
  const config = readConfig(draft);
  if (!config.tdd.enabled) {
    draft.setJson(CONFIG_FILE, ['tdd', 'enabled'], true);
    const ungated = config.tdd.paths ? [] : await ungatedLanguages({ project, config });
    if (ungated.some(({ name }) => name === 'Rust')) draft.setJson(CONFIG_FILE, ['tdd', 'paths'], PATHS_WITH_RUST);
  }
  draft.notes.push(...(await ungatedNotes({ project, config: readConfig(draft) })));
}
