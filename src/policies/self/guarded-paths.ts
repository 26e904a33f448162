import { resolve } from 'node:path';
import { CONFIG_FILE, ENTRY_FILE, LOCAL_CONFIG_FILE, RUNTIME_FOLDER } from '../../project/paths.ts';
import { realPath } from '../../project/root.ts';
import { stateRoot } from '../../project/state/folders.ts';
import type { Context } from '../../core/policy.ts';
import { configuredReviewers } from '../voice/reviewers.ts';
import { localConfigFile, userConfigFile } from '../../project/config/personal-files.ts';
import type { Agent } from '../../core/agent.ts';
import type { Write } from '../../core/action.ts';

export interface GuardedPath {
  /** Absolute, with symlinks resolved. It covers everything below it. */
  path: string;
  /** Completes "This changes …". */
  what: string;
  /** Only some changes to a settings file matter. */
  settings?: { of: Agent; holdsWiring: boolean };
}

/** The agents whose hooks one of these paths or programs could bear on. The others' adapters stay unloaded. */
export function agentsConcerned(names: string[], { agents }: Context): Promise<Agent[]> {
  return Promise.all(agents.filter(({ mark }) => names.some((name) => mark.test(name))).map((entry) => entry.load()));
}

function pathsOf(agent: Agent, reviewers: string[]): GuardedPath[] {
  return [
    { path: agent.wiring.file, what: "hookctl's wiring", settings: { of: agent, holdsWiring: true } },
    ...agent
      .otherSettingsFiles()
      .map((path) => ({ path, what: 'whether hooks run', settings: { of: agent, holdsWiring: false } })),
    ...reviewers.flatMap((name) =>
      [agent.reviewerFile(name), ...(agent.rivalReviewerFiles?.(name) ?? [])].map((path) => ({
        path,
        what: `the definition of the ${name} reviewer`,
      })),
    ),
  ];
}

/** `root` is the checkout that is written to, which may be another of the project's worktrees. */
export function guardedPaths(root: string, agents: Agent[], context: Context): GuardedPath[] {
  const reviewers = configuredReviewers(context);
  const names = [...reviewers.map(({ agent }) => agent), 'review-test'];
  const paths: GuardedPath[] = [
    { path: CONFIG_FILE, what: "hookctl's config" },
    ...[LOCAL_CONFIG_FILE, localConfigFile(context.project), userConfigFile()].map((path) => ({
      path,
      what: 'your own hookctl settings',
    })),
    { path: RUNTIME_FOLDER, what: "hookctl's runtime" },
    { path: 'node_modules/hookctl', what: "hookctl's runtime" },
    { path: stateRoot(), what: "hookctl's state" },
    ...agents.flatMap((agent) => pathsOf(agent, names)),
    ...reviewers.flatMap(({ name, guide }) =>
      guide ? [{ path: guide, what: `the guide of the ${name} review` }] : [],
    ),
  ];
  return paths.map((each) => ({ ...each, path: realPath(resolve(root, each.path)) }));
}

/** A set-up in a subfolder would judge all that is written there. */
export function nestedSetup({ path, file }: Write): GuardedPath[] {
  const isSetup = [CONFIG_FILE, ENTRY_FILE].some((name) => file?.relative.endsWith(`/${name}`));
  return isSetup ? [{ path: realPath(path), what: 'which config judges a folder' }] : [];
}
