import { git } from '../../project/git.ts';
import { findCheckout } from '../../project/root.ts';
import { readTree, resolveCommit } from '../git/history.ts';
import type { Ci, Service, Workflow } from './ci.ts';
import { parsePipeline, parseWorkflow } from './parse-workflow.ts';

interface KnownService extends Service {
  file: RegExp;
  /** A workflow that deploys there by itself, in which case the host reports nothing. */
  ownDeploy?: RegExp;
}

const SERVICES: KnownService[] = [
  { name: 'CircleCI', role: 'check', file: /^\.circleci\/config\.ya?ml$/, reports: /circleci/i },
  { name: 'Buildkite', role: 'check', file: /^\.buildkite\/pipeline\.ya?ml$/, reports: /buildkite/i },
  {
    name: 'Vercel',
    role: 'other',
    file: /^(?:(?!examples?\/|templates?\/|tests?\/|fixtures\/)[^/]+\/){0,2}vercel\.(?:json|ts)$/,
    reports: /^vercel(?!.*comments)/i,
    ownDeploy: /vercel(?:@\S+)? (?:deploy|--prod)|vercel-action/,
  },
  {
    name: 'Netlify',
    role: 'other',
    file: /^netlify\.toml$/,
    reports: /netlify/i,
    ownDeploy: /netlify/i,
    isSilentWithoutPr: true,
  },
];
const WORKFLOW = /^\.github\/workflows\/[^/]+\.ya?ml$/;
const DEPLOYS_ARE_OFF = /"?deploymentEnabled"?\s*:\s*false/;

export interface Place {
  root: string;
  trunk: string;
  access: { kind: string };
}

const topOf = (root: string): string => findCheckout(root)?.top ?? root;

export async function readWorkflows({ root, trunk, access }: Place, commit: string): Promise<Workflow[]> {
  const isGitLab = access.kind === 'gitlab';
  const files = await readTree(topOf(root), commit, [isGitLab ? '.gitlab-ci.yml' : '.github/workflows']);
  if (isGitLab) return files.map((file) => parsePipeline(file, trunk));
  return files.filter(({ path }) => WORKFLOW.test(path)).map(parseWorkflow);
}

async function findServices(top: string, commit: string, workflows: Workflow[]): Promise<Service[]> {
  const paths = (await git(top, 'ls-tree', '-r', '-z', '--name-only', commit))?.split('\0') ?? [];
  const services: Service[] = [];
  for (const service of SERVICES) {
    const configs = paths.filter((path) => service.file.test(path));
    if (configs.length === 0 || workflows.some(({ text }) => service.ownDeploy?.test(text))) continue;
    if ((await readTree(top, commit, configs)).some(({ text }) => !DEPLOYS_ARE_OFF.test(text))) services.push(service);
  }
  return services;
}

export async function readCi(place: Place, sha: string): Promise<Ci> {
  // A PR's head may be a commit that git could not fetch.
  const commit = (await resolveCommit(place.root, sha)) ?? 'HEAD';
  const workflows = await readWorkflows(place, commit);
  // GitLab lists what other services report as a pipeline, without their names.
  const services = place.access.kind === 'gitlab' ? [] : await findServices(topOf(place.root), commit, workflows);
  return { workflows, services };
}
