import { asArray, asRecord, asString, isRecord } from '../../base/records.ts';
import type { Workflow } from './ci.ts';

/** What a rule lets through. Whatever is not understood is `anything`, which only makes the wait longer. */
type Reach = { kind: 'anything' | 'merge-request' | 'tag' | 'no-push' } | { kind: 'branch'; name: string };

const ANYTHING: Reach = { kind: 'anything' };
const NOT_JOBS = /^(?:\.|(?:default|stages|variables|workflow|image|services|cache|(?:before|after)_script)$)/;
const ONLY: Record<string, Reach> = {
  merge_requests: { kind: 'merge-request' },
  tags: { kind: 'tag' },
  schedules: { kind: 'no-push' },
  web: { kind: 'no-push' },
};

function reachOfCondition(condition: string, trunk: string): Reach {
  const [, source] = /\$CI_PIPELINE_SOURCE\s*==\s*["'](\w+)/.exec(condition) ?? [];
  if (source === 'merge_request_event' || /\$CI_MERGE_REQUEST_I?ID\s*(?:$|&&|\))/.test(condition)) {
    return { kind: 'merge-request' };
  }
  if (source && source !== 'push') return { kind: 'no-push' };
  if (/\$CI_COMMIT_TAG\s*(?:$|&&|\)|=~)/.test(condition)) return { kind: 'tag' };
  const branch = /\$CI_COMMIT_(?:BRANCH|REF_NAME)\s*==\s*(?:\$CI_DEFAULT_BRANCH|["']([\w./-]+)["'])/.exec(condition);
  return branch ? { kind: 'branch', name: branch[1] ?? trunk } : ANYTHING;
}

function reachOf({ rules, only }: Record<string, unknown>, trunk: string): Reach[] {
  if (Array.isArray(rules)) {
    const conditions = rules.map(asRecord).filter(({ when }) => when !== 'never');
    return conditions.flatMap((rule) => (asString(rule.if) ?? '').split('||').map((or) => reachOfCondition(or, trunk)));
  }
  const refs = asArray(isRecord(only) ? only.refs : only).map(String);
  if (refs.length === 0) return [ANYTHING];
  const isName = (ref: string): boolean => /^[\w.-][\w./-]*$/.test(ref) && !['branches', 'pushes'].includes(ref);
  return refs.map((ref) => ONLY[ref] ?? (isName(ref) ? { kind: 'branch', name: ref } : ANYTHING));
}

/** When a GitLab pipeline starts, in GitHub's terms: by its `workflow` rules, or else by those of its jobs. */
export function gitLabTriggers(content: Record<string, unknown>, trunk: string): Workflow['triggers'] {
  const jobs = Object.entries(content).filter(([key]) => !NOT_JOBS.test(key));
  const workflow = asRecord(content.workflow);
  const deciders = workflow.rules || jobs.length === 0 ? [workflow] : jobs.map(([, job]) => asRecord(job));
  const reach = deciders.flatMap((decider) => reachOf(decider, trunk));
  const has = (kind: Reach['kind']): boolean => reach.some((each) => each.kind === kind);
  const branches = reach.flatMap((each) => (each.kind === 'branch' ? each.name : []));
  return {
    push: has('anything') ? {} : { branches, tags: has('tag') ? ['**'] : [] },
    ...(has('merge-request') && { pull_request: {} }),
  };
}
