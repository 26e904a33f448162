// A rule names tools in these words, whichever agent it holds. An agent with other names translates them.

export const COMMAND_TOOLS = ['Bash', 'PowerShell', 'Monitor'];
export const WRITE_TOOLS = ['Edit', 'Write', 'MultiEdit', 'NotebookEdit'];
export const AGENT_TOOLS = ['Agent', 'Task'];

/** The tools that can write a file. */
export const WRITING_TOOLS = [...COMMAND_TOOLS, ...WRITE_TOOLS];
