import skeleton from '../../templates/VOICE-AND-TONE.md?raw';
import { oneLine } from '../base/format.ts';
import { describeHabit, findHabits, type Habit } from '../policies/voice/count-breaches.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import { findProject } from '../project/root.ts';
import { correctRules } from '../readers/guide/correct-rules.ts';
import { parseGuide } from '../readers/guide/parse-guide.ts';
import type { InitContext } from './init-context.ts';
import { sealed } from './seal.ts';
import { softenSkeleton } from './soften-skeleton.ts';
import { BIOME_SHIELD, shieldMarkdown } from './tidy/shield.ts';
import { guideFrontMatter } from './tidy/site-builders.ts';
import { hookctlForPeople } from '../project/command-hint.ts';

const MAX_NAMED = 3;

function named(habits: Habit[]): string {
  const more = habits.length > MAX_NAMED ? ` and ${habits.length - MAX_NAMED} more` : '';
  return habits.slice(0, MAX_NAMED).map(describeHabit).join(', ') + more;
}

/** Writes a skeleton that bans none of the copy's habits, or points to those that the project's own guide bans. */
export async function planGuide({ draft, config: { voice } }: InitContext): Promise<void> {
  if (!voice.enabled) return;
  const own = draft.read(voice.guide);
  const habits = await findHabits(findProject(draft.root), voice, correctRules(parseGuide(own ?? skeleton), voice));
  const guide = oneLine(voice.guide);
  if (own === undefined) {
    const softened = softenSkeleton(
      skeleton,
      habits.map(({ rule }) => rule),
    );
    const frontMatter = guideFrontMatter(draft.root);
    const text = (frontMatter ? '' : `${BIOME_SHIELD}\n`) + shieldMarkdown(frontMatter + softened);
    draft.write(voice.guide, sealed(text, 'uninstall --purge removes this file'));
    if (habits.length > 0)
      draft.notes.push(`Your copy often has ${named(habits)}, so ${guide} gives a hint for each, not a ban.`);
    draft.nextSteps.push(`Make ${guide} your own. It works as it stands.`);
  } else if (habits.length > 0) {
    draft.notes.push(
      `${guide} bans what your copy often has: ${named(habits)}. If it does not mean that, add the phrase to ` +
        `voice.allow in ${CONFIG_FILE}. To see each rule's line and count: ${hookctlForPeople()} check voice --rules`,
    );
  }
}
