import type { Decision } from '../../core/decision.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { parseOptions } from '../../readers/shell/options.ts';
import type { Context } from '../../core/policy.ts';
import { askBeforeRelease } from './judge-publishing.ts';
import { commitLocally, stopPush } from './stop-push.ts';
import { viaNote } from './via-note.ts';

const CLI_VALUES = '-R --repo -b --body -F --body-file -t --subject -A -m --match-head-commit --sha';
const API_VALUES = '-X --method -f --raw-field -F --field -H --header --input -q --jq -t --template --hostname';
const CURL_VALUES = '-X --request -H --header -d --data --data-raw --json -u -o';
const MERGE_PATH = /(^\0|\/(pulls|merge_requests)\/[^/]+)\/merge(-async)?\/?(\?|$)/;
const RELEASE_HEAD = /(?:^|:)(?:changeset-release\/|release-please--branches--)/;
const MERGE_MUTATION = /\b(mergePullRequest|enablePullRequestAutoMerge|enqueuePullRequest|mergeRequestAccept)\s*\(/;
const MERGE_TOOL =
  /^mcp__.+__(.*_)?((merge|accept)_?(a_)?(pull_?request|merge_?request|pr|mr)|(pulls?|pull_request|pr)_merge|enable_\w*auto_?merge)$/i;

function denyMerge(subject: string, via: string, selector: string | undefined, context: Context): Decision {
  const namesBranch = selector !== undefined && isKnown(selector) && !/^#?\d+$|^https?:/.test(selector);
  const isRelease = namesBranch ? RELEASE_HEAD.test(selector) : undefined;
  const reason = [
    `Merging a pull request is a person's decision, so \`${subject}\`${via} is not run.`,
    isRelease !== false &&
      `For the release PR, once the person wants it released, run: ${context.hint('release-watch')}`,
    isRelease !== true && 'For any PR but the release PR, give the person its URL and ask them to merge it.',
  ];
  return { kind: 'deny', rule: 'merge', subject, reason: reason.filter(Boolean).join('\n') };
}

function isMergeRequest(args: string[], values: string): boolean {
  const { operands, options, value } = parseOptions(args, { values });
  const method = value('-X', '--method', '--request') ?? '';
  const isPut = method.toUpperCase() === 'PUT' || !isKnown(method);
  if (isPut && operands.some((operand) => MERGE_PATH.test(operand))) return true;
  return (
    operands.some((operand) => operand.endsWith('graphql')) &&
    options.some((each) => MERGE_MUTATION.test(each.value ?? ''))
  );
}

function judgeApiCall(run: Run, context: Context): Decision | undefined {
  const [subject, via] = [`${run.program} api`, viaNote(run)];
  if (isMergeRequest(run.args, API_VALUES)) return denyMerge(subject, via, undefined, context);
  const { operands, value, has } = parseOptions(run.args, { values: API_VALUES });
  const [, path = ''] = operands;
  const hasBody = has('-f', '-F', '--field', '--raw-field', '--input');
  const method = value('-X', '--method')?.toUpperCase() ?? (hasBody ? 'POST' : 'GET');
  if (method === 'POST' && /\/releases\/?$/.test(path)) return askBeforeRelease(subject, 'release', via);
  const commits = method !== 'GET' && method !== 'HEAD' && /\/(contents|repository\/files)\//.test(path);
  return commits ? stopPush(subject, commitLocally(context), context, via) : undefined;
}

export function judgeMerge(run: Run, context: Context): Decision | undefined {
  const { program, args } = run;
  if (program === 'curl' && isMergeRequest(args, CURL_VALUES))
    return denyMerge('curl', viaNote(run), undefined, context);
  if (program !== 'gh' && program !== 'glab') return undefined;

  // For gh, -m is the flag for a merge commit; for glab, it takes a message.
  const { operands, has } = parseOptions(args, {
    values: program === 'gh' ? CLI_VALUES.replace(' -m ', ' ') : CLI_VALUES,
  });
  const [group = '', verb = '', selector] = operands;
  if (has('--help', '-h', '--disable-auto')) return undefined;
  if (['pr merge', 'mr merge', 'mr accept'].includes(`${group} ${verb}`)) {
    return denyMerge(`${program} ${group} ${verb}`, viaNote(run), selector, context);
  }
  if (group === 'repo' && verb === 'create' && has('--push')) {
    const instead = `Create the repository without --push, then run: ${context.hint('push-watch')}`;
    return stopPush('gh repo create --push', instead, context, viaNote(run));
  }
  return group === 'api' ? judgeApiCall(run, context) : undefined;
}

export function judgeMergeTool(tool: string, context: Context): Decision | undefined {
  return MERGE_TOOL.test(tool.replaceAll('-', '_')) ? denyMerge(tool, '', undefined, context) : undefined;
}
