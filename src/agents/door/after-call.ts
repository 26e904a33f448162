import { dirname, join } from 'node:path';
import type { ToolAction } from '../../core/action.ts';
import type { Policy } from '../../core/policy.ts';
import { POLICIES } from '../../policies/table.ts';
import { loadConfig } from '../../project/config/load-config.ts';
import type { Config } from '../../project/config/schema.ts';
import { findProject } from '../../project/root.ts';
import { stateRoot } from '../../project/state/folders.ts';
import { makePrivateFolder } from '../../project/state/write-atomically.ts';
import type { DoorCall } from './protocol.ts';

const MAX_FOLDERS = 8;

export const doorFolder = (): string => join(stateRoot(), 'door');

/** The configs of the projects that these folders are in. */
export function configsAround(folders: string[]): Promise<Config[]> {
  const projects = [...new Set(folders)].map((folder) => findProject(folder)).filter(({ isSetUp }) => isSetUp);
  return Promise.all([...new Map(projects.map((project) => [project.root, project])).values()].map(loadConfig));
}

function mayFollowUp(policy: Policy, action: ToolAction, config: Config): boolean {
  if (!policy.isEnabled(config)) return false;
  const isWired = policy
    .triggers(config)
    .some(({ role, moment }) => role === 'nudge' && (moment === 'after-tool' || moment === 'tool-failed'));
  return isWired && (policy.followsUp?.(action, config) ?? true);
}

/** Whether no policy has work after this call, in any project that it reaches. */
export async function isQuietAfter(action: ToolAction, { root, here }: DoorCall): Promise<boolean> {
  const workFolders = action.command?.runs.flatMap(({ cwd }) => cwd ?? []) ?? [];
  const folders = new Set([root, here, ...workFolders, ...action.writes.map(({ path }) => dirname(path))]);
  if (folders.size > MAX_FOLDERS) return false;
  const configs = await configsAround([...folders]);
  if (configs.some((config) => POLICIES.some((policy) => mayFollowUp(policy, action, config)))) return false;
  // The door keeps its note there, and can make no folder itself.
  makePrivateFolder(doorFolder());
  return true;
}
