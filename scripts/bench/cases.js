import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bash, prompt, SILENT, tool, write } from './calls.js';
import { CHECKOUT, FOLDER, makeProject, numbered, writeFiles } from './scratch.js';

const DENIED = /"permissionDecision": ?"deny"/;
const STOPPED = /"permissionDecision":"(ask|deny)"/;

const sourceLines = (count) =>
  numbered(count, (n) => `export const total${n} = items.reduce((sum, x) => sum + x, ${n});\n`).join('');
const section = (n) =>
  `      <section className="card" onClick={() => open(${n})}>\n        <h2>Plan number ${n}</h2>\n` +
  `        <p>It covers <b>${n} seats</b> and renews each month.</p>\n        <img src={pictures[${n}]} alt="A chart of plan ${n}" />\n      </section>\n`;
const PAGE = `export default function Page({ open, pictures }: Props) {\n  return (\n    <main>\n${numbered(59, section).join('')}    </main>\n  );\n}\n`;
const SITE = { 'src/app/page.tsx': PAGE, 'src/lib/totals.ts': sourceLines(100) };
const EDITS = { 'src/lib/totals.ts': sourceLines(350), 'notes.txt': 'A note\n' };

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
  return { name: 'Empty Node script', cwd: FOLDER, hooks: [{ command: 'node empty.cjs', expected: SILENT }] };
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
  // It wires no hook after a call.
  const itsOwn = ({ hooks: [gate], ...call }) => ({ ...call, hooks: [{ ...gate, command }] });
  return [
    bash('cc-safety-net: npm test && git status', cwd, 'npm test && git status', SILENT),
    bash('cc-safety-net: git push, denied', cwd, 'git push && echo done', /"deny"[^]*Use push-watch/),
  ].map(itsOwn);
}

/** Functions that call each other under conditions, as in an installer. It comes to some 12,000 commands, most of them repeats. */
const LONG_SCRIPT = [
  '#!/bin/sh',
  'say() { if [ -n "$QUIET" ]; then :; else printf "%s\\n" "$1" | sed "s/^/> /"; fi; }',
  ...numbered(
    30,
    (n) => `step${n}() { V=$(tool${n} "$1"); ${numbered(8, (line) => `say "step ${n}, line ${line}";`).join(' ')} }`,
  ),
  ...numbered(12, (target) => numbered(30, (n) => `step${n} target${target}`).join('\n')),
].join('\n');

export function everydayCases() {
  const small = makeProject('small', { ...SITE, 'install.sh': LONG_SCRIPT }, EDITS);
  const read = { file_path: join(small, 'src/lib/totals.ts') };
  return [
    { name: 'A bare shell', cwd: small, hooks: [{ command: ':', expected: SILENT }] },
    bash('git status', small, 'git status', SILENT, { must: 0.4, aim: 0.2 }),
    bash('npm test && git status', small, 'npm test && git status', SILENT, { must: 1.7, aim: 1.4 }),
    write('Write to a source file', small, 'src/lib/totals.ts', sourceLines(120), SILENT, { must: 1.55, aim: 1.3 }),
    prompt('Prompt, small repo', small, { must: 1.9, aim: 1.4 }),
    tool('Read of a source file', small, 'Read', read, SILENT),
    bash('git push, denied', small, 'git push && echo done', DENIED),
    editPage('Edit to a 300-line TSX copy file', small),
    bash('A long script, repeated', small, 'sh install.sh', SILENT, { must: 3 }),
    ...safetyNet(makeProject('other', SITE)),
  ];
}

export function mixCases() {
  const project = makeProject('mix', SITE, EDITS);
  const lines = readFileSync(new URL('mix.txt', import.meta.url), 'utf8')
    .trim()
    .split('\n');
  return lines.map((line) => bash(line.slice(0, 38), project, line, SILENT));
}

export function largeRepoCases() {
  const files = Object.fromEntries(numbered(50_000, (n) => [`lib/${n % 500}/${n}.js`, `export default ${n};\n`]));
  const large = makeProject('large', { ...SITE, ...files }, EDITS);
  return [
    prompt('Prompt, 50,000 files', large),
    { name: 'git status, 50,000 files', cwd: large, hooks: [{ command: 'git status', expected: /modified/ }] },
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
    ...[2000, 20_000].map((n) => bash(`${n} unclosed $(`, site, `git push ${'$('.repeat(n)}`, STOPPED)),
    ...[500, 5000].map((n) =>
      editPage(`TSX edit, ${n}-row guide`, makeProject(`guide${n}`, { ...SITE, 'VOICE-AND-TONE.md': guide(n) })),
    ),
    ...[5000, 50_000].map((n) =>
      prompt(`Prompt, ${n} untracked files`, makeProject(`untracked${n}`, SITE, untracked(n))),
    ),
  ];
}
