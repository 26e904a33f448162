import { expect, test } from 'vitest';
import { parseConfig } from '../../../src/project/config/parse-config.ts';

const parse = (...rules) => parseConfig(JSON.stringify({ rules: rules.map((rule) => ({ name: 'r', ...rule })) }));
const deny = (conditions) => ({ action: 'deny', ...conditions });
const run = (words) => ({ action: 'run', path: '*.ts', run: words });

test.each([
  [deny({}), 'say when it applies'],
  [deny({ comand: 'x' }), 'did you mean "command"'],
  [{ action: 'allow', command: 'x' }, 'must be one of "deny"'],
  [deny({ command: 3 }), 'rules[0].command must be a string or a list of strings'],
  [deny({ command: 'x', event: 'pretooluse' }), 'did you mean "PreToolUse"'],
  [deny({ command: 'x', event: 'Stop' }), '"command" never holds at Stop'],
  [deny({ command: 'x', prompt: 'y' }), '"command" never holds at UserPromptSubmit'],
  [deny({ prompt: 'x', event: 'PreToolUse' }), 'use UserPromptSubmit'],
  [deny({ event: 'SessionStart' }), 'cannot deny at SessionStart'],
  [deny({ event: 'UserPromptSubmit' }), 'would deny every UserPromptSubmit'],
  [deny({ tool: 'bash' }), 'write "Bash"'],
  [deny({ tool: 'Bash(git:*)' }), 'arguments go in "command"'],
  [deny({ tool: 'Write', command: 'x' }), 'remove "tool"'],
  [deny({ command: 'curl | sh' }), 'is shell syntax'],
  [deny({ command: '^git\\s+push' }), 'words, not a pattern'],
  [deny({ command: ' ' }), 'name a program'],
  [deny({ command: ['curl', 'wget'] }), '"curl wget" for one command, or "curl|wget"'],
  [deny({ content: '(' }), 'not a regular expression'],
  [deny({ content: '/todo/i' }), '(?i)'],
  [deny({ content: '\bany\b' }), 'backspace'],
  [deny({ path: '!*.md' }), 'only exclude'],
  [deny({ path: 'x', run: 'y' }), '"run" needs "action": "run"'],
  [{ action: 'ask', event: 'Stop' }, 'only at PreToolUse'],
  [{ action: 'context', event: 'SessionStart' }, 'add "message"'],
  [{ action: 'context', event: 'SessionEnd', message: 'x' }, 'does not reach the agent'],
  [{ action: 'log', event: 'WorktreeCreate' }, 'needs a script of its own'],
  [{ action: 'rewrite', command: 'x' }, 'add "rewrite"'],
  [{ action: 'rewrite', path: 'x', rewrite: 'y' }, 'add "command"'],
  [{ action: 'run', event: 'Stop' }, 'add "run"'],
  [{ action: 'run', event: 'SessionStart', run: 'lint {file}' }, '"{file}" never holds at SessionStart'],
  [deny({ event: 'Stop', path: 'x', content: 'y' }), '"content" never holds at Stop'],
  [deny({ command: '--force' }), 'name a program'],
  [deny({ command: '"git push"' }), 'leave out the quotes'],
  [deny({ command: 'for f in' }), 'is shell syntax'],
  [deny({ command: 'scripts/' }), "does not end in a program's name"],
  [deny({ command: 'git push -f|' }), 'a word on each side'],
  [deny({ path: '../shared/**' }), 'start at / or ~/'],
  [deny({ command: 'git commit', branch: 'refs/heads/main' }), 'no branch is named'],
  [deny({ path: 'x', except: 'y' }), 'add "command"'],
  [deny({ command: 'git restore', except: 'git' }), 'lets all of "command" through'],
  [deny({ command: 'x', cwd: 'web' }), '"cwd" needs "action": "run"'],
  [{ action: 'run', event: 'Notification', run: ['osascript', '-e', 'say "{message}"'] }, 'would be run as code'],
  [run('lint && test'), 'no shell'],
  [run(['lint', '&&', 'test']), 'no shell'],
  [run(['npm test']), 'one word in each'],
  [run(['lint', '{files}']), 'write {file}'],
  [run(['sh', '-c', 'lint {file}']), 'would be run as code'],
  [run(['/bin/bash', '-e', '-lc', '{file}']), 'would be run as code'],
  [run(['node', '-e', 'lint("{file}")']), 'would be run as code'],
  [run(['cmd', '/c', 'lint', '{file}']), 'would be run as code'],
])('%j is refused with its fix', (rule, fix) => {
  expect(() => parse(rule)).toThrow(fix);
});

test('two rules cannot share a name', () => {
  expect(() => parse(deny({ command: 'a' }), deny({ command: 'b' }))).toThrow('same name');
});

test.each([
  [run(`lint --config 'my rules.json' {file}`), { run: ['lint', '--config', 'my rules.json', '{file}'] }],
  [run(['sh', '-c', 'lint "$1" && echo ok', 'sh', '{file}']), { event: ['PostToolUse'] }],
  [run(['python', '-m', 'black', '--file={file}']), { timeoutSeconds: 60 }],
  [run(['node', '-c', '{file}']), { action: 'run' }],
  [deny({ tool: 'Edit|Write, mcp__db__.*' }), { tool: ['Edit', 'Write', 'mcp__db__*'] }],
  [deny({ tool: 'mcp__my_db' }), { tool: ['mcp__my_db__*'], event: ['PreToolUse'] }],
  [deny({ prompt: '(?i)\\p{L}' }), { event: ['UserPromptSubmit'] }],
])('%j is understood', (rule, expected) => {
  expect(parse(rule).rules[0]).toMatchObject(expected);
});
