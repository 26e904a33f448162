import type { Project } from '../../project/root.ts';
import { remember } from '../../project/state/remember.ts';
import { correctRules, type Corrections } from './correct-rules.ts';
import type { GuideRules } from './rules.ts';

export type { GuideRules };

/** The guide's mechanical rules. The Markdown parser is loaded only when the guide, or the build, has changed. */
export async function loadGuideRules(
  project: Project,
  guideText: string,
  corrections: Corrections,
): Promise<GuideRules> {
  // Guides of different lengths, as in two worktrees or two reviews, mostly keep out of each other's cache.
  const read = await remember(project, `guide-rules-${guideText.length % 16}`, guideText, async () =>
    (await import('./parse-guide.ts')).parseGuide(guideText),
  );
  return correctRules(read, corrections);
}
