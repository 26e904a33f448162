import { messageOf, UserError } from '../../base/errors.ts';
import { ForgeError, type Deploy, type Forge, type Run } from '../forge/forge.ts';
import { openNetlify } from '../forge/netlify.ts';
import type { Watch } from '../watch.ts';
import type { Stage, Subject } from './subject.ts';

const PREVIEW = /review|^pr-|release-pr/i;
const ENVIRONMENT_NAMES: Record<Stage, RegExp> = {
  branch: PREVIEW,
  test: /test|stag|dev|qa|^main|^master/i,
  preview: PREVIEW,
  production: /^prod|^live|^publish/i,
};
const BEFORE_PRODUCTION = /(?<![a-z])(?:test|stag|qa|p?review|pr-|release-pr|dev(?:elop(?:ment)?)?\b)/i;
const DEPLOY_STATUS = /preview|deploy|netlify|pages/i;
/** Statuses often link to a build's dashboard, which is not the site. */
const DASHBOARD =
  /^https?:\/\/(?:vercel\.com|app\.netlify\.com|dash\.cloudflare\.com|(?:app\.)?circleci\.com)\/|\/actions\/runs\/|\/-\/jobs\//;

function webUrl(text = ''): string | undefined {
  return /^https?:\/\//.test(text) && URL.canParse(text) && !/\s/.test(text) ? text : undefined;
}

/** The deploys of one source that a stage is about, and a failure in any environment, so that no URL can hide it. */
function chooseDeploys(newestFirst: Deploy[], stage: Stage): Deploy[] {
  const isNamed = ({ environment }: Deploy): boolean => ENVIRONMENT_NAMES[stage].test(environment);
  const isSame = (a: Deploy, b: Deploy): boolean => a.environment === b.environment && a.origin === b.origin;
  const candidates = newestFirst
    .filter(({ state }) => state !== 'skipped')
    .filter((deploy, index, all) => index === all.findIndex((other) => isSame(deploy, other)))
    .map((deploy) => ({ ...deploy, url: webUrl(deploy.url) }))
    // After a fast-forward, the released commit is the one that was tested or previewed.
    .filter((deploy) => stage !== 'production' || isNamed(deploy) || !BEFORE_PRODUCTION.test(deploy.environment));
  return candidates.some(isNamed) ? candidates.filter((each) => isNamed(each) || each.state === 'failed') : candidates;
}

/** Whether Netlify builds this push from git, of which it tells the forge nothing. */
export function isBuiltByNetlify({ ci, stage, isTag }: Subject): boolean {
  return ['test', 'production'].includes(stage) && !isTag && ci.services.some(({ name }) => name === 'Netlify');
}

/** A commit's deploys once they have finished: by the forge's deployments, its statuses and checks, and Netlify. */
export async function findDeploys(watch: Watch, forge: Forge, subject: Subject, runs: Run[]): Promise<Deploy[]> {
  const { sha, stage } = subject;
  let netlify = openNetlify(watch.transport);

  async function fromStatuses(): Promise<Deploy[]> {
    const links = (await forge.listStatusLinks(sha)).filter(({ name }) => DEPLOY_STATUS.test(name));
    const sites = runs.flatMap(({ name, state, siteUrl }) =>
      state === 'passed' && siteUrl ? { name, url: siteUrl } : [],
    );
    return [...sites, ...links.filter(({ url }) => !DASHBOARD.test(url))].map(({ name, url }) => ({
      environment: name,
      state: 'live',
      url,
    }));
  }

  async function fromNetlify(): Promise<Deploy[]> {
    const read = netlify;
    try {
      return read ? await watch.briefly(() => read(sha)) : [];
    } catch (error) {
      watch.signal.throwIfAborted();
      if (!(error instanceof ForgeError || error instanceof UserError)) throw error;
      const isRefusal = error instanceof ForgeError && error.kind === 'refusal';
      const fix = isRefusal ? ' Check NETLIFY_SITE_ID and NETLIFY_AUTH_TOKEN.' : '';
      watch.output.say(`Netlify could not be asked for its deploy (${messageOf(error)}).${fix}`, 'warning');
      netlify = undefined;
      return [];
    }
  }

  let deploys: Deploy[] = [];
  const noted = new Set<string>();
  async function look(): Promise<true | undefined> {
    const sources = await Promise.all([forge.listDeploys(sha), fromStatuses(), fromNetlify()]);
    const chosen = sources.map((source) => chooseDeploys(source, stage));
    // Two sources often tell of one deploy, so the URLs come from the first that has any.
    const withUrls = chosen.find((source) => source.some(({ state, url }) => state === 'live' && url));
    deploys = chosen.flatMap((source) =>
      source.filter(({ state }) => state !== 'live' || source === (withUrls ?? source)),
    );
    if (deploys.some(({ state }) => state === 'failed')) return true;

    const parked = deploys.filter(({ state }) => state === 'parked');
    for (const { environment, jobUrl = runs[0]?.url } of parked.filter(({ environment }) => !noted.has(environment))) {
      watch.output.say(
        `  Deploy to "${environment}": waiting for a person to start it${jobUrl ? `, ${jobUrl}` : ''}`,
        'warning',
      );
      noted.add(environment);
    }
    const isNetlifyLate = netlify && subject.sentAt && isBuiltByNetlify(subject) && sources[2].length === 0;
    const isUnfinished =
      deploys.some(({ state }) => state === 'pending') || (stage === 'production' && parked.length > 0);
    return isUnfinished || isNetlifyLate ? undefined : true;
  }

  await watch.waitFor(look);
  // A host's own build takes as long as a run does.
  const isBuilding = (): boolean => deploys.some(({ state, isBuild }) => isBuild && state === 'pending');
  if (isBuilding()) await watch.poll(async () => (await look()) ?? (isBuilding() ? undefined : true));
  return deploys;
}
