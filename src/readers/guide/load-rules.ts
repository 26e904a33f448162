import type { Project } from '../../project/root.ts';
import { remember } from '../../project/state/remember.ts';
import type { GuideRules } from './rules.ts';

export type { GuideRules };

/** The guide's mechanical rules. The Markdown parser is loaded only when the guide has changed. */
export function loadGuideRules(project: Project, guideText: string): Promise<GuideRules> {
  // Guides of different lengths, as in two worktrees or two reviews, mostly keep out of each other's cache.
  return remember(project, `guide-${guideText.length % 16}`, guideText, async () =>
    (await import('./parse-guide.ts')).parseGuide(guideText),
  );
}
