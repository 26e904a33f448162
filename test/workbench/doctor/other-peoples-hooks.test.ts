import { chmodSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { command, report, SETTINGS, wired } from '../authoring/support.ts';
import { makeFolder, makeRepo } from '../../support/scratch.ts';

const inLine = (line, codes, event = 'PreToolUse', more = {}) => ({
  label: line,
  event,
  codes,
  handler: command(line, more),
});
const matching = (matcher, codes, event = 'PreToolUse') => ({
  ...inLine('true', codes, event),
  label: matcher,
  matcher,
});
const inFile =
  (extension, shebang) =>
  (body, codes, event = 'PreToolUse') => ({ label: body, event, codes, extension, script: `${shebang}\n${body}\n` });
const inBash = inFile('sh', '#!/usr/bin/env bash');
const inPython = inFile('py', '#!/usr/bin/env python3');
const inNode = inFile('js', '#!/usr/bin/env node');

const FAULTY = [
  matching('bash', ['matcher-case']),
  matching('Edit|write', ['matcher-case']),
  matching('^(edit|write)$', ['matcher-case']),
  matching('MCP__github__.*', ['matcher-case']),
  matching('Startup', ['matcher-case'], 'SessionStart'),
  ...[
    'Bash(git:*)',
    'Bash(git push *)',
    'Edit(src/**)',
    'Read|Write(.env)',
    '*.ts',
    String.raw`\.env$`,
    'git push',
    'Edit|Wirte',
    'mcp__github',
    '(Edit',
  ].map((matcher) => matching(matcher, ['matcher-never-fires'])),
  matching('Bash', ['matcher-never-fires'], 'SessionStart'),
  matching('Bash', ['matcher-never-fires'], 'Notification'),
  matching('Teleport', ['matcher-unknown-tool']),
  matching('Bash', ['matcher-ignored'], 'Stop'),
  inLine('"$CLAUDE_PROJECT_DIR"/gone.sh', ['missing-script']),
  inLine('timeout 5 python3 -u "${CLAUDE_PROJECT_DIR}/gone.py"', ['missing-script']),
  inLine('cd "$CLAUDE_PROJECT_DIR/sub" && bash -e ok.sh', ['missing-script']),
  inLine('uv run ~/gone.py', ['missing-script']),
  inLine('gone.sh', ['missing-script']),
  inLine('node', ['missing-script'], 'Stop', { args: ['${CLAUDE_PROJECT_DIR}/gone.js'] }),
  inLine('./no-run-bit.sh', ['not-executable', 'relative-script']),
  inLine('$CLAUDE_PROJECT_DIR/ok.sh', ['unquoted-project-path']),
  inLine('file=$(jq -r .tool_input.file_path); prettier --write $file', ['unquoted-variable']),
  inLine('prettier --write $(jq -r .tool_input.file_path)', ['unquoted-variable']),
  inLine("bash -c 'rm $FILE'", ['unquoted-variable']),
  inLine('grep -q "rm -rf" && exit 1', ['exit-1']),
  inLine('npm test >&2 || exit 1', ['exit-1'], 'Stop'),
  inLine('echo "Remember the tests"', ['plain-output'], 'PostToolUse'),
  inLine('jq -r .tool_input.file_path | xargs -I {} npx prettier --write {}', ['npx']),
  inLine('pnpm dlx eslint', ['npx']),
  inLine('npx', ['npx'], 'Stop', { args: ['tsc'] }),
  inLine('true', ['timeout-in-milliseconds'], 'Stop', { timeout: 5000 }),
  inLine('true', ['if-never-holds'], 'Stop', { if: 'Bash' }),
  inLine('echo "open', ['shell-syntax']),
  ...['cat >> ~/hooks.log', 'jq -c . >> audit.jsonl', 'tee -a calls | true', 'echo "$(date) $(cat)" >> calls'].map(
    (line) => inLine(line, ['raw-payload-log']),
  ),
  {
    label: 'a prompt hook',
    event: 'SessionStart',
    codes: ['type-not-supported'],
    handler: { type: 'prompt', prompt: 'Judge' },
  },
  inBash('if grep -q push; then\n  echo "Blocked: no pushes" >&2\n  exit 1\nfi\nexit 2', ['exit-1']),
  inBash('case "$(jq -r .tool_input.file_path)" in\n  *.env) exit 1 ;;\nesac', ['exit-1']),
  inBash('if grep -q push; then\n  echo "No pushes"\n  exit 2\nfi', ['plain-output']),
  inBash('cat <<EOF\nRun the tests.\nEOF', ['plain-output'], 'Stop'),
  inBash('input=$(cat)\n{ date; echo "$input" | jq .; } >> "$HOME/calls"', ['raw-payload-log']),
  inBash('input=$(cat)\necho $input | jq -r .cwd >&2', ['unquoted-variable']),
  { ...inBash('', ['script-encoding']), label: 'CRLF', script: '#!/bin/bash\r\nexit 0\r\n' },
  inFile('py', 'import sys')('sys.exit(0)', ['no-shebang']),
  inPython('if "rm" in command:\n    print("Blocked: rm", file=sys.stderr)\n    sys.exit(1)', ['exit-1']),
  inPython('def main():\n    if command.startswith("rm"):\n        return 1\nsys.exit(main())', ['exit-1']),
  inPython('print(f"Formatted {path}")', ['plain-output'], 'PostToolUse'),
  inPython('data = json.load(sys.stdin)\nlog.write(json.dumps(data) + "\\n")', ['raw-payload-log']),
  inPython('subprocess.run(["npx", "tsc"])', ['npx']),
  inNode("if (isBad) {\n  console.error('That is not allowed');\n  process.exit(1);\n}", ['exit-1']),
  inNode("const raw = fs.readFileSync(0, 'utf8');\nfs.appendFileSync('calls.log', raw);", ['raw-payload-log']),
  inLine(`python3 -c "import sys; sys.exit(1 if '.env' in sys.stdin.read() else 0)"`, ['exit-1']),
  inLine(`node -e "console.error('Blocked'); process.exit(1)"`, ['exit-1']),
  inLine('jq -c .tool_input >> calls.log', ['raw-payload-log']),
  inFile('zsh', '#!/bin/zsh')('if grep -q $word; then echo Blocked >&2; exit 1; fi', ['exit-1']),
  inPython('d=json.load(sys.stdin)\nlog_data.append(d)\njson.dump(log_data, f, indent=2)', ['raw-payload-log']),
  inPython('raw = sys.stdin.read()\nlog.write(f"{now} {raw}")', ['raw-payload-log']),
  inNode(
    "process.stdin.on('data', (c) => (s += c));\nconst call = JSON.parse(s);\nappendFileSync(log, JSON.stringify({ at, ...call }));",
    ['raw-payload-log'],
  ),
  inBash('case "$CLAUDE_TOOL_INPUT" in\n  *"drop table"*) echo "Not allowed." >&2; exit 2 ;;\nesac', [
    'unset-variable',
  ]),
  inLine('prettier --write "${CLAUDE_FILE_PATHS:-}"', ['unset-variable'], 'PostToolUse'),
  inPython('if "rm" in os.environ.get("TOOL_INPUT", ""):\n    sys.exit(2)', ['unset-variable']),
  inNode('format(process.env.CLAUDE_FILE_PATH);', ['unset-variable']),
  inLine('bash ok.sh', ['relative-script']),
  inLine('cd sub && sh other.sh', ['relative-script']),
  inLine('sh', ['relative-script'], 'Stop', { args: ['./ok.sh'] }),
  inBash(
    'if jq -r .tool_input.file_path | grep -q "schema"; then\n  echo "You changed the schema. Run make migrate next." >&2\nfi\nexit 0',
    ['unheard-stderr'],
    'PostToolUse',
  ),
  inBash('if grep -q a; then echo Blocked >&2; exit 2; fi\nif [ -f b ]; then echo "Warning: b" >&2; exit 0; fi', [
    'unheard-stderr',
  ]),
  inLine('eslint . >&2 || true', ['unheard-stderr'], 'PostToolUse'),
  inPython(
    'if is_schema:\n    print("Remember to migrate", file=sys.stderr)\nsys.exit(0)',
    ['unheard-stderr'],
    'PostToolUse',
  ),
  inNode("if (isLong) console.error('Consider splitting this file');", ['unheard-stderr'], 'PostToolUse'),
  inBash(
    'file=$(jq -r .tool_input.file_path)\nruff check "$file" 2>&1 | head -20\nexit 0',
    ['plain-output'],
    'PostToolUse',
  ),
  inLine('npm run --silent typecheck || true', ['plain-output'], 'PostToolUse'),
  inBash('report=$(eslint . 2>&1) || echo "$report"', ['plain-output'], 'PostToolUse'),
  inLine('c=$(jq -r .tool_input.command); if [[ "$c" == *"drop table"* ]]; then echo "Not allowed." >&2; exit 2; fi', [
    'bash-in-sh',
  ]),
  ...['grep -q a <<< "$1"', '[ "$1" == a ]', 'source "$1"', 'true &>/dev/null', ': "${1//a/b}"'].map((line) =>
    inLine(line, ['bash-in-sh']),
  ),
  inFile('sh', '#!/bin/sh')('names=(a b)', ['bash-in-sh']),
  inLine(`if jq -r .tool_input.command | grep -q "drop table"; then echo '{"decision":"deny","reason":"No."}'; fi`, [
    'rejected-json',
  ]),
  inLine(`echo '{"continue": "no"}'`, ['rejected-json']),
  inLine(`echo '{"additionalContext": "Hello"}'`, ['rejected-json'], 'PostToolUse'),
  inBash(`jq -n '{hookSpecificOutput: {permissionDecision: "deny"}}'`, ['rejected-json']),
  inPython('print(json.dumps({"decision": "allow"}))', ['rejected-json']),
  inNode("console.log(JSON.stringify({ permissionDecision: 'deny' }));", ['rejected-json']),
  inBash(
    'file=$(jq -r .tool_input.file_path)\nif ! python3 -m json.tool "$file" >/dev/null 2>&1; then\n  echo "Blocking: invalid JSON. Fix it before you go on." >&2\n  exit 1\nfi',
    ['exit-1'],
    'PostToolUse',
  ),
  inLine('npm run lint >&2 || exit 1', ['exit-1'], 'PostToolUse'),
  inBash('eslint . >&2\nif [ $? -ne 0 ]; then exit 1; fi', ['exit-1'], 'PostToolUse'),
  inBash('if [[ -n "$ERRORS" ]]; then { echo "$ERRORS"; } >&2; exit 1; fi', ['exit-1'], 'Stop'),
  inPython('if run.returncode != 0:\n    sys.exit(1)', ['exit-1'], 'PostToolUse'),
  inLine('echo "Remember the style guide" >&2', ['unheard-stderr'], 'SessionStart'),
  inBash(
    'if git diff --cached --name-only | grep -q "env"; then\n  echo "An env file is staged." >&2\n  exit 2\nfi',
    ['endless-stop'],
    'Stop',
  ),
  inPython('print(json.dumps({"decision": "block", "reason": why}))', ['endless-stop'], 'SubagentStop'),
  inLine('acme-hooks-not-installed run file-guard', ['missing-program']),
  inLine('acme-hooks-not-installed', ['missing-program'], 'Stop', { args: [] }),
  inBash('acme-hooks-not-installed check >/dev/null', ['missing-program']),
  inFile('ts', '#!/usr/bin/env acme-not-installed')('', ['missing-program']),
];

const SOUND = [
  ...[
    'npx --no-install prettier --write .',
    'npm exec --no -- prettier --write .',
    'command -v acme-not-installed >/dev/null && acme-not-installed',
    'acme-not-installed 2>/dev/null || git --version >/dev/null',
    'check() { true; }; check',
    `bash -c '[[ -n "$1" ]]'`,
    'TOOL_INPUT=$(cat); test -n "$TOOL_INPUT$CLAUDE_HOOKS_DEBUG"',
    'ruff check --fix . ; eslint . >/dev/null',
    'eslint . >&2 || exit 2',
    'echo "No formatter found, skipping" >&2',
    `echo '{"decision": "approve"}'`,
  ].map((line) => inLine(line, [])),
  inBash('input=$(cat)\nname=${CLAUDE_TOOL_NAME:-$(jq -r .tool_name <<<"$input")}', []),
  inBash('if [ -f go.mod ]; then acme-not-installed >/dev/null; fi', []),
  inBash('prettier --write . >/dev/null\necho "Formatted the files" >&2', [], 'PostToolUse'),
  inBash('jq -e .stop_hook_active >/dev/null && exit 0\nnpm test >&2 || exit 2', [], 'Stop'),
  inPython('audit({"decision": "allow"})', []),
  inLine('sh ok.sh', [], 'Setup'),
  ...[
    '*',
    '',
    '.*',
    'Edit|Write|MultiEdit',
    'Edit, Write',
    'Task',
    'Notebook.*',
    'Notebook(Edit|Read)',
    '^(?:Edit|Write)$',
    '^(?!Read$)',
    'mcp__github__.*',
    'mcp__my-db__query',
    'Bash|mcp__.*__write.*',
    '.*delete.*',
  ].map((matcher) => matching(matcher, [])),
  matching('startup|resume', [], 'SessionStart'),
  matching('my-agent', [], 'SubagentStop'),
  matching('*', [], 'Stop'),
  matching('.env|.envrc', [], 'FileChanged'),
  ...[
    '"$CLAUDE_PROJECT_DIR"/ok.sh --flag ./not/a/script.sh',
    'bash "${CLAUDE_PROJECT_DIR:-.}/no-run-bit.sh"',
    '[ -x ./gone.sh ] && ./gone.sh',
    'cd "$SOMEWHERE" && ./gone.sh',
    '"${CLAUDE_PLUGIN_ROOT}/gone.sh"',
    'python3 -m tools.check',
    `node -e 'console.log(require("./a/b.js"))'`,
    "echo 'never use npx or $HOME; exit 1' >&2; exit 2",
    'command -v npx >/dev/null || exit 1',
    `echo '{"systemMessage": "Hello"}'`,
    'jq -r .tool_name >> tools.log',
    'cat > /dev/null',
    '"$CLAUDE_PROJECT_DIR"/refuses.sh || exit 2',
    'cd "$CLAUDE_PROJECT_DIR" && ./talks.sh >&2',
  ].map((line) => inLine(line, [])),
  inLine('echo "Use pnpm"', [], 'SessionStart'),
  inLine('grep -q push && exit 1', [], 'PreToolUse', { onFailure: 'block' }),
  inLine('true', [], 'Stop', { timeout: 1800 }),
  inLine('& $env:TOOL (1)', [], 'Stop', { shell: 'powershell' }),
  inBash('# npx $x; exit 1\nx=$1\n[[ -n $x ]] && case $x in a) ;; esac\njq . <<<$x >&2', []),
  inBash(
    'flags="-a -l"\nls $flags >&2\nn=$(ls | wc -l)\nrc=$?\n[ $n -gt $rc ] || exit $rc\nfor a in 1 2; do : $a $((n + 1)); done',
    [],
  ),
  inBash('# shellcheck disable=SC2086\nls $FLAGS >&2', []),
  inBash('if ! command -v jq >/dev/null; then\n  echo "jq is missing" >&2\n  exit 1\nfi\ncd "$1" || exit 1', []),
  inBash('die() { echo "$1" >&2; exit 1; }\nname() { echo text; }\nx=$(name)', []),
  inBash('exec >>"$HOME/notes"\necho "Started"', []),
  inBash(`cat <<EOF\n{"decision": "block", "reason": "Blocked"}\nEOF\nexit 1`, []),
  inBash(
    'input=$(cat)\necho "$input" | jq -r .tool_name >> calls.log\necho "$input" > "$(mktemp)"\necho "Text" | grep -q x',
    [],
  ),
  inPython(
    'try:\n    data = json.load(sys.stdin)\nexcept ValueError:\n    print("Denied: bad input", file=sys.stderr)\n    sys.exit(1)\n# print("x")\nprint(json.dumps(data))\nlog.write(data["tool_name"])',
    [],
  ),
  inPython('print(\n    "A note",\n    file=sys.stderr,\n)\nprint("Then (more)",\n      file=sys.stderr)', []),
  inLine(`python3 -c "import sys; sys.exit(2 if '.env' in sys.stdin.read() else 0)"`, []),
  inLine(`name=$(node -e "console.log('Some text')")`, []),
  inPython(
    'data = json.load(sys.stdin)\nentry = {"tool": data["tool_name"], "size": len(data)}\nlog.write(json.dumps(entry))',
    [],
  ),
  inNode("console.log(JSON.stringify({ reason: 'Do not use npx' }));", []),
];

/** doctor only looks for these, so the machine need not have them. */
const PROGRAMS = 'jq python3 uv pnpm prettier ruff eslint zsh'.split(' ');

describe('doctor, without init', () => {
  const cases = [...FAULTY, ...SOUND];
  let repo;
  let findings;

  // One run for the whole table: case n is on line n + 2 of the settings, with script n.
  beforeAll(async () => {
    repo = makeFolder({
      'ok.sh': '#!/bin/sh\ntouch ran\n',
      'no-run-bit.sh': '#!/bin/sh\n',
      'refuses.sh': '#!/bin/sh\necho Blocked >&2\nexit 1\n',
      'talks.sh': '#!/bin/sh\necho Hello\n',
      'sub/other.sh': '',
      ...Object.fromEntries(PROGRAMS.map((name) => [`bin/${name}`, '#!/bin/sh\n'])),
    });
    chmodSync(repo.path('no-run-bit.sh'), 0o644);
    repo.env.PATH += `:${repo.path('bin')}`;
    cases.sort((a, b) => a.event.localeCompare(b.event));
    const lines = cases.map(({ event, matcher, script, extension, handler }, index) => {
      const name = `hook-${index}.${extension}`;
      if (script) chmodSync(repo.write({ [name]: script }).path(name), 0o755);
      const group = JSON.stringify({ matcher, hooks: [handler ?? command(`"$CLAUDE_PROJECT_DIR/${name}"`)] });
      const opening = cases[index - 1]?.event === event ? '' : `"${event}": [`;
      const closing = cases[index + 1]?.event === event ? ',' : index === cases.length - 1 ? ']' : '],';
      return opening + group + closing;
    });
    repo.write({ [SETTINGS]: ['{"hooks": {', ...lines, '}}'].join('\n') });
    ({ findings } = await report(repo, ['doctor']));
  });

  function codesOf(each) {
    const index = cases.indexOf(each);
    const isOwn = ({ file, line }) => (file === SETTINGS ? line === index + 2 : file.startsWith(`hook-${index}.`));
    return findings.filter(isOwn).map(({ code }) => code);
  }

  test.each(FAULTY)('finds $codes in $label', (each) => expect(codesOf(each)).toEqual(each.codes));
  test.each(SOUND)('finds no fault in $label', (each) => expect(codesOf(each)).toEqual([]));

  test('runs none of them, and blames no other file', () => {
    expect(repo.has('ran')).toBe(false);
    expect(findings.filter(({ file }) => file !== SETTINGS && !file.startsWith('hook-'))).toEqual([]);
  });
});

test('repeats of a finding are printed once, and a hook in the background holds nobody', async () => {
  const slow = (line) => command(line, { timeout: 5000, async: true });
  const { stdout } = await makeFolder({ [SETTINGS]: wired('Stop', [slow('true'), slow(':')]) }).hookctl(['doctor']);
  expect(stdout.match(/^warning .*/gm)).toEqual([`warning ${SETTINGS}:9, 15 (timeout-in-milliseconds)`]);
  expect(stdout).toContain('lets a stuck hook run for 83 minutes');
});

const places = ({ findings }) =>
  findings.map(({ severity, code, file, line }) => `${severity} ${code} ${file}:${line}`);

test.each([
  ['a trailing comma', '{\n  "hooks": {},\n}', 'error invalid-json', 2],
  ['a list', '[]', 'error invalid-json', 1],
  ['an event in the wrong case', '{"hooks": {\n"preToolUse": []}}', 'error unknown-event', 2],
  ['a misspelt event', '{"hooks": {\n"UserPromtSubmit": []}}', 'error unknown-event', 2],
  ['an event from the future', '{"hooks": {\n"PostToolUseRetry": []}}', 'warning newer-event', 2],
  ['an event outside "hooks"', '{\n"Stop": [{ "hooks": [] }]}', 'error invalid-hook', 2],
  [
    'a handler with no group',
    '{"hooks": {"Stop": [\n{"type": "command", "command": "true"}]}}',
    'error invalid-hook',
    2,
  ],
  ['an event written twice', '{"hooks": {\n"Stop": [],\n"Stop": []}}', 'error duplicate-key', 2],
  [
    'disableAllHooks in UTF-16',
    Buffer.from('\ufeff{\r\n\r\n"disableAllHooks": true}', 'utf16le'),
    'error hooks-disabled',
    3,
  ],
])('settings with %s', async (_, text, finding, line) => {
  const result = await report(makeFolder({ [SETTINGS]: text }), ['doctor']);
  expect(places(result)).toEqual([`${finding} ${SETTINGS}:${line}`]);
  expect(result.code).toBe(finding.startsWith('error') ? 1 : 0);
});

test('a fault in a script has its line there, once however many hooks run it', async () => {
  const hooks = wired('PreToolUse', ['sh "$CLAUDE_PROJECT_DIR/check.sh"']);
  const repo = makeRepo({
    [SETTINGS]: hooks,
    '.claude/settings.local.json': hooks,
    'check.sh': '# é\n\nrm $1\n',
    'src/a': '',
  });
  expect(places(await report(repo, ['doctor'], { cwd: 'src' }))).toEqual(['warning unquoted-variable check.sh:3']);
});

test("--fix makes the certain repairs in the project, and leaves the user's settings and the rest alone", async () => {
  const faulty = wired(
    'PreToolUse',
    ['$CLAUDE_PROJECT_DIR/check.sh', command('true', { timeout: 5000 })],
    'edit|write',
  );
  const user = '../home/.claude/settings.json';
  const repo = makeFolder(
    { [SETTINGS]: faulty, [user]: wired('PreToolUse', ['true'], 'bash'), 'check.sh': '#!/bin/sh\nexit 2\n' },
    { name: 'my project' },
  );
  chmodSync(repo.path('check.sh'), 0o644);
  const [settingsBefore, userBefore] = [repo.read(SETTINGS), repo.read(user)];

  const { fixed, findings } = await report(repo, ['doctor', '--fix']);
  expect(fixed.map(({ code }) => code)).toEqual(['matcher-case', 'unquoted-project-path', 'not-executable']);
  expect(findings.map(({ code }) => code)).toEqual(['matcher-case', 'timeout-in-milliseconds']);
  expect(repo.read(SETTINGS)).toBe(settingsBefore.replace('edit|write', 'Edit|Write').replace(/\$\w+/, '\\"$&\\"'));
  expect(repo.read(user)).toBe(userBefore);
  expect((await report(repo, ['test', 'PreToolUse', '--tool', 'Edit'])).result.decision).toBe('block');
});
