import guideSkeleton from '../../templates/VOICE-AND-TONE.md?raw';
import type { InitContext } from './init-context.ts';
import { sealed } from './seal.ts';
import { shieldMarkdown } from './tidy/shield.ts';

export function planGuide({ draft, config: { voice } }: InitContext): void {
  if (!voice.enabled || draft.read(voice.guide) !== undefined) return;
  draft.write(voice.guide, sealed(shieldMarkdown(guideSkeleton), 'uninstall --purge removes this file'));
  draft.nextSteps.push(`Make ${voice.guide} your own. It works as it stands.`);
}
