export interface ReviewerText {
  name: string;
  description: string;
  instructions: string;
}

/** What `init` and `doctor` need to know of an agent. */
export interface AgentSetup {
  /** A read-only subagent in the agent's own format. Missing where it reads another agent's. */
  renderReviewer?(reviewer: ReviewerText): string;
  /** What the person does after `init`. */
  firstStep: string;
  /** What the person has still to trust or acknowledge, going by their own settings. */
  stepsLeft(root: string, reviewers: string[]): string[] | Promise<string[]>;
  /** The settings files that switch the hooks off. */
  disablingFiles(root: string): string[];
  /** What the wiring is given before a shell command runs. */
  shellCall(command: string, cwd: string): Record<string, unknown>;
}
