import type { Filters, Workflow } from './ci.ts';

/** What has happened to a commit. */
export interface Occasion {
  /** The branch or tag that it was pushed to. */
  ref?: string;
  isTag?: boolean;
  /** The open PR whose head it is. */
  pr?: { base: string };
}

const WILDCARDS: Record<string, string> = { '**': '.*', '*': '[^/]*' };

/** In GitHub's filters, `?`, `+` and `[a-z]` mean what they do in a regular expression. */
function matches(pattern: string, name: string): boolean {
  const source = pattern.replace(/\\.|\*\*?|\[[\w-]+\]|[^\w?+]/g, (token) => {
    if (token.length > 1 && token.startsWith('[')) return token;
    return WILDCARDS[token] ?? (token.at(-1) ?? '').replace(/\W/, '\\$&');
  });
  try {
    return new RegExp(`^${source}$`).test(name);
  } catch {
    return pattern === name;
  }
}

/** The last pattern that matches decides. */
function isListed(patterns: string[], name: string): boolean {
  const last = patterns.findLast((pattern) => matches(pattern.replace(/^!/, ''), name));
  return last !== undefined && !last.startsWith('!');
}

function lets(filters: Filters, kind: 'branches' | 'tags', name: string): boolean {
  const only = filters[kind];
  return only ? isListed(only, name) : !isListed(filters[`${kind}-ignore`] ?? [], name);
}

export function startsOnPush({ triggers: { push } }: Workflow, { ref, isTag }: Occasion): boolean {
  if (!push || ref === undefined) return false;
  const [own, other] = isTag ? (['tags', 'branches'] as const) : (['branches', 'tags'] as const);
  const names = (kind: typeof own): boolean => kind in push || `${kind}-ignore` in push;
  return names(own) ? lets(push, own, ref) : !names(other);
}

export function startsOnPr({ triggers: { pull_request: filters } }: Workflow, { pr }: Occasion): boolean {
  return Boolean(
    filters && pr && lets(filters, 'branches', pr.base) && (filters.types?.includes('synchronize') ?? true),
  );
}

export const isDue = (workflow: Workflow, occasion: Occasion): boolean =>
  startsOnPush(workflow, occasion) || startsOnPr(workflow, occasion);

const filtersPaths = (filters: Filters = {}): boolean => 'paths' in filters || 'paths-ignore' in filters;

/** Due, whichever files have changed. */
export function isSure(workflow: Workflow, occasion: Occasion): boolean {
  const { push, pull_request } = workflow.triggers;
  return (
    (startsOnPush(workflow, occasion) && !filtersPaths(push)) ||
    (startsOnPr(workflow, occasion) && !filtersPaths(pull_request))
  );
}
