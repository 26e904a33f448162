import { oneLine } from '../../base/format.ts';
import type { Deploy } from '../forge/forge.ts';

const MAX_SITES = 5;

export const sitesOf = (deploys: Deploy[]): Deploy[] => deploys.filter(({ state, url }) => state === 'live' && url);

function listSites(deploys: Deploy[], labelOf: (environment: string) => string): string[] {
  const sites = sitesOf(deploys);
  const lines = sites.slice(0, MAX_SITES).map(({ environment, url }) => `${labelOf(oneLine(environment, 60))}: ${url}`);
  return sites.length > MAX_SITES ? [...lines, `  and ${sites.length - MAX_SITES} more`] : lines;
}

/** A line for each URL. The environment is named where there are several, as in a monorepo. */
export function describeSites(label: string, deploys: Deploy[]): string[] {
  return listSites(deploys, (environment) => (sitesOf(deploys).length > 1 ? `${label} (${environment})` : label));
}

export function describePushDeploys(deploys: Deploy[]): string[] {
  return listSites(deploys, (name) => (/^(?:test|main|master)$/i.test(name) ? 'Test deploy' : `Deploy (${name})`));
}
