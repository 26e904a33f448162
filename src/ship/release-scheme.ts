import { readText } from '../base/encoding.ts';
import { parseJson } from '../base/parse-json.ts';
import { asRecord } from '../base/records.ts';
import type { Config } from '../project/config/schema.ts';
import { git } from '../project/git.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import { findCheckout, findProject } from '../project/root.ts';
import { join } from 'node:path';
import type { Workflow } from './ci/ci.ts';
import { readWorkflows, type Place } from './ci/read-ci.ts';
import { trackingRef } from './git/fetch-branches.ts';
import { readTree, resolveCommit } from './git/history.ts';
import { slowGit } from './git/slow-git.ts';

export type ReleaseTool = 'changesets' | 'release-please' | 'semantic-release';

export interface ReleaseScheme {
  releaseTool: ReleaseTool;
  /** The branch that production is deployed from. It may be the trunk. */
  releaseBranch: string;
  /** The branch that the release PR comes from. release-please may add a component's name. */
  releaseHead: string;
}

export const CHANGESETS_HEAD = 'changeset-release/';
const RELEASE_PLEASE_HEAD = 'release-please--branches--';
const CHANGESETS_CONFIG = '.changeset/config.json';
const CHANGESETS_BASE_INPUT = /changesets\/action\S*(?:\n(?!\s*- ).*)*?\n\s+(?:pr-base-)?branch: *["']?([\w./-]+)/;
const RELEASE_PLEASE_TARGET = /^\s+target-branch: *["']?([\w./-]+)/m;

/** The first that leaves a trace is the project's. */
const TRACES: { tool: ReleaseTool; step: RegExp; file: RegExp }[] = [
  { tool: 'changesets', step: /changesets\/action|changesets-gitlab|changeset version/, file: /^\.changeset\// },
  { tool: 'release-please', step: /release-please/, file: /release-please/ },
  { tool: 'semantic-release', step: /semantic-release/, file: /^(?:\.releaserc|release\.config\.)/ },
];

function scheme(releaseTool: ReleaseTool, releaseBranch: string): ReleaseScheme {
  const prefix = releaseTool === 'release-please' ? RELEASE_PLEASE_HEAD : CHANGESETS_HEAD;
  return { releaseTool, releaseBranch, releaseHead: prefix + releaseBranch };
}

/** The loaded config cannot tell its default from the same value written out. */
function namesReleaseBranch(root: string): boolean {
  const text = readText(join(findProject(root).setupRoot, CONFIG_FILE)) ?? '';
  return asRecord(asRecord(parseJson(text, CONFIG_FILE)).release).branch !== undefined;
}

async function findTool(root: string, commit: string, workflows: Workflow[]): Promise<ReleaseTool | undefined> {
  const top = findCheckout(root)?.top ?? root;
  const [paths = '', manifest = ''] = await Promise.all([
    git(top, 'ls-tree', '-z', '--name-only', commit, '--', '.', '.changeset/', '.github/'),
    git(root, 'show', `${commit}:./package.json`),
  ]);
  const traced =
    TRACES.find(({ step }) => workflows.some(({ text }) => step.test(text))) ??
    TRACES.find(({ file }) => paths.split('\0').some((path) => file.test(path)));
  return traced?.tool ?? (/"semantic-release"\s*:\s*"/.test(manifest) ? 'semantic-release' : undefined);
}

/** Which of these branches the remote has. Offline, as git last saw it. */
async function existing(root: string, remote: string, branches: string[], signal: AbortSignal): Promise<Set<string>> {
  const refs = branches.map((branch) => `refs/heads/${branch}`);
  const { isOk, stdout } = await slowGit(root, ['ls-remote', '--', remote, ...refs], { signal });
  const tips = await Promise.all(
    branches.map((branch) =>
      isOk ? stdout.includes(`\trefs/heads/${branch}\n`) : resolveCommit(root, trackingRef(remote, branch)),
    ),
  );
  return new Set(branches.filter((_, index) => tips[index]));
}

/** How the project releases. A `release.branch` that is written in the config is never second-guessed. */
export async function detectReleaseScheme(
  place: Place & { remote: string },
  config: Config,
  signal: AbortSignal,
): Promise<ReleaseScheme> {
  const { root, remote, trunk } = place;
  const usual = config.release.branch;
  const commit = config.pipeline ? undefined : await resolveCommit(root, 'HEAD');
  const workflows = commit ? await readWorkflows(place, commit) : [];
  const tool = commit && (await findTool(root, commit, workflows));
  if (!commit || !tool) return scheme('changesets', usual);
  if (namesReleaseBranch(root)) return scheme(tool, usual);

  const steps = workflows
    .map(({ text }) => text.replaceAll('\r', ''))
    .filter((text) => TRACES.some(({ step }) => step.test(text)))
    .join('\n- ');
  if (tool === 'release-please') return scheme(tool, RELEASE_PLEASE_TARGET.exec(steps)?.[1] ?? trunk);
  if (tool === 'semantic-release') return scheme(tool, trunk);
  const named = CHANGESETS_BASE_INPUT.exec(steps)?.[1];
  if (named) return scheme(tool, named);

  const branches = await existing(root, remote, [usual, CHANGESETS_HEAD + usual, CHANGESETS_HEAD + trunk], signal);
  if (branches.has(CHANGESETS_HEAD + usual)) return scheme(tool, usual);
  if (branches.has(CHANGESETS_HEAD + trunk)) return scheme(tool, trunk);
  if (branches.has(usual)) return scheme(tool, usual);
  const [settings] = await readTree(root, commit, [CHANGESETS_CONFIG]);
  return scheme(tool, steps || settings?.text.includes('"baseBranch"') ? trunk : usual);
}
