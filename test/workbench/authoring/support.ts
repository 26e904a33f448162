export const SETTINGS = '.claude/settings.json';

export const command = (line, more = {}) => ({ type: 'command', command: line, ...more });

/** Settings with one group of hooks. A string is a command line. */
export function wired(event, handlers, matcher) {
  const hooks = handlers.map((handler) => (typeof handler === 'string' ? command(handler) : handler));
  return { hooks: { [event]: [{ matcher, hooks }] } };
}

/** A command that prints the JSON. */
export const prints = (output) => `echo '${JSON.stringify(output)}'`;

export const permission = (permissionDecision, more = {}) => ({
  hookSpecificOutput: { hookEventName: 'PreToolUse', permissionDecision, ...more },
});

/** Runs a command with --json. Throws unless it gave a report, so that a crash cannot pass for a clean one. */
export async function report(repo, args, options) {
  const { code, stdout, stderr } = await repo.hookctl([...args, '--json'], options);
  if (stderr || ![0, 1].includes(code)) throw new Error(`${args[0]} exited ${code}: ${stderr}`);
  return { code, ...JSON.parse(stdout) };
}
