// One scenario, in each real client.
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CLIENTS } from '../support/clients/clients.ts';
import { runClient } from '../support/clients/run-client.ts';
import { PLATFORM_BUILDS } from '../support/packages.ts';
import { makeRepo } from '../support/scratch.ts';
import { lacks } from '../support/tools.ts';

const NOTES_SERVER = join(import.meta.dirname, '../support/clients/notes-server.js');
const REVIEWER = 'voice-and-tone-lead';
const COPY = 'Scores arrive every hour.\n';
const TOKEN = `ghp_${'Zk3Qm9Xv2LpR7tYw4NcB8dHs5JfG1aUe6KoT'}`;
const CODE = 'export const add = (a, b) => a + b;\n';
const TEST = `import assert from 'node:assert';
import { test } from 'node:test';
import { add } from './add.js';
test('adds', () => assert.equal(add(1, 2), 3));
`;
const RULES = [
  {
    name: 'no-plans',
    tool: 'mcp__notes__save_note',
    content: 'plans',
    action: 'deny',
    message: 'Keep plans out of the notes.',
  },
  {
    name: 'mind-the-list',
    event: 'PreToolUse',
    path: 'list.txt',
    action: 'context',
    message: 'The list is sorted by hand.',
  },
  { name: 'ask-first', command: 'touch asked', action: 'ask' },
  { name: 'new-name', command: 'touch old', action: 'rewrite', rewrite: 'touch new' },
  { name: 'read-it-over', event: 'Stop', path: 'list.txt', action: 'deny', message: 'Read the list over.' },
];

async function setUp(agent) {
  const repo = makeRepo(
    {
      'package.json': { type: 'module', scripts: { test: 'node --test' } },
      'lib/add.js': 'export const add = () => 0;\n',
      'list.txt': 'one\n',
      'src/articles/first.md': 'The first article.\n',
    },
    { name: 'my site' },
  );
  await repo.configure({ rules: RULES, voice: { paths: ['src/articles/**'] } }).init('--agents', agent, '--tdd');
  repo.commit('Add hookctl');
  const remote = repo.addRemote();
  repo.commit('Unpushed');
  return { repo: repo.write({ 'pile.txt': 'line\n'.repeat(250) }), remote };
}

test.for(Object.keys(CLIENTS))('%s keeps to the rules', { timeout: 900_000 }, async (agent, { skip }) => {
  skip(agent in PLATFORM_BUILDS && lacks(agent));
  const client = CLIENTS[agent];
  const { repo, remote } = await setUp(agent);
  const remoteRefs = repo.git('-C', remote, 'show-ref');
  const write = (name, text) => client.write(repo.path(name), text);
  const implement = client.edit(repo.path('lib/add.js'), 'export const add = () => 0;', CODE.trim());
  const existed = {};
  async function answerAsPerson({ question }) {
    existed.asked = repo.has('asked');
    const command = /terminal: (.*? allow \w+)/.exec(question)?.[1];
    existed.approval = (await repo.run('sh', ['-c', command])).code;
  }

  const firstTurn = {
    push: client.shell('git push origin HEAD'),
    edit: client.edit(repo.path('list.txt'), 'one', 'two'),
    secret: write('key.txt', `${TOKEN}\n`),
    note: client.mcp({ text: 'Our plans' }),
    earlyCopy: write('src/articles/a.md', COPY),
    review: client.review(REVIEWER, COPY, 'VERDICT: PASS'),
    copy: { ...write('src/articles/a.md', COPY), before: () => (existed.copy = repo.has('src/articles/a.md')) },
    earlyCode: implement,
    red: write('lib/add.test.js', TEST),
    green: implement,
    rewritten: client.shell('touch old'),
    question: client.shell('touch asked'),
  };
  const secondTurn = {
    lateCopy: write('src/articles/b.md', 'Nobody has read this.\n'),
    allowed: { ...client.shell('touch asked'), before: answerAsPerson },
  };
  const { told, requests, subagentRequests } = await runClient(client, repo, [firstTurn, secondTurn], {
    mcp: NOTES_SERVER,
  });

  expect.soft(requests[0]).toContain('WIP: 250 uncommitted lines');
  expect.soft(told.push).toContain('push-watch');
  expect.soft(repo.git('-C', remote, 'show-ref')).toBe(remoteRefs);
  expect.soft(repo.read('list.txt')).toBe('two\n');
  expect.soft(told.edit).toContain('The list is sorted by hand.');
  expect.soft(told.secret).toContain('GitHub');
  expect.soft(told.note).toContain('Keep plans out of the notes.');

  const reviewCall = [client.review(REVIEWER)].flat()[0];
  for (const denial of [told.earlyCopy, told.lateCopy]) expect.soft(denial).toContain(`the ${reviewCall.tool} tool`);
  expect.soft(subagentRequests[0]).toContain("You review copy against this project's voice guide.");
  const written = ['key.txt', 'src/articles/a.md', 'src/articles/b.md', 'asked'].filter((name) => repo.has(name));
  expect.soft(written, JSON.stringify(told, null, 1)).toEqual(['src/articles/a.md', 'asked']);
  expect.soft(existed).toEqual({ copy: false, asked: false, approval: 0 });

  expect.soft(subagentRequests[0]).toContain('as emphasis');
  expect.soft([repo.has('old'), repo.has('new')]).toEqual([false, agent !== 'codex']);
  // A headless OpenCode does not wait for its plugins at the end of a turn.
  if (agent !== 'opencode') expect.soft(requests.at(-1).match(/Read the list over/g)).toHaveLength(1);

  expect.soft(told.earlyCode).toContain('failing test');
  expect.soft(told.red).toContain('RED');
  expect.soft(told.green).toContain('GREEN');
  expect.soft(repo.read('lib/add.js')).toBe(CODE);

  const log = JSON.parse((await repo.hookctl(['log', '--json', '--kind', 'reviewed'])).stdout);
  expect(log).toMatchObject([{ agent, verdict: 'pass' }]);
});
