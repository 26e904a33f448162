import type { Ci, Workflow } from '../ci/ci.ts';
import type { PullRequest, Run } from '../forge/forge.ts';

/** `branch` is a push beside the trunk, and `preview` the release PR. */
export type Stage = 'branch' | 'test' | 'preview' | 'production';

/** A commit whose runs are followed. */
export interface Subject {
  sha: string;
  stage: Stage;
  ci: Ci;
  /** The branch or tag that it was pushed to. Its runs elsewhere do not show that this push was built. */
  ref?: string;
  isTag?: boolean;
  /** The identities of the runs that it had before the push. */
  earlier?: Set<string>;
  pr?: PullRequest;
  /** It was pushed to a fork, and its PR is in the base repository. */
  isFork?: boolean;
  /** When it was pushed or merged, if this watch did that. */
  sentAt?: number;
  /** No check is expected, so it is no fault if none comes. */
  isOptional?: boolean;
  /** How long to wait for a check to appear. By default in full, or briefly where it is optional. */
  patience?: 'none' | 'brief';
  isOneOfTwo?: boolean;
  /** The run that must pass, where the usual evidence will not do. */
  mustPass?(run: Run): boolean;
  /** The checks that must all have a run. */
  mustStart?: Workflow[];
  /** Its PR is sure to start runs that the push does not. */
  needsPrRun?: boolean;
  /** Whether a conflict keeps its PR's runs from starting. Asked while they are absent. */
  hasConflict?(): Promise<boolean>;
  /** Whether another commit has taken its place. Asked at each poll. */
  isReplaced?(): Promise<boolean>;
}

export interface Target extends Subject {
  /** The branch on which a newer push may cancel this commit's runs. */
  branch?: string;
  /** Why it may have no run, where the CI files would not tell. */
  missingCause?: string;
  /** The workflow that must have run, for the message if it has not. */
  awaitedFile?: string;
}
