import { optional } from './api.ts';
import { findAccess, type Access } from './find-access.ts';
import type { Forge, PullRequest, Run } from './forge.ts';
import type { UnknownForge } from './locate-forge.ts';

export interface BranchPr {
  pr?: PullRequest;
  /** False where the token may not list PRs. */
  isKnown: boolean;
  isFork: boolean;
  /** The repository that holds the PR. */
  base: Forge;
  /** Reads the runs of the push and of the PR. */
  reader: Forge;
}

interface Checkout {
  root: string;
  access: Access | UnknownForge;
}

/** A fork's push runs are its own, and its PR's runs are in the base repository. */
function readingBoth(fork: Forge, base: Forge): Forge {
  const inFork = new Set<number>();
  const homeOf = ({ id }: Run): Forge => (inFork.has(id) ? fork : base);
  const fromBoth = async <T>(read: (forge: Forge) => Promise<T[]>): Promise<T[]> =>
    (await Promise.all([read(base), read(fork)])).flat();
  return {
    ...base,
    async listRuns(sha, pr) {
      const [ofPr, own = []] = await Promise.all([base.listRuns(sha, pr), optional(fork.listRuns(sha))]);
      for (const { id } of own) inFork.add(id);
      return [...own, ...ofPr];
    },
    listJobs: (run) => homeOf(run).listJobs(run),
    readLog: (run, job) => homeOf(run).readLog(run, job),
    listDeploys: (sha) => fromBoth((forge) => forge.listDeploys(sha)),
    listStatusLinks: (sha) => fromBoth((forge) => forge.listStatusLinks(sha)),
    unread: () => [...new Set([...base.unread(), ...fork.unread()])],
  };
}

/** By custom, the remote named `upstream` is where a fork's PRs go. It need not be the direct parent. */
async function upstreamOf({ root, access }: Checkout): Promise<string | undefined> {
  const upstream = await findAccess(root, 'upstream');
  if (upstream.kind === 'unknown' || access.kind === 'unknown') return undefined;
  return upstream.apiUrl === access.apiUrl && upstream.repo !== access.repo ? upstream.repo : undefined;
}

/** The open PR of a fork's branch in the repository that it came from. */
export async function findForkPr(checkout: Checkout, forge: Forge, source: string): Promise<BranchPr> {
  const { id, parent } = await forge.readProfile();
  for (const repo of new Set([parent, await upstreamOf(checkout)])) {
    const base = repo === undefined ? undefined : forge.open(repo);
    const [pr] = (base && (await optional(base.listPullRequests({ source, state: 'open', fork: id })))) ?? [];
    if (base && pr) return { pr, isKnown: true, isFork: true, base, reader: readingBoth(forge, base) };
  }
  return { isKnown: true, isFork: parent !== undefined, base: forge, reader: forge };
}

/** The open PR of a branch, in this repository or in the one that it is a fork of. */
export async function findBranchPr(checkout: Checkout, forge: Forge, source: string): Promise<BranchPr> {
  const own = await optional(forge.listPullRequests({ source, state: 'open' }));
  if (own?.[0]) return { pr: own[0], isKnown: true, isFork: false, base: forge, reader: forge };
  const found = await findForkPr(checkout, forge, source);
  return found.pr ? found : { ...found, isKnown: own !== undefined };
}
