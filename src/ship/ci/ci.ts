/**
 * What a passing run says about a commit. A `check` tests or builds it. A `chore` says nothing: a labeler, a code
 * scan, a bot. `other` works with the code in some other way, or could not be told apart.
 */
export type Role = 'check' | 'other' | 'chore';

/** The filters of one event, under GitHub's names. */
export type Filters = Partial<
  Record<'branches' | 'branches-ignore' | 'tags' | 'tags-ignore' | 'paths' | 'paths-ignore' | 'types', string[]>
>;

/** A GitHub workflow, or a GitLab project's pipeline. */
export interface Workflow {
  path: string;
  name: string;
  /** Without comments. */
  text: string;
  role: Role;
  /** Whether it releases or deploys. */
  delivers: boolean;
  triggers: Record<string, Filters>;
}

/** CI or a host outside the forge, known by its config file. */
export interface Service {
  name: string;
  role: Role;
  /** The names of its statuses and checks. */
  reports: RegExp;
  isSilentWithoutPr?: boolean;
}

/** What a commit's own files say will run. */
export interface Ci {
  workflows: Workflow[];
  services: Service[];
}

export const mention = ({ workflows }: Ci, pattern: RegExp): boolean =>
  workflows.some(({ text }) => pattern.test(text));

export const withoutComments = (text: string): string => text.replace(/(?:^|[ \t])#.*/gm, '');
