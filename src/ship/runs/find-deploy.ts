import { ForgeError, isTemporary, type Deploy, type Forge } from '../forge/forge.ts';
import { openNetlify } from '../forge/netlify.ts';
import type { Watch } from '../watch.ts';

export type Stage = 'test' | 'preview' | 'production';

const ENVIRONMENT_NAMES: Record<Stage, RegExp> = {
  test: /test|stag|dev|qa|^main|^master/i,
  preview: /review|^pr-|release-pr/i,
  production: /^prod|^live|^publish/i,
};
const BEFORE_PRODUCTION = /(?<![a-z])(?:test|stag|qa|p?review|pr-|release-pr|dev(?:elop(?:ment)?)?\b)/i;
const DEPLOY_STATUS = /preview|deploy|netlify|pages/i;
/** Statuses often link to a build's dashboard, which is not the site. */
const DASHBOARD = /^https?:\/\/(?:vercel\.com|app\.netlify\.com|dash\.cloudflare\.com)\/|\/actions\/runs\/|\/-\/jobs\//;

function webUrl(text = ''): string | undefined {
  return /^https?:\/\//.test(text) && URL.canParse(text) && !/\s/.test(text) ? text : undefined;
}

/** The deploy that a stage is about. A failure in any environment comes first, so that no URL can hide it. */
function chooseDeploy(newestFirst: Deploy[], stage: Stage): Deploy | undefined {
  const isFor = (other: Stage, { environment }: Deploy): boolean => ENVIRONMENT_NAMES[other].test(environment);
  const candidates = newestFirst
    .filter((deploy, index) => index === newestFirst.findIndex(({ environment }) => environment === deploy.environment))
    .map((deploy) => ({ ...deploy, url: webUrl(deploy.url) }))
    // After a fast-forward, the released commit is the one that was tested or previewed.
    .filter((deploy) => stage !== 'production' || isFor(stage, deploy) || !BEFORE_PRODUCTION.test(deploy.environment));
  const named = candidates.filter((deploy) => isFor(stage, deploy));
  const likeliest = named.length > 0 ? named : candidates;
  return (
    candidates.find(({ state }) => state === 'failed') ??
    likeliest.find(({ state }) => state === 'pending') ??
    likeliest.find(({ url }) => url)
  );
}

/** Where a commit was deployed: by the forge's deployments, else its commit statuses, else Netlify. */
export async function findDeploy(watch: Watch, forge: Forge, sha: string, stage: Stage): Promise<Deploy | undefined> {
  let netlify = openNetlify(watch.transport);

  async function fromStatuses(): Promise<Deploy[]> {
    const links = (await forge.listStatusLinks(sha)).filter(({ name }) => DEPLOY_STATUS.test(name));
    const sites = links.filter(({ url }) => !DASHBOARD.test(url));
    return sites.map(({ name, url }) => ({ environment: name, state: 'live', url }));
  }

  async function fromNetlify(): Promise<Deploy[]> {
    const read = netlify;
    try {
      return read ? await watch.briefly(() => read(sha)) : [];
    } catch (error) {
      watch.signal.throwIfAborted();
      if (!(error instanceof ForgeError)) throw error;
      const fix = isTemporary(error) ? '' : ' Check NETLIFY_SITE_ID and NETLIFY_AUTH_TOKEN.';
      watch.output.say(`Netlify could not be asked for the URL (${error.message}).${fix}`, 'warning');
      netlify = undefined;
      return [];
    }
  }

  let deploy: Deploy | undefined;
  await watch.waitFor(async () => {
    deploy =
      chooseDeploy(await forge.listDeploys(sha), stage) ??
      chooseDeploy(await fromStatuses(), stage) ??
      chooseDeploy(await fromNetlify(), stage);
    return deploy?.state === 'pending' ? undefined : true;
  });
  return deploy;
}
