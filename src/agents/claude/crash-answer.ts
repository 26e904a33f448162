/** Is in the payloads of Cursor, which loads the same wiring and takes a question for a yes. */
export const CURSOR_MARK = '"workspace_roots":';

/** A gate's question when the rest of hookctl cannot be loaded. It imports nothing, since the loader holds it. */
export function crashAnswer(reason: string): string {
  const answer = { hookEventName: 'PreToolUse', permissionDecision: 'ask', permissionDecisionReason: reason };
  return `${JSON.stringify({ hookSpecificOutput: answer })}\n`;
}
