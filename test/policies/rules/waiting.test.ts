import { expect, test } from 'vitest';
import { events, runHook } from '../../support/hooks.ts';
import { makeFolder } from '../../support/scratch.ts';

const stopWith = (task) => ({ ...events.stop(), background_tasks: [{ id: 'b1', status: 'running', ...task }] });
const withStopRule = () => makeFolder().configure({ rules: [{ name: 'sum-up', event: 'Stop', action: 'deny' }] });
const build = stopWith({ type: 'shell', command: 'cargo build' });

test.concurrent.each([
  ['a build', 'pass', build],
  ['a watched push', 'pass', stopWith({ type: 'shell', command: 'npm run push:watch' })],
  ['a server', 'block', stopWith({ type: 'shell', command: 'npm run dev' })],
  ['an idle teammate', 'block', stopWith({ type: 'teammate' })],
])('a rule for the stop, with %s in the background, gives %s', async (_, want, stop) => {
  expect((await runHook(withStopRule(), 'reset --hook', stop)).decision).toBe(want);
});

test('a command that is left from an earlier turn holds no rule back', async () => {
  const repo = withStopRule();
  await runHook(repo, 'reset --hook', build);
  await runHook(repo, 'nudge rules', events.prompt());
  expect((await runHook(repo, 'reset --hook', build)).decision).toBe('block');
});
