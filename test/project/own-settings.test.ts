import { symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { PAGE, reviewedSite } from '../policies/voice/reviewed-site.ts';
import { events, fire } from '../support/hooks.ts';
import { runHost } from '../support/host.ts';
import { HOOKCTL, makeFolder } from '../support/scratch.ts';

const LOCAL = '.claude/hookctl.local.json';
const userFile = (repo) => `${repo.home}/.config/hookctl/config.json`;
const denying = (command) => ({ name: `no-${command}`, action: 'deny', command });
const decide = async (repo, command, options) => (await fire(repo, events.bash(command), options)).decision;
const json = async (repo, ...args) => JSON.parse((await repo.hookctl([...args, '--json'])).stdout);

async function site({ project = {}, user, local }) {
  const { repo } = await reviewedSite({}, project);
  return repo.write({ ...(user && { [userFile(repo)]: user }), ...(local && { [LOCAL]: local }) });
}

test("the local file lies over the user's, and that over the project's; rules add up", async () => {
  const repo = await site({
    project: { push: { allowBranches: ['team'] }, rules: [denying('alpha')] },
    user: { push: { allowBranches: ['user'] }, voice: { enabled: false }, rules: [denying('beta')] },
    local: `\ufeff// Mine\r\n${JSON.stringify({ push: { allowBranches: ['mine'] }, rules: [{ ...denying('gamma'), name: 'no-alpha' }] })}`,
  });
  const commands = [
    'alpha',
    'beta',
    'gamma',
    'git push origin user',
    'git push origin mine',
    `echo Hi there. > ${PAGE}`,
  ];
  const decisions = await Promise.all(commands.map((command) => decide(repo, command)));
  expect(decisions).toEqual(['deny', 'deny', 'deny', 'deny', 'pass', 'pass']);
  expect((await fire(repo, events.bash('beta'))).reason).toContain(userFile(repo));

  for (const args of [['status', '--offline'], ['explain', 'beta'], ['doctor']]) {
    const { stdout } = await repo.hookctl(args);
    expect(stdout).toMatch(/hookctl\.json sets .*rules\.no-alpha/);
    expect(stdout).toContain(`${userFile(repo)} sets voice.enabled, rules.no-beta`);
    expect(stdout).toContain(`${LOCAL} sets push.allowBranches, rules.no-alpha`);
  }
  expect(repo.git('status', '--porcelain', '-uall')).not.toContain(LOCAL);
});

test('a personal rule holds at once for a read-only command that has passed before', async () => {
  const repo = await site({});
  for (const [file, command] of [
    [LOCAL, 'ls'],
    [userFile(repo), 'pwd'],
  ]) {
    await fire(repo, events.prompt());
    for (let call = 0; call < 2; call++) expect(await decide(repo, command)).toBe('pass');
    repo.write({ [file]: { rules: [denying(command)] } });
    for (let call = 0; call < 2; call++) expect(await decide(repo, command)).toBe('deny');
  }
});

test('XDG_CONFIG_HOME moves the user config, and a worktree uses the local file of the main checkout', async () => {
  const repo = await site({ local: { rules: [denying('gamma')] } });
  repo.write({ '../xdg/hookctl/config.json': { rules: [denying('beta')] } }).commit();
  expect(await decide(repo, 'beta', { env: { XDG_CONFIG_HOME: repo.path('../xdg') } })).toBe('deny');
  repo.git('worktree', 'add', '-qb', 'topic', '../tree');
  expect((await fire(repo, { ...events.bash('gamma'), cwd: repo.path('../tree') })).decision).toBe('deny');
});

test('a locked gate cannot be switched off, hollowed out, unlocked or paused', async () => {
  const repo = await site({
    user: { push: { enabled: false }, voice: { paths: ['nothing/**'] }, locked: [] },
    local: { push: { allowBranches: ['**'] }, voice: { guide: 'missing.md' } },
  });
  await repo.hookctl(['pause', 'push']);
  repo.configure({ locked: ['push', 'voice'] });
  expect([await decide(repo, 'git push origin main'), await decide(repo, `echo Hi there. > ${PAGE}`)]).toEqual([
    'deny',
    'deny',
  ]);
  expect(await repo.hookctl(['pause', 'secrets', 'voice'])).toMatchObject({ code: 2, stdout: '' });
  const { gates, settings } = await json(repo, 'status', '--offline');
  expect(gates.filter(({ pausedUntil }) => pausedUntil)).toEqual([]);
  expect(settings.ignored).toHaveLength(5);

  repo.configure({ locked: ['psuh'] });
  expect((await fire(repo, events.bash('make'))).reason).toContain('"psuh", which is no gate');
});

test("a broken personal file is named, and the project's denials stand", async () => {
  const repo = await site({ local: { push: { enable: false } } });
  expect(await decide(repo, 'git push')).toBe('deny');
  expect(await fire(repo, events.bash('make'))).toMatchObject({
    decision: 'ask',
    reason: expect.stringContaining(LOCAL),
  });
  expect((await json(repo, 'doctor')).findings).toContainEqual(
    expect.objectContaining({ code: 'invalid-config', file: LOCAL }),
  );
});

test('a personal rule that the wiring lacks is reported with its cure, and init commits nothing of it', async () => {
  const repo = await site({});
  repo.commit();
  const rule = { name: 'offline', action: 'deny', tool: 'WebFetch' };
  repo.write({ [LOCAL]: { rules: [rule, denying('beta')], tdd: { enabled: true, timeoutSeconds: 900 } } });
  await repo.init();
  expect(repo.git('status', '--porcelain')).toBe('');
  expect((await fire(repo, events.prompt())).message).toContain('"offline"');
  const faults = async () => (await json(repo, 'doctor')).findings.filter(({ severity }) => severity === 'error');
  const [fault, ...others] = await faults();
  expect([fault.code, others]).toEqual(['rule-not-wired', []]);

  repo.write({ '.claude/settings.local.json': fault.fix.slice(fault.fix.indexOf('{')) });
  expect(await faults()).toEqual([]);
  const steps = [{ tool: 'WebFetch', input: { url: 'http://127.0.0.1:9/', prompt: 'Read it' } }];
  expect((await runHost({ cwd: repo.root, home: repo.home, steps })).results[0].text).toContain('The rule "offline"');
});

test('a pause lasts an hour unless told otherwise, shows on each prompt and in the log, and can be ended', async () => {
  const repo = await site({});
  await repo.hookctl(['pause', 'push', 'voice']);
  await repo.hookctl(['pause', 'secrets', '--for', '1h30m']);
  for (let prompt = 0; prompt < 2; prompt++) {
    expect((await fire(repo, events.prompt())).message).toMatch(
      /push is paused for (59|60) more.*secrets is paused for (89|90)/,
    );
  }
  expect([await decide(repo, 'git push'), await decide(repo, 'hookctl unlock')]).toEqual(['pass', 'ask']);
  await repo.hookctl(['resume']);
  await repo.hookctl(['pause', 'push', '--for', '0.001s']);
  expect(await decide(repo, 'git push')).toBe('deny');
  expect((await fire(repo, events.prompt())).message).not.toContain('paused');
  expect((await json(repo, 'log', '--kind', 'resumed')).map(({ policy }) => policy)).toEqual([
    'push',
    'voice',
    'secrets',
  ]);
  expect(await json(repo, 'log', '--kind', 'paused')).toHaveLength(4);
  for (const args of [['self'], ['pusj'], ['push', '--for', '30'], ['push', '--for', '0m'], []]) {
    expect((await repo.hookctl(['pause', ...args])).code, args.join(' ')).toBe(2);
  }
});

test('the agent cannot pause a gate or change these files alone', async () => {
  const repo = await site({ user: {} });
  const commands = [
    'hookctl pause push',
    'node .claude/hookctl/hookctl.cjs resume',
    `echo {} > ${LOCAL}`,
    'echo {} > ~/.config/hookctl/config.json',
    'echo {} > "${XDG_CONFIG_HOME:-$HOME/.config}/hookctl/config.json"',
    'rm -r ~/.config/hookctl',
  ];
  for (const command of commands) expect(await decide(repo, command), command).toBe('ask');
  expect(await decide(repo, 'hookctl pause --help')).toBe('pass');
});

test("in the real host, a person's rule holds for a read-only command, and their pause opens the push gate", async () => {
  const repo = await site({ user: { rules: [denying('ls')] }, local: { rules: [denying('pwd')] } });
  const remote = repo.addRemote();
  const head = repo.commit();
  await repo.hookctl(['pause', 'push']);
  const commands = ['ls', 'pwd', 'node .claude/hookctl/hookctl.cjs pause voice', 'git push origin main'];
  const steps = commands.map((command) => ({ tool: 'Bash', input: { command } }));
  const { results, requests } = await runHost({ cwd: repo.root, home: repo.home, steps });
  expect(results.map(({ isError }) => isError)).toEqual([true, true, true, false]);
  expect(requests[0]).toContain('paused these hookctl gates for now: push');
  expect(repo.git('-C', remote, 'rev-parse', 'main')).toBe(head);
});

test('a message says plain `hookctl` only where one that is new enough is on PATH', async () => {
  const repo = await site({});
  const places = makeFolder({
    'old/hookctl': '#!/bin/sh\necho 0.0.1\n',
    'shim/hookctl': `#!/bin/sh\nexec node '${HOOKCTL}' "$@"\n`,
    'linked/keep': '',
    'node_modules/.bin/keep': '',
  });
  for (const folder of ['linked', 'node_modules/.bin']) symlinkSync(HOOKCTL, places.path(`${folder}/hookctl`));
  async function isPlain(folder) {
    const env = { PATH: `${places.path(folder)}:${repo.env.PATH}` };
    return (await fire(repo, events.write(PAGE, 'Hi there.'), { env })).reason.endsWith(': hookctl unlock');
  }
  const folders = ['linked', 'shim', 'old', 'node_modules/.bin', 'nowhere'];
  expect(await Promise.all(folders.map(isPlain))).toEqual([true, true, false, false, false]);
});
