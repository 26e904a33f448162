import { oneLine } from '../../base/format.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { shown, type Run } from '../../readers/shell/analysis.ts';
import { mayRelease } from './may-release.ts';
import type { Release } from './releases.ts';
import { viaNote } from './via-note.ts';

const EFFECTS: Record<Release['does'], string> = {
  publish: 'publishes to a registry',
  deploy: 'deploys to production',
  release: 'makes a release',
  push: 'pushes by itself, unwatched',
};

export function askBeforeRelease(subject: string, does: Release['does'], via = ''): Decision {
  const reason =
    `\`${subject}\`${via} ${EFFECTS[does]}. Allow it only if you want that now. ` +
    'To stop being asked, list it in `release.allow`.';
  return { kind: 'ask', rule: 'publish', subject, reason };
}

/** Asks before what the table or `release.ask` names, unless `release.allow` names it too. */
export async function judgePublishing(run: Run, context: Context): Promise<Decision | undefined> {
  const { ask, allow } = context.config.release;
  const release = mayRelease(run) ? await (await import('./find-release.ts')).findRelease(run, context) : undefined;
  const lists = ask.length > 0 || (release && allow.length > 0) ? await import('./release-lists.ts') : undefined;
  const isRehearsal = run.args.some((arg) => arg === '--dry-run' || arg === '--help');
  const subject = release?.command ?? (isRehearsal ? undefined : lists?.entryFor(run, ask));
  if (subject === undefined || lists?.isAllowed(run, allow)) return undefined;
  return askBeforeRelease(oneLine(shown(subject)), release?.does ?? 'release', viaNote(run));
}
