import {
  existsSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { HOOKCTL, scratchFolder } from '../../support/scratch.ts';
import { PAGE, PASS, REVIEWER, reviewedSite } from '../../policies/voice/reviewed-site.ts';

const passed = events.finished(REVIEWER, PASS);
const stateRoot = (repo) => join(repo.home, '.local/state/hookctl');
const stateFiles = (repo, pattern) =>
  readdirSync(stateRoot(repo), { recursive: true })
    .map((name) => join(stateRoot(repo), name))
    .filter((path) => pattern.test(path) && statSync(path).isFile());

/** Makes Node's file calls on the state folder misbehave, which permissions cannot do for root. */
function withFault(body) {
  const preload = join(scratchFolder(), 'fault.cjs');
  writeFileSync(
    preload,
    `const fs = require('fs'); const { writeFileSync } = fs;
    const fail = (code) => { throw Object.assign(new Error(code), { code }); };
    const onState = (name, fault) => { const real = fs[name]; fs[name] = (path, ...rest) => String(path).includes('/state/hookctl') ? fault(path, ...rest) : real(path, ...rest); };
    ${body}`,
  );
  return { env: { NODE_OPTIONS: `--require ${preload}` } };
}

test('50 hooks at once on one conversation lose no verdict and no log line', async () => {
  const { repo, send, write } = await reviewedSite();
  const texts = Array.from({ length: 25 }, (_, index) => `Passage number ${index}.`);
  const halves = texts.flatMap((text, index) => [
    events.launched(REVIEWER, text, `r${index}`),
    events.finished(REVIEWER, PASS, `r${index}`),
  ]);
  const answers = await Promise.all(halves.map((event) => send(event)));
  expect(answers.map(({ stdout }) => stdout).join('')).toBe('');
  await send(events.prompt());
  expect((await write(texts.join('\n\n'))).stdout).toBe('');
  expect((await write('Passage number 25.')).decision).toBe('deny');
  expect(readFileSync(stateFiles(repo, /log\.jsonl$/)[0], 'utf8').match(/"reviewed"/g)).toHaveLength(25);
});

test('a process killed mid-write opens nothing, and the next one gets past its lock', async () => {
  const { repo, decide } = await reviewedSite();
  const { env } = withFault(`onState('writeFileSync', (path, text, options) => {
    if (!path.includes('reviews')) return writeFileSync(path, text, options);
    writeFileSync(path, text.slice(0, 40));
    process.kill(process.pid, 'SIGKILL');
  });`);
  const input = JSON.stringify({ ...passed, session_id: 'session-1', cwd: repo.root });
  expect((await repo.run('node', [HOOKCTL, 'unlock', '--hook'], { env, input })).signal).toBe('SIGKILL');
  expect(stateFiles(repo, /\.lock$/)).toHaveLength(1);
  expect(await decide()).toBe('deny');
  expect(await decide(passed)).toBe('pass');
});

test.each(['', '{"version":1,"da', '\0\0\0', 'null', '{"version":1,"data":{"reviews":7}}', '{"version":99,"data":{}}'])(
  'state corrupted to %j closes the gate, tells the person, and heals',
  async (text) => {
    const { repo, decide, write } = await reviewedSite();
    await decide(passed);
    writeFileSync(stateFiles(repo, /reviews\.json$/)[0], text);
    expect(await write()).toMatchObject({
      decision: 'deny',
      message: expect.stringContaining('could not read its state'),
    });
    expect(await decide(passed)).toBe('pass');
  },
);

test.each([
  ['full', 'ENOSPC', ['writeFileSync', 'appendFileSync']],
  ['read-only', 'EROFS', ['writeFileSync', 'appendFileSync', 'openSync', 'rmSync', 'unlinkSync']],
])('a %s state folder leaves no approval standing, and the person is told', async (_, code, calls) => {
  const { repo, send } = await reviewedSite();
  await send(events.launched(REVIEWER, 'Other words.'), passed, events.notification());
  const fault = withFault(`const { openSync } = fs;
    for (const name of ${JSON.stringify(calls)}) onState(name, (path, flags) => name === 'openSync' && flags === 'r' ? openSync(path, flags) : fail('${code}'));`);
  expect((await fire(repo, events.stop(), fault)).message).toContain(code);
  expect(await fire(repo, events.write(PAGE, 'Fresh words.'), fault)).toMatchObject({
    decision: 'ask',
    reason: expect.stringContaining(code),
  });
  expect((await fire(repo, events.bash('git push'), fault)).decision).toBe('deny');
  expect((await fire(repo, events.bash('ls'), fault)).stdout).toBe('');
});

test('damaged or stale caches change no answer', async () => {
  const { repo, send } = await reviewedSite();
  const expected = await send(events.bash('git push'));
  const damages = [
    (bytes) => bytes.subarray(0, -101),
    (bytes) => bytes.fill(7, Math.max(bytes.length - 5000, 0), bytes.length - 10),
    () => '',
  ];
  for (const damage of damages) {
    const caches = stateFiles(repo, /\/(code|cache)\//);
    expect(caches.length).toBeGreaterThan(1);
    for (const path of caches)
      writeFileSync(
        path,
        damage(Buffer.concat([readFileSync(path), Buffer.alloc(path.includes('/cache/') ? 5000 : 0)])),
      );
    expect(await send(events.bash('git push'))).toEqual(expected);
  }
  // V8 alone would accept the old code for a source of the same length.
  const pack = '.claude/hookctl/hook.pack';
  repo.write({ [pack]: repo.read(pack).replace('are watched', 'are WATCHED') });
  expect((await send(events.bash('git push'))).reason).toContain('are WATCHED');
});

test('state is private, outside the work tree, and pruned', async () => {
  const { repo, send } = await reviewedSite();
  repo.commit();
  await send(passed);
  const [file] = stateFiles(repo, /reviews\.json$/);
  expect([statSync(stateRoot(repo)).mode & 0o777, statSync(file).mode & 0o777]).toEqual([0o700, 0o600]);
  expect(repo.git('status', '--porcelain')).toBe('');
  utimesSync(dirname(file), 1, 1);
  await send({ ...passed, session_id: 'later' });
  expect(existsSync(file)).toBe(false);
});

test('with no git on PATH the gates still hold, and the person is told once', async () => {
  const { repo } = await reviewedSite();
  const bin = scratchFolder();
  symlinkSync(process.execPath, join(bin, 'node'));
  symlinkSync('/bin/sh', join(bin, 'sh'));
  const answer = (event) => fire(repo, event, { env: { PATH: bin } });
  expect((await answer(events.bash('git push'))).decision).toBe('deny');
  expect(await answer(events.bash('git pf'))).toMatchObject({
    decision: 'ask',
    reason: expect.stringContaining('PATH'),
  });
  expect((await answer(events.write(PAGE, 'Hello.'))).decision).toBe('deny');
  expect((await answer(events.prompt())).message).toContain('cannot run git');
  expect((await answer(events.prompt())).message).not.toContain('cannot run git');
});

test('a runtime with a file missing asks', async () => {
  const { repo } = await reviewedSite();
  rmSync(repo.path('.claude/hookctl/hook.pack'));
  const { code, stdout } = await repo.run('node', ['.claude/hookctl/hookctl.cjs', 'gate', 'push'], {
    input: JSON.stringify(events.bash('git push')),
  });
  expect([code, JSON.parse(stdout).hookSpecificOutput.permissionDecision]).toEqual([0, 'ask']);
});
