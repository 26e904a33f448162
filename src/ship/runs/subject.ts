import type { TreeFile } from '../git/history.ts';
import type { PullRequest, Run } from '../forge/forge.ts';
import type { Stage } from './find-deploy.ts';

/** A commit whose runs are followed. */
export interface Subject {
  sha: string;
  ci: TreeFile[];
  /** The branch or tag that it was pushed to. Its runs elsewhere do not show that this push was built. */
  ref?: string;
  /** The identities of the runs that it had before the push. */
  earlier?: Set<string>;
  pr?: PullRequest;
  /** When it was pushed or merged, if this watch did that. */
  sentAt?: number;
  /** No run is expected, so there is only a short wait for one. */
  isOptional?: boolean;
  /** A run is needed but will hardly come, so the wait is short here too. */
  isUnlikely?: boolean;
  isOneOfTwo?: boolean;
  /** The run that must be among them. By default, any of the forge's own. */
  isAwaited?(run: Run): boolean;
  /** Whether another commit has taken its place. Asked at each poll. */
  isReplaced?(): Promise<boolean>;
}

export interface Target extends Subject {
  stage: Stage;
  /** The branch on which a newer push may cancel this commit's runs. */
  branch?: string;
  /** Why it may have no run, where the CI files would not tell. */
  missingCause?: string;
  /** The workflow that must have run, for the message if it has not. */
  awaitedFile?: string;
}
