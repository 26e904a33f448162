// Where a client cannot put a question to the person, the call is denied, and they answer with `hookctl allow CODE`.
import { createHash } from 'node:crypto';
import type { StateFile, Store } from '../project/state/store.ts';
import type { ToolAction } from './action.ts';

const LIFETIME_MS = 12 * 3_600_000;
const MAX_QUESTIONS = 50;

export interface Question {
  code: string;
  /** The gates that asked, and about what. */
  topics: { policy: string; rule: string; subject?: string }[];
  expiresAt: number;
  isAllowed: boolean;
}

const QUESTIONS: StateFile<{ questions: Question[] }> = {
  name: 'questions',
  scope: 'project',
  empty: () => ({ questions: [] }),
};

/** Codex shows its hooks a patch in the shell twice: as the command, and then as the patch. */
const isPatchCommand = ({ command }: ToolAction): boolean =>
  command?.runs.some(({ program }) => program === 'apply_patch') === true &&
  command.runs.every(({ program }) => program === 'apply_patch' || program === 'cd');

/** The same for the same call, however the agent describes it this time, while the gates have the same to ask. */
export function codeOf(action: ToolAction, cwd: string, reasons: string[]): string {
  const { tool, input, command, writes } = action;
  const isEdit = writes.length > 0 && (!command || isPatchCommand(action));
  const call = isEdit ? writes.map(({ path, change }) => [path, change]) : [cwd, command?.line ?? [tool, input]];
  return createHash('sha256')
    .update(JSON.stringify([call, reasons]))
    .digest('hex')
    .slice(0, 10);
}

/** Uses up the person's yes, if they have given it. If not, the question is kept for them. */
export function claimApproval(code: string, topics: Question['topics'], action: ToolAction, store: Store): boolean {
  const now = Date.now();
  return store.update(QUESTIONS, (saved) => {
    const open = saved.questions.filter(({ expiresAt }) => expiresAt > now);
    const isAllowed = open.some((question) => question.code === code && question.isAllowed);
    if (isAllowed && isPatchCommand(action)) return true;
    const asked = isAllowed ? [] : [{ code, topics, expiresAt: now + LIFETIME_MS, isAllowed }];
    saved.questions = [...open.filter((question) => question.code !== code), ...asked].slice(-MAX_QUESTIONS);
    return isAllowed;
  });
}

/** Gives nothing if no such question is open. */
export function grantApproval(code: string, store: Store): Question | undefined {
  return store.update(QUESTIONS, ({ questions }) => {
    const question = questions.find((each) => each.code === code && each.expiresAt > Date.now());
    return question && Object.assign(question, { isAllowed: true });
  });
}
