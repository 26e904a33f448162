import { existsSync } from 'node:fs';
import type { Write } from '../../core/action.ts';
import { globMatcher } from '../../project/globs.ts';
import { locateFile, projectPath, realPath, relativeTo, type ProjectFile } from '../../project/root.ts';
import { normaliseText, readExactText } from '../../base/encoding.ts';
import { fingerprint } from '../../base/fingerprint.ts';
import type { Context } from '../../core/policy.ts';

/** "These paths need this agent's verdict." */
export interface Reviewer {
  name: string;
  agent: string;
  guide?: string;
  paths: string[];
}

export interface GatedWrite {
  reviewer: Reviewer;
  write: Write;
  file: ProjectFile;
}

export const VOICE = 'voice';

export function configuredReviewers({ config: { voice, reviews } }: Context): Reviewer[] {
  return voice.enabled
    ? [{ name: VOICE, agent: voice.agent, guide: voice.guide, paths: voice.paths }, ...reviews]
    : reviews;
}

/** A reviewer whose guide is missing has nothing to judge by, and is off. */
export function reviewersOf(context: Context): Reviewer[] {
  return configuredReviewers(context).filter(({ guide }) => !guide || existsSync(projectPath(context.project, guide)));
}

export interface Guide {
  text: string;
  stamp: string;
  /** Whether a review with this stamp was made by a guide that says the same. */
  is(stamp: string | undefined): boolean;
}

/** What a formatter or an editor may change: wrapping, indents, and the padding of a table's cells and rules. */
function withoutLayout(text: string): string {
  return text
    .replace(/\s+/g, ' ')
    .replace(/ ?\| ?/g, '|')
    .replace(/(?<=\|:?)-+(?=:?\|)/g, '-')
    .trim();
}

export function readGuide({ guide }: Reviewer, { project }: Context): Guide {
  const text = normaliseText((guide && readExactText(projectPath(project, guide))) ?? '');
  const stamp = fingerprint(withoutLayout(text));
  // 0.1.0 stamped the exact text.
  return { text, stamp, is: (other) => other === stamp || other === fingerprint(text) };
}

export async function isStrict(file: ProjectFile, { project, config }: Context): Promise<boolean> {
  return (await globMatcher(project, config.voice.strictPaths))(file.names);
}

/** The file that a write only moves, if it does. Moving a reviewed file among reviewed files adds no text. */
function movedFrom({ change }: Write, writes: Write[], { project }: Context): ProjectFile | undefined {
  if (change.kind !== 'copy') return undefined;
  const isRemoved = writes.some(
    (each) => each.change.kind === 'remove' && relativeTo(each.path, change.from) !== undefined,
  );
  return isRemoved ? locateFile(project, change.from) : undefined;
}

export async function writesToReview(writes: Write[], context: Context): Promise<GatedWrite[]> {
  const inProject = writes.filter(({ file, change }) => file && change.kind !== 'remove');
  const gated: GatedWrite[] = [];
  for (const reviewer of inProject.length > 0 ? reviewersOf(context) : []) {
    const covers = await globMatcher(context.project, reviewer.paths);
    for (const write of inProject) {
      const { file, path } = write;
      if (!file || !(covers(file.names) || (reviewer.name === VOICE && (await isStrict(file, context))))) continue;
      const isGuide =
        reviewer.guide &&
        realPath(projectPath({ ...context.project, root: file.root }, reviewer.guide)) === realPath(path);
      const origin = movedFrom(write, writes, context);
      const isRename = origin && covers(origin.names) && !(await isStrict(file, context));
      if (!isGuide && !isRename) gated.push({ reviewer, write, file });
    }
  }
  return gated;
}

/** The config may name a plugin's agent in full, where actions leave the plugin out. */
export function isSameAgent(configured: string, reported: string): boolean {
  return configured.split(':').at(-1) === reported;
}
