// Keeps the project's formatter, linter and site builder as green as they were.
import type { Draft } from '../draft.ts';
import type { InitContext } from '../init-context.ts';
import { planBiome, planBiomeRemoval } from './biome.ts';
import { planEslint } from './eslint.ts';
import { layOut, restoreLayout } from './lay-out.ts';
import { planPrettier } from './prettier-ignore.ts';
import { adviseOnVitePress, planEleventy } from './site-builders.ts';

export async function planTidiness({ draft, config: { voice } }: InitContext): Promise<void> {
  planPrettier(draft, voice.guide);
  planBiome(draft);
  planEleventy(draft);
  adviseOnVitePress(draft, voice.guide);
  await planEslint(draft);
  layOut(draft);
}

/** A file that `uninstall` keeps stays out of each tool's way. */
export async function planTidinessRemoval(draft: Draft, guide: string): Promise<void> {
  planPrettier(draft, guide);
  planBiomeRemoval(draft);
  planEleventy(draft);
  await planEslint(draft);
  restoreLayout(draft);
}
