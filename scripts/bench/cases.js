import { join } from 'node:path';
import { CHECKOUT, FOLDER, makeProject, numbered, wiredCommand, writeFiles } from './scratch.js';

const SILENT = /^$/;
const DENIED = /"permissionDecision": ?"deny"/;
const ASKED = /"permissionDecision":"ask"/;

const sourceLines = (count) =>
  numbered(count, (n) => `export const total${n} = items.reduce((sum, x) => sum + x, ${n});\n`).join('');
const section = (n) =>
  `      <section className="card" onClick={() => open(${n})}>\n        <h2>Plan number ${n}</h2>\n` +
  `        <p>It covers <b>${n} seats</b> and renews each month.</p>\n        <img src={pictures[${n}]} alt="A chart of plan ${n}" />\n      </section>\n`;
const PAGE = `export default function Page({ open, pictures }: Props) {\n  return (\n    <main>\n${numbered(59, section).join('')}    </main>\n  );\n}\n`;
const SITE = { 'src/app/page.tsx': PAGE, 'src/lib/totals.ts': sourceLines(100) };
const EDITS = { 'src/lib/totals.ts': sourceLines(350), 'notes.txt': 'A note\n' };

function hook(name, cwd, event, fields, expected, targets = {}) {
  const input = JSON.stringify({ session_id: 'bench', transcript_path: '', cwd, hook_event_name: event, ...fields });
  return { name, cwd, input, expected, command: wiredCommand(cwd, event), ...targets };
}

const tool = (name, cwd, tool_name, tool_input, ...rest) =>
  hook(name, cwd, 'PreToolUse', { tool_name, tool_input }, ...rest);
const bash = (name, cwd, command, ...rest) => tool(name, cwd, 'Bash', { command }, ...rest);
const write = (name, cwd, file, content, ...rest) =>
  tool(name, cwd, 'Write', { file_path: join(cwd, file), content }, ...rest);
const prompt = (name, cwd, targets) => hook(name, cwd, 'UserPromptSubmit', { prompt: 'Carry on' }, /WIP: /, targets);
const editPage = (name, cwd, ...rest) =>
  tool(
    name,
    cwd,
    'Edit',
    { file_path: join(cwd, 'src/app/page.tsx'), old_string: 'Plan number 7<', new_string: 'The team plan<' },
    DENIED,
    ...rest,
  );

export function emptyScript() {
  writeFiles(FOLDER, { 'empty.cjs': '' });
  return { name: 'Empty Node script', cwd: FOLDER, command: 'node empty.cjs', expected: SILENT };
}

function safetyNet(cwd) {
  const rule = { name: 'no-push', command: 'git', block_args: ['push'], reason: 'Use push-watch.' };
  writeFiles(cwd, {
    '.cc-safety-net/rules/rule.json': { version: 1, rules: ['team'] },
    '.cc-safety-net/rules/team/rulebook.json': {
      rulebook_version: 1,
      name: 'team',
      version: '1.0.0',
      allowed_commands: ['git'],
      rules: [rule],
    },
  });
  const command = `node "${join(CHECKOUT, 'test/node_modules/cc-safety-net/dist/bin/cc-safety-net.js')}" hook --claude-code`;
  return [
    { ...bash('cc-safety-net: Bash call, passing', cwd, 'npm test && git status', SILENT), command },
    { ...bash('cc-safety-net: Bash call, denied', cwd, 'git push && echo done', /"deny"[^]*Use push-watch/), command },
  ];
}

export function everydayCases() {
  const small = makeProject('small', SITE, EDITS);
  const gate = { must: 1.3, aim: 1.1 };
  return [
    bash('Bash call, passing', small, 'npm test && git status', SILENT, gate),
    bash('Bash call, denied', small, 'git push && echo done', DENIED, gate),
    write('Write to a source file', small, 'src/lib/totals.ts', sourceLines(120), SILENT, gate),
    prompt('Prompt, small repo', small, { must: 1.8, aim: 1.4 }),
    editPage('Edit to a 300-line TSX copy file', small, { must: 2.5, aim: 1.8 }),
    ...safetyNet(makeProject('other', SITE)),
  ];
}

export function largeRepoCases() {
  const files = Object.fromEntries(numbered(50_000, (n) => [`lib/${n % 500}/${n}.js`, `export default ${n};\n`]));
  const large = makeProject('large', { ...SITE, ...files }, EDITS);
  return [
    prompt('Prompt, 50,000 files', large),
    { name: 'git status, 50,000 files', cwd: large, command: 'git status', expected: /modified/ },
  ];
}

/** Each input comes in two sizes, a factor of ten apart, to show how the cost grows. */
export function growthCases() {
  const site = makeProject('growth', SITE);
  const toSize = (line, megabytes) => line.repeat((megabytes * 1e6) / line.length);
  const prose = (count) => numbered(count, (n) => `Paragraph ${n} says a plain thing about the weather.\n\n`).join('');
  const guide = (rows) =>
    `# Voice\n\n## Banned patterns\n\n| Pattern | Why |\n|---|---|\n${numbered(rows, (n) => `| "phrase${n} here" | Vague. |\n`).join('')}`;
  const untracked = (count) => Object.fromEntries(numbered(count, (n) => [`data/${n % 100}/${n}.csv`, 'a,b\n1,2\n']));
  return [
    ...[1, 10].map((mb) => write(`${mb} MB write, source`, site, 'src/lib/big.ts', toSize(sourceLines(1), mb), SILENT)),
    ...[1, 10].map((mb) =>
      write(`${mb} MB write, Markdown copy`, site, 'src/articles/big.md', prose(mb * 18_000), DENIED),
    ),
    ...[1000, 10_000].map((n) =>
      bash(`${n}-line heredoc`, site, `cat > src/lib/big.ts <<EOF\n${sourceLines(n)}EOF`, SILENT),
    ),
    ...[2000, 20_000].map((n) => bash(`${n} unclosed $(`, site, `echo ${'$('.repeat(n)}`, ASKED)),
    ...[500, 5000].map((n) =>
      editPage(`TSX edit, ${n}-row guide`, makeProject(`guide${n}`, { ...SITE, 'VOICE-AND-TONE.md': guide(n) })),
    ),
    ...[5000, 50_000].map((n) =>
      prompt(`Prompt, ${n} untracked files`, makeProject(`untracked${n}`, SITE, untracked(n))),
    ),
  ];
}
