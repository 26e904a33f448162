import { asString } from '../../base/records.ts';
import type { ToolAction } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import { judgeMergeTool } from './judge-merge.ts';
import { askBeforeRelease } from './judge-publishing.ts';
import type { Release } from './releases.ts';
import { commitLocally, stopPush } from './stop-push.ts';

const toolNamed = (...endings: string[]): RegExp => new RegExp(`^mcp__.+__(.*_)?(${endings.join('|')})$`);

const PUSHES = toolNamed('push_(files|commits?|changes|branch)', 'git_push', 'create_or_update_files?(_contents)?');
/** A server for local files, a drive or a phone has tools of these names too. */
const COMMITS = toolNamed(
  '(create|update|delete|write|push)_(a_)?files?(_contents)?',
  'create_(a_)?commit',
  'commit_(multiple_)?files',
  'update_(a_)?(ref|reference|pull_request_branch)',
);
const GIT_SERVER_PUSH = /^mcp__(.*_)?git(_.*)?__push$/;
const RELEASES = toolNamed('(create|publish)_(a_)?release');
const DEPLOYS = /^mcp__.*(cloud_?run.*__deploy_\w+|__firebase_deploy)$/;
const FORGE = /git_?hub|git_?lab|gitea|forgejo|bitbucket/;

function isOnForge(name: string, input: ToolAction['input']): boolean {
  const keys = Object.keys(input).join(' ');
  const namesRepo = /\b(repo|project_?id)/i.test(keys);
  return FORGE.test(name) || (namesRepo && /\b(owner|branch)/i.test(keys) && !/\brepo_?path/i.test(keys));
}

function releaseBy(name: string, input: ToolAction['input']): Release['does'] | undefined {
  if (RELEASES.test(name) && isOnForge(name, input)) return 'release';
  const isProduction = input.target === 'production' || input.prod === true || input.production === true;
  return DEPLOYS.test(name) || (isProduction && /__(.*_)?(deploy(_|$)|create_deployment$)/.test(name))
    ? 'deploy'
    : undefined;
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
  // Only git's own servers are known to honour it.
  if (/push$/.test(name) && (input.dryRun === true || input.dry_run === true)) return undefined;
  if (PUSHES.test(name) || GIT_SERVER_PUSH.test(name) || (COMMITS.test(name) && isOnForge(name, input)))
    return (await isAllowedBranch(action, context)) ? undefined : stopPush(tool, commitLocally(context), context);
  const does = releaseBy(name, input) ?? (lists?.namesTool(ask, tool) ? 'release' : undefined);
  return does && askBeforeRelease(tool, does);
}
