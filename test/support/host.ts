// Drives the real Claude Code against a scripted model on loopback, with a made-up key and a scratch HOME.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { json } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { cleanEnv, scratchFolder } from './scratch.ts';
import { installed } from './packages.ts';
import { shellQuote } from '../../src/base/format.ts';

const SUBAGENT_MARK = /\[step (\d+)\]/g;

function hostBinary() {
  const scope = installed('@anthropic-ai');
  const binaries = readdirSync(scope).map((name) => join(scope, name, 'claude'));
  const binary = binaries.find((path) => existsSync(path));
  if (!binary) throw new Error('Claude Code is not installed for this platform. Run `npm ci --prefix test`.');
  return binary;
}

function sendMessage(response, model, block) {
  const isTool = block.type === 'tool_use';
  const usage = { input_tokens: 1, output_tokens: 1 };
  const send = (type, fields) => response.write(`event: ${type}\ndata: ${JSON.stringify({ type, ...fields })}\n\n`);
  const id = `msg_${crypto.randomUUID()}`;
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  send('message_start', { message: { id, model, usage, type: 'message', role: 'assistant', content: [] } });
  send('content_block_start', { index: 0, content_block: { ...block, ...(isTool ? { input: {} } : { text: '' }) } });
  send('content_block_delta', {
    index: 0,
    delta: isTool
      ? { type: 'input_json_delta', partial_json: JSON.stringify(block.input) }
      : { type: 'text_delta', text: block.text },
  });
  send('content_block_stop', { index: 0 });
  send('message_delta', { usage, delta: { stop_reason: isTool ? 'tool_use' : 'end_turn' } });
  send('message_stop', {});
  response.end();
}

const say = (text) => ({ type: 'text', text });

function blockFor(step, id, results) {
  if (!step.tool) return say(step.say);
  const input = { ...(typeof step.input === 'function' ? step.input(results) : step.input) };
  const field = step.tool === 'SendMessage' ? 'message' : 'prompt';
  if ('reply' in step) input[field] = `[step ${id}]\n${input[field]}`;
  return { type: 'tool_use', id: `toolu_${id}`, name: step.tool, input };
}

function noteResults(body, results) {
  for (const block of body.messages.flatMap((message) => message.content)) {
    if (block.type !== 'tool_result') continue;
    const text = typeof block.content === 'string' ? block.content : JSON.stringify(block.content);
    results[block.tool_use_id.replace('toolu_', '')] = { isError: Boolean(block.is_error), text };
  }
}

/** The step that a subagent was last sent, or nothing for a request of the main agent's. */
function markOf({ messages }) {
  if (!JSON.stringify(messages[0]).match(SUBAGENT_MARK)) return undefined;
  return [...JSON.stringify(messages).matchAll(SUBAGENT_MARK)].at(-1)[1];
}

/** Answers, in the scratch HOME, what a first start in a terminal would ask. */
function terminalCommand(args, cwd, home) {
  const answers = {
    hasCompletedOnboarding: true,
    theme: 'dark',
    customApiKeyResponses: { approved: ['made-up'], rejected: [] },
    projects: { [cwd]: { hasTrustDialogAccepted: true } },
  };
  writeFileSync(join(home, '.claude.json'), JSON.stringify(answers));
  return ['script', '-qec', `exec ${[hostBinary(), ...args].map(shellQuote).join(' ')}`, '/dev/null'];
}

/**
 * `steps` are the model's replies in order: `{ tool, input }`, or `{ say }`, which ends the turn and brings the
 * next of `prompts` (unless it `waits` for a background subagent). An Agent step has the subagent's `reply`,
 * held back until the step numbered `replyAtStep` is reached. A step's `before()` runs just before it is sent.
 * The same goes for a SendMessage step. With `steps` of its own, a subagent makes those calls before it replies, and
 * `results['2_0']` is the first of step 2's. An `input` may be a function of the results so far.
 * While a step is awaited, the person types its `remark`; or, with `interrupts`, stops the agent and prompts again.
 * `inTerminal` runs one prompt in the interactive host, which is ended when it reaches the last step.
 * Returns `results[i]`, what the model was told of step i, and `requests[i]`, the text of the request it answered.
 */
export async function runHost({
  cwd,
  steps,
  prompts = ['Go'],
  args = [],
  env = {},
  home = scratchFolder(),
  inTerminal = false,
}) {
  const results = [];
  const requests = [];
  const events = [];
  let isOver = false;

  const subagentCalls = [];

  async function answerSubagent(mark) {
    const { reply, replyAtStep = 0, replyAfterMs = 0, steps: own = [] } = steps[mark];
    while (requests.length <= replyAtStep && !isOver) await sleep(20);
    const index = (subagentCalls[mark] = (subagentCalls[mark] ?? -1) + 1);
    if (index === 0) await sleep(replyAfterMs);
    return blockFor(own[index] ?? { say: reply }, `${mark}_${index}`, results);
  }

  async function answer(body) {
    const mark = markOf(body);
    noteResults(body, results);
    if (mark) return answerSubagent(mark);
    if (!body.tools?.length) return say('ok');
    const index = requests.push(JSON.stringify(body.messages)) - 1;
    const step = steps[index] ?? { say: 'Done.' };
    await step.before?.();
    if (inTerminal && index === steps.length - 1) host.kill();
    if (step.remark) type(step.remark);
    if (!step.interrupts) return blockFor(step, index, results);
    tell({ type: 'control_request', request_id: `stop_${index}`, request: { subtype: 'interrupt' } });
    return new Promise(() => {});
  }

  const server = createServer(async (request, response) => {
    if (new URL(request.url, 'http://localhost').pathname !== '/v1/messages') return response.writeHead(404).end('{}');
    const body = await json(request);
    sendMessage(response, body.model, await answer(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  const allowed = ['--permission-mode', 'acceptEdits', '--allowedTools', 'Bash', ...args];
  const piped = '-p --verbose --input-format stream-json --output-format stream-json'.split(' ');
  const [program, ...words] = inTerminal
    ? terminalCommand([prompts[0], ...allowed], cwd, home)
    : [hostBinary(), ...piped, ...allowed];
  const host = spawn(program, words, {
    cwd,
    timeout: 80_000,
    stdio: ['pipe', 'pipe', inTerminal ? 'ignore' : 'inherit'],
    env: {
      ...cleanEnv(home),
      ANTHROPIC_BASE_URL: `http://127.0.0.1:${server.address().port}`,
      ANTHROPIC_API_KEY: 'made-up',
      CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: '1',
      ...env,
    },
  });
  const unsent = [...prompts];
  const tell = (message) => host.stdin.write(`${JSON.stringify(message)}\n`);
  const type = (content) => tell({ type: 'user', message: { role: 'user', content } });
  const takeTurn = () => (unsent.length === 0 ? host.stdin.end() : type(unsent.shift()));
  let endedTurns = 0;
  createInterface({ input: host.stdout }).on('line', (line) => {
    if (inTerminal) return;
    events.push(JSON.parse(line));
    if (events.at(-1).type === 'result' && !steps.filter((step) => !step.tool)[endedTurns++]?.waits) takeTurn();
  });
  if (!inTerminal) takeTurn();
  const [code] = await once(host, 'close');
  isOver = true;
  server.close().closeAllConnections();
  if (inTerminal ? requests.length < steps.length : code !== 0)
    throw new Error(`Claude Code exited ${code} after ${requests.length} of ${steps.length} steps.`);
  return { results, requests, events };
}
