/** What the door tells Node, in the lines of one variable. */
export interface DoorCall {
  version: string;
  /** The project that the door is in. */
  root: string;
  /** The project that the agent's shell is in. Empty when the door did not read the call. */
  here: string;
  /** Empty when the door did not read the call. */
  tool: string;
  /** The door has read the start of the payload, which is on descriptor 3 with a line end after it. */
  isSplit: boolean;
  /** The config files that a new table must be stamped with. Empty when the door needs none. */
  sources: string[];
}

/**
 * `quiet`: no policy has work after this call. `block`: exit 2. `stuck`: hookctl cannot decide, for this reason.
 * `resend`: descriptor 3 did not arrive, and nothing has been read.
 */
export type Verdict = 'open' | 'quiet' | 'block' | 'stuck' | 'resend';

export const ANSWER_MARK = 'hookctl-answer ';

/** Takes the variable away, so that a hookctl which a rule or a test starts does not answer to the door. */
export function takeDoorCall(): DoorCall | undefined {
  const [version, root = '', here = '', tool = '', split, ...sources] = process.env.HOOKCTL_DOOR?.split('\n') ?? [];
  delete process.env.HOOKCTL_DOOR;
  return version ? { version, root, here, tool, isSplit: Boolean(split), sources: sources.filter(Boolean) } : undefined;
}

export function answerToDoor(verdict: Verdict, line: string): string {
  return `${ANSWER_MARK}${verdict}:${line.trim().replaceAll('\n', ' ')}\n`;
}
