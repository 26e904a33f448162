// Each test puts one question to both the real Claude Code and hookctl, and expects one answer.
import { rmSync } from 'node:fs';
import { expect, test } from 'vitest';
import { EVENT_FACTS, HOOK_EVENTS } from '../../../src/agents/claude/events.ts';
import { samplePayload } from '../../../src/agents/claude/simulator/sample-payload.ts';
import { runHost } from '../../support/host.ts';
import { makeFolder } from '../../support/scratch.ts';
import { command, permission, prints, report, SETTINGS, wired } from '../../workbench/authoring/support.ts';
import { installed } from '../../support/packages.ts';

const mark = (name, more) => command(`echo '${name}' >> marks`, more);

function takeMarks(repo) {
  const marks = repo.has('marks') ? repo.read('marks').split('\n').filter(Boolean).sort() : [];
  rmSync(repo.path('marks'), { force: true });
  return marks;
}

test('the events, and which of them take a matcher', async () => {
  const wrapper = installed('@anthropic-ai/claude-code/cli-wrapper.cjs');
  const flags = '-p --verbose --input-format stream-json --output-format stream-json'.split(' ');
  const { stdout } = await makeFolder().run(process.execPath, [wrapper, ...flags], {
    input: `${JSON.stringify({ type: 'control_request', request_id: '1', request: { subtype: 'get_hooks_listing' } })}\n`,
    env: {
      ANTHROPIC_BASE_URL: 'http://127.0.0.1:9',
      ANTHROPIC_API_KEY: 'made-up',
      CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
    },
  });
  const { eventCatalog } = JSON.parse(stdout.split('\n')[0]).response.response;
  expect(Object.fromEntries(HOOK_EVENTS.map((event) => [event, 'matcherField' in EVENT_FACTS[event]]))).toEqual(
    Object.fromEntries(eventCatalog.map(({ name, supportsMatcher }) => [name, supportsMatcher])),
  );
});

test.each([
  ['Bash', { command: 'A=1 ls . && echo hi' }],
  ['Write', { file_path: 'src/a.ts', content: '' }],
  ['Agent', { description: 'Look', prompt: 'Look', subagent_type: 'general-purpose', run_in_background: false }],
])('which hooks run for a call of %s', async (tool, input) => {
  const matchers = 'Bash;bash;Edit, Bash;Edit | Write;Edit Bash;Bas;Bas.;*;;Bash*;**;Bash(git:*);(;Task;^Task$'.split(
    ';',
  );
  const filters = 'Bash;Bash(echo *);Bash(ls:*);Bash(git *);Bash(echo);Bash(* hi);Edit(*.ts);Write(*.ts);Write(lib/**)';
  const groups = [
    ...matchers.map((matcher) => ({ matcher, hooks: [mark(`matcher ${matcher}`)] })),
    { hooks: filters.split(';').map((rule) => mark(`if ${rule}`, { if: rule })) },
    { hooks: [mark('twice'), mark('twice', { timeout: 5 })] },
  ];
  const repo = makeFolder({ [SETTINGS]: { hooks: { PreToolUse: groups } } });

  await runHost({ cwd: repo.root, steps: [{ tool, input, ...(tool === 'Agent' && { reply: 'Seen.' }) }] });
  const ranInHost = takeMarks(repo);
  await report(repo, ['test', 'PreToolUse', '--tool', tool, '--input', JSON.stringify(input)]);
  expect(takeMarks(repo)).toEqual(ranInHost);
  expect(ranInHost).toContain('twice');
});

test('which answers block a call', async () => {
  const deny = prints(permission('deny'));
  const handlers = [
    command(deny),
    command('exit 2'),
    command('exit 1'),
    command('exit 1', { onFailure: 'block' }),
    command('exit 2', { async: true }),
    command('./missing.sh'),
    command(`${deny}; exit 1`),
    command(`echo Checking; ${deny}`),
    command(`${deny}; ${deny}`),
    command(`${prints(permission('allow'))}; exit 2`),
    command(prints({ hookSpecificOutput: { permissionDecision: 'deny' } })),
    command(prints({ permissionDecision: 'deny' })),
    command(prints({ decision: 'block' })),
    command(prints({ decision: 'deny' })),
    command(prints({ decision: 'block', systemMessage: null })),
    command(prints({ decision: 'block', ...permission('allow') })),
  ];
  const oneEach = handlers.map((handler, index) => ({ ...handler, if: `Bash(echo ${index})` }));
  const repo = makeFolder({ [SETTINGS]: wired('PreToolUse', oneEach) });
  const steps = handlers.map((_, index) => ({ tool: 'Bash', input: { command: `echo ${index}` } }));
  const { results } = await runHost({ cwd: repo.root, steps });

  const all = steps.map((step) => step.input.command).join('; ');
  const { hooks } = await report(repo, ['test', 'PreToolUse', '--input', all]);
  expect(hooks.map((run) => [run.hook, run.decision === 'block'])).toEqual(
    handlers.map((handler, index) => [handler.command, results[index].isError]),
  );
});

const start = wired('SessionStart', [mark('start')]);
const withHooks = (hooks) => ({ [SETTINGS]: { hooks: { ...start.hooks, ...hooks } } });

test.each([
  ['a comment', { [SETTINGS]: `// Ours\n${JSON.stringify(start)}` }, []],
  ['UTF-16', { [SETTINGS]: Buffer.from(`\ufeff${JSON.stringify(start)}`, 'utf16le') }, ['start']],
  ['a broken PreToolUse entry', withHooks({ PreToolUse: [command('true')] }), []],
  ['a broken Stop entry and an unknown event', withHooks({ Stop: [command('true')], Later: [] }), ['start']],
  [
    'hooks that the user switched off',
    { [SETTINGS]: { ...start, disableAllHooks: false }, '../home/.claude/settings.json': { disableAllHooks: true } },
    [],
  ],
  [
    'hooks that are switched on again locally',
    { [SETTINGS]: { ...start, disableAllHooks: true }, '.claude/settings.local.json': { disableAllHooks: false } },
    ['start'],
  ],
])('whether settings with %s are used', async (_, files, marks) => {
  const repo = makeFolder(files);
  await runHost({ cwd: repo.root, home: repo.home, steps: [] });
  expect(takeMarks(repo)).toEqual(marks);
  await report(repo, ['test', 'SessionStart']);
  expect(takeMarks(repo)).toEqual(marks);
});

test('the fields of the sample payloads', async () => {
  const events = ['SessionStart', 'UserPromptSubmit', 'PreToolUse', 'PostToolUse', 'Stop', 'PreCompact', 'SessionEnd'];
  const hooks = Object.fromEntries(events.map((event) => [event, [{ hooks: [command(`cat > ${event}.json`)] }]]));
  const repo = makeFolder({ [SETTINGS]: { hooks } });
  const steps = [{ tool: 'Bash', input: { command: 'echo hi', description: 'Greet' } }, { say: 'Done.' }];
  await runHost({ cwd: repo.root, steps, prompts: ['Go', '/compact'] });

  const fieldsOf = (value) =>
    Object.entries(value).flatMap(([key, inner]) =>
      inner?.constructor === Object ? fieldsOf(inner).map((field) => `${key}.${field}`) : `${key}: ${typeof inner}`,
    );
  for (const event of events) {
    const real = fieldsOf(JSON.parse(repo.read(`${event}.json`)));
    const payload = samplePayload(event, {}, repo.root, repo.home);
    expect(real, event).toEqual(expect.arrayContaining(fieldsOf(payload)));
  }
});
