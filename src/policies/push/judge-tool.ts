import { asString } from '../../base/records.ts';
import type { ToolAction } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { judgeMergeTool } from './judge-merge.ts';
import { askBeforeRelease } from './judge-publishing.ts';
import { commitLocally, stopPush } from './stop-push.ts';

const PUSHES = /^mcp__.+__(.*_)?(push_(files?|commits?|changes|branch)|create_or_update_files?(_contents)?|git_push)$/;
/** A server for local files has tools of these names too. */
const WRITES_FILE = /^mcp__.+__(.*_)?((create|update|delete)_(a_)?files?|create_(a_)?commit|commit_(multiple_)?files)$/;
const RELEASES = /^mcp__.+__(.*_)?(create|publish)_(a_)?release$/;
const FORGE = /github|gitlab|gitea|forgejo|bitbucket/;

function isOnForge(name: string, input: ToolAction['input']): boolean {
  return FORGE.test(name) || ('owner' in input && 'repo' in input) || ('project_id' in input && 'branch' in input);
}

async function isAllowedBranch({ input }: ToolAction, { project, config }: Context): Promise<boolean> {
  const branch = asString(input.branch) ?? asString(input.branch_name);
  if (!branch || config.push.allowBranches.length === 0) return false;
  const { globMatcher } = await import('../../project/globs.ts');
  return (await globMatcher(project, config.push.allowBranches))([branch.replace(/^refs\/heads\//, '')]);
}

/** MCP tools that merge, commit to a remote or release. */
export async function judgeTool(action: ToolAction, context: Context): Promise<Decision | undefined> {
  const { tool, input } = action;
  const { ask, allow } = context.config.release;
  const merge = judgeMergeTool(tool, context);
  if (merge) return merge;
  const lists = ask.length + allow.length > 0 ? await import('./release-lists.ts') : undefined;
  if (lists?.namesTool(allow, tool)) return undefined;

  const name = tool
    .replace(/([a-z])([A-Z])/g, '$1_$2')
    .replaceAll('-', '_')
    .toLowerCase();
  const isRemote = isOnForge(name.replace('git_hub', 'github').replace('git_lab', 'gitlab'), input);
  if (PUSHES.test(name) || (WRITES_FILE.test(name) && isRemote))
    return (await isAllowedBranch(action, context)) ? undefined : stopPush(tool, commitLocally(context), context);
  return (RELEASES.test(name) && isRemote) || lists?.namesTool(ask, tool)
    ? askBeforeRelease(tool, 'release')
    : undefined;
}
