/** A gate's question when the rest of hookctl cannot be loaded. It imports nothing, since the loader holds it. */
export function crashAnswer(reason: string): string {
  const answer = { hookEventName: 'PreToolUse', permissionDecision: 'ask', permissionDecisionReason: reason };
  return `${JSON.stringify({ hookSpecificOutput: answer })}\n`;
}
