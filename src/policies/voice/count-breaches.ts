import type { Config } from '../../project/config/schema.ts';
import { globMatcher } from '../../project/globs.ts';
import { listCheckout, listFolder } from '../../project/list-files.ts';
import { readFromDisk } from '../../project/read-content.ts';
import { findCheckout, projectPath, realPath, relativeTo, type Project } from '../../project/root.ts';
import { inspectCopy } from '../../readers/copy/inspect-copy.ts';
import { nameOfRule } from '../../readers/guide/describe-rules.ts';
import type { Breaches, GuideRules, Rule } from '../../readers/guide/rules.ts';
import { plural } from '../../base/format.ts';

export interface Tally {
  filesRead: number;
  /** By each rule's phrase. */
  breaches: Map<string, Breaches>;
}

export type Habit = Breaches & { rule: Rule };

/** `init` and `doctor` need only see what is frequent, so of a large site they read an even sample. */
const SAMPLE_SIZE = 300;

function isHabit({ count, files }: Breaches, filesRead: number): boolean {
  const isWidespread = files >= filesRead * 0.05;
  return count >= 20 || (isWidespread && (count >= 5 || files >= 3));
}

async function listCopyFiles(project: Project, voice: Config['voice']): Promise<{ name: string; path: string }[]> {
  const checkout = findCheckout(project.root);
  const matchers = [await globMatcher(project, voice.paths), await globMatcher(project, voice.strictPaths)];
  const guide = realPath(projectPath(project, voice.guide));
  return (checkout ? await listCheckout(checkout) : [...listFolder(project.root)]).flatMap(({ path }) => {
    const name = relativeTo(project.root, path);
    return name && path !== guide && matchers.some((matches) => matches([name])) ? { name, path } : [];
  });
}

/** How often the project's present copy breaks each rule. */
export async function countBreaches(
  project: Project,
  voice: Config['voice'],
  rules: GuideRules,
  limit = Infinity,
): Promise<Tally> {
  const files = rules.rules.length > 0 ? await listCopyFiles(project, voice) : [];
  const step = Math.max(1, Math.ceil(files.length / limit));
  const tally: Tally = { filesRead: 0, breaches: new Map() };
  const hinted = new Set(rules.rules.filter((rule) => rule.qualifier !== undefined).map((rule) => rule.phrase));
  for (const { name, path } of files.filter((_, index) => index % step === 0)) {
    const after = readFromDisk(Buffer.from(path));
    if (after === undefined) continue;
    tally.filesRead++;
    const { hits, hints } = await inspectCopy({ fileName: name, after, rules });
    const seen = new Set<string>();
    for (const { phrase } of [...hits, ...hints.filter((hint) => hinted.has(hint.phrase))]) {
      const { count = 0, files: holders = 0 } = tally.breaches.get(phrase) ?? {};
      tally.breaches.set(phrase, { count: count + 1, files: holders + (seen.has(phrase) ? 0 : 1) });
      seen.add(phrase);
    }
  }
  return tally;
}

/** The enforced rules that the copy breaks all the time, the most broken first. One in `voice.ban` is meant. */
export async function findHabits(project: Project, voice: Config['voice'], guide: GuideRules): Promise<Habit[]> {
  const rules = guide.rules.filter(({ qualifier, source }) => qualifier === undefined && source === undefined);
  const { filesRead, breaches } = await countBreaches(project, voice, { ...guide, rules }, SAMPLE_SIZE);
  return rules
    .map((rule) => ({ rule, count: 0, files: 0, ...breaches.get(rule.phrase) }))
    .filter((each) => isHabit(each, filesRead))
    .sort((a, b) => b.count - a.count);
}

export const describeHabit = ({ rule, count, files }: Habit): string =>
  `${nameOfRule(rule)} (at least ${plural(count, 'time')} in ${plural(files, 'file')})`;
