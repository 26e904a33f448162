import { oneLine } from '../../base/format.ts';
import type { Workflow } from '../ci/ci.ts';
import type { Deploy, Forge, Run } from '../forge/forge.ts';
import { hasNetlifyAccess } from '../forge/netlify.ts';
import type { Watch } from '../watch.ts';
import { silentServices, sureChecks, workflowOf } from './evidence.ts';
import { isBuiltByNetlify } from './find-deploys.ts';
import type { Subject } from './subject.ts';

const PUSHES_PAGES_BRANCH = /gh-pages|gh-deploy|github-pages-deploy-action|ghaction-github-pages/;

/** Says what the token was not allowed to read, since a failure there would go unseen. */
export function reportUnread(watch: Watch, forge: Forge): void {
  const unread = forge.unread();
  if (unread.length === 0) return;
  const list = new Intl.ListFormat('en').format(unread);
  watch.warnOnce(`Not read: the token may not read ${list} (HTTP 403), so a failure there would not show.`);
}

async function reportPagesBranch(
  watch: Watch,
  forge: Forge,
  subject: Subject,
  runs: Run[],
  hasUrl: boolean,
): Promise<void> {
  const isPushed = runs.some(
    (run) => run.state === 'passed' && PUSHES_PAGES_BRANCH.test(workflowOf(subject.ci, run)?.text ?? ''),
  );
  const mayDeliver = runs.some((run) => workflowOf(subject.ci, run)?.delivers);
  if (!isPushed && (hasUrl || !mayDeliver)) return;
  const pages = await forge.findPages?.().catch(() => undefined);
  const branch = pages ? pages.branch : isPushed && 'gh-pages';
  if (!branch || branch === subject.ref) return;
  const site = pages?.url ? ` The site: ${pages.url}` : '';
  watch.warnOnce(`Not followed: GitHub Pages builds from the ${branch} branch, on another commit.${site}`);
}

/** Says what else may bear on the commit and was not followed. */
export async function reportUnfollowed(
  watch: Watch,
  forge: Forge,
  subject: Subject,
  runs: Run[],
  deploys: Deploy[],
): Promise<void> {
  for (const { name } of silentServices(subject, runs)) {
    watch.warnOnce(`Not followed: ${name} has a config file here, but has reported nothing.`);
  }
  const isAbsent = (workflow: Workflow): boolean => !runs.some((run) => workflowOf(subject.ci, run) === workflow);
  const absent =
    forge.name === 'GitHub' && ['branch', 'test'].includes(subject.stage) ? sureChecks(subject).filter(isAbsent) : [];
  if (absent.length > 0)
    watch.warnOnce(`Not started, though due: ${oneLine(absent.map(({ path }) => path).join(', '))}`);
  if (isBuiltByNetlify(subject) && deploys.length === 0 && !hasNetlifyAccess()) {
    watch.warnOnce(
      'Not followed: a Netlify build of this push. Set NETLIFY_SITE_ID and NETLIFY_AUTH_TOKEN to follow it.',
    );
  }
  const hasUrl = deploys.some(({ url }) => url);
  await reportPagesBranch(watch, forge, subject, runs, hasUrl);
}
