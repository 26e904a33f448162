// Holds today's build to what commit f3c3758 stored and printed, as record.js recorded it.
import { readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { HOOKCTL, makeRepo, Scratch } from '../../support/scratch.ts';
import released from './fixtures/f3c3758.json';
import { CODE, CONFIG, COPY, FILES, PAGE, releasedStateFolder, REVIEWER, SETTINGS } from './project.js';
import { keysOf, readFlags, readOutputs } from './surface.js';

const json = async (repo, ...args) => JSON.parse((await repo.hookctl([...args, '--json'])).stdout);

/** The project as the release left it, in the middle of a conversation, after today's `init`. */
async function upgraded() {
  const repo = makeRepo(FILES).write(released.files);
  const state = Object.entries(released.state).map(([name, text]) => [name, text.replaceAll('{{root}}', repo.root)]);
  new Scratch(releasedStateFolder(repo.home, repo.root), repo.home).write(Object.fromEntries(state));
  return repo.init();
}

const WIRINGS = {
  'the wiring that init upgraded': upgraded,
  "the release's own wiring": async () => (await upgraded()).write({ [SETTINGS]: released.files[SETTINGS] }),
};

describe.each(Object.keys(WIRINGS))("today's runtime, under %s,", (wiring) => {
  test('keeps to the config', async () => {
    const repo = await WIRINGS[wiring]();
    const decide = async (event) => (await fire(repo, event)).decision;
    expect(await decide(events.bash('git status'))).toBe('pass');
    expect(await decide(events.bash('git push origin main'))).toBe('deny');
    expect(await decide(events.bash('git push origin HEAD:scratch/a'))).toBe('pass');
    expect((await fire(repo, events.bash('terraform apply'))).reason).toContain('Plan first.');
    // No gate that came later is switched on.
    expect(await decide(events.bash('git reset --hard'))).toBe('pass');
  });

  test('honours the stored review and failing test, in their own conversation only', async () => {
    const repo = await WIRINGS[wiring]();
    for (const event of [events.write(PAGE, COPY), events.write(CODE, 'export const add = (a, b) => a + b;\n')]) {
      expect(await fire(repo, event)).toMatchObject({ decision: 'pass', message: '' });
      expect((await fire(repo, { ...event, session_id: 'other' })).decision).toBe('deny');
    }
    for (const event of [events.notification(), events.stop()]) await fire(repo, event);
    expect((await fire(repo, events.write(PAGE, 'Nobody has reviewed this.'))).decision).toBe('deny');
  });
});

test("init keeps the config and the user's hook, and takes the release's reviewer for its own", async () => {
  const repo = await upgraded();
  expect(repo.read(CONFIG)).toBe(released.files[CONFIG]);
  expect(JSON.parse(repo.read(SETTINGS)).hooks.SessionEnd).toEqual(JSON.parse(FILES[SETTINGS]).hooks.SessionEnd);
  expect((await json(repo, 'init')).files).toEqual([]);
  expect(repo.read(REVIEWER)).toBe((await makeRepo().wire()).read(REVIEWER));
});

test.each([
  ['as the release left it', () => makeRepo(FILES).write(released.files)],
  ['after the upgrade', upgraded],
])('uninstall gives the project back %s', async (_, make) => {
  const repo = await make();
  expect((await repo.hookctl(['uninstall'])).code).toBe(0);
  expect(repo.git('status', '--short', '--untracked-files=all')).toBe(`?? ${CONFIG}`);
});

test('the log and the verdicts on tests are read whole', async () => {
  const repo = await upgraded();
  expect(await json(repo, 'log')).toMatchObject(released.log);
  expect((await repo.hookctl(['status', '--offline'])).stdout).toContain('lib/add.test.js');
});

test('every config key is still in the schema', () => {
  const keys = keysOf(JSON.parse(readFileSync(join(dirname(HOOKCTL), 'schema.json'), 'utf8')));
  expect(released.configKeys.filter((key) => !keys.includes(key))).toEqual([]);
});

test('every command still has its flags', async () => {
  const repo = makeRepo();
  const flags = await readFlags((args) => repo.hookctl(args));
  const lost = ([command, old]) =>
    old.filter((flag) => !flags[command]?.includes(flag)).map((flag) => `${command} ${flag}`);
  expect(Object.entries(released.flags).flatMap(lost)).toEqual([]);
});

test('every --json keeps its keys, their types and its exit code', async () => {
  const repo = await upgraded();
  const outputs = await readOutputs((args) => repo.hookctl(args));
  for (const [line, { code, shape }] of Object.entries(released.outputs)) {
    const lost = shape.filter((place) => !outputs[line].shape.includes(place));
    expect.soft({ code: outputs[line].code, lost }, line).toEqual({ code, lost: [] });
  }
});
