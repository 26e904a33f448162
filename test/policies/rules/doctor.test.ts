import { expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';
import { documentedConfig, logOf } from './support.ts';

async function exampleFindings(repo) {
  const { findings } = JSON.parse((await repo.hookctl(['doctor', '--json'])).stdout);
  return findings.filter(({ code }) => code === 'rule-example');
}

test('doctor reports each example that misses, with its line', async () => {
  const repo = makeRepo({ ...documentedConfig('Protect .env'), 'src/a.ts': 'debugger' });
  const rule = (name, conditions, match, noMatch) => ({
    name,
    action: 'deny',
    ...conditions,
    examples: { match, noMatch },
  });
  const inSource = (content) => ({ path: 'src/a.ts', content });
  const rules = [
    ...JSON.parse(repo.read('.claude/hookctl.json')).rules,
    rule('command', { command: 'terraform apply' }, ['sudo terraform apply', 'tofu apply'], ['terraform apply -help']),
    rule('prompt', { prompt: 'deploy' }, ['deploy it'], ['ship it']),
    rule('tool', { tool: 'mcp__db' }, ['mcp__db__query'], ['Bash']),
    rule('content', { content: 'debugger' }, ['debugger'], ['debug']),
    rule('both', { path: 'src', content: 'debugger' }, [inSource('debugger')], [inSource('ok'), 'only-a-path']),
  ];
  repo.configure({ rules });

  const lines = repo.read('.claude/hookctl.json').split('\n');
  expect((await exampleFindings(repo)).map(({ line, message }) => [lines[line - 1].trim(), message])).toEqual([
    ['"tofu apply"', expect.stringContaining('does not match')],
    ['"terraform apply -help"', expect.stringContaining('must not')],
    ['"only-a-path"', expect.stringContaining('"path" and "content"')],
  ]);
});

test('a rule on an event that is not wired is reported, and init wires it', async () => {
  const repo = await makeRepo().init();
  repo.configure({ rules: [{ name: 'ends', event: 'SessionEnd', action: 'log' }] });
  expect((await fire(repo, events.prompt())).message).toMatch(/out of date for SessionEnd.*init/);

  await repo.init();
  await fire(repo, { hook_event_name: 'SessionEnd', reason: 'other' });
  expect(await logOf(repo)).toMatchObject([{ kind: 'matched', rule: 'ends', subject: 'SessionEnd' }]);
});
