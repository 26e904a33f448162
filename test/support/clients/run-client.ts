// Drives a real client against a scripted model on loopback, with a made-up key and a scratch HOME.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { json, text } from 'node:stream/consumers';
import { scratchFolder } from '../scratch.ts';

const TURN_LIMIT_MS = 400_000;

export function sendEvents(response, events) {
  response.writeHead(200, { 'content-type': 'text/event-stream' });
  response.end(
    events.map((event) => `data: ${typeof event === 'string' ? event : JSON.stringify(event)}\n\n`).join(''),
  );
}

/** A client's command may be only a launcher, so the time limit ends its whole process group. */
async function runTurn([program, ...args], options) {
  const child = spawn(program, args, { ...options, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const timer = setTimeout(() => process.kill(-child.pid, 'SIGKILL'), TURN_LIMIT_MS);
  const [[code], ...output] = await Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]);
  clearTimeout(timer);
  if (code !== 0) throw new Error(`${program} exited ${code}: ${output.join('\n').slice(-3000)}`);
}

/**
 * Each of `turns` is one prompt, in a process of its own, with the model's calls by name: `{ tool, input }`, or a list
 * of those. A call's `before()` runs just before it is sent, and one that starts a subagent has that one's `reply`.
 * Gives `told[name]`, what the model had been told of the call by its next request, and the text of the `requests`.
 */
export async function runClient(client, repo, turns, { cwd = '.', ...options } = {}) {
  const [told, requests, subagentRequests] = [{}, [], []];
  let [queue, last, reply] = [[], undefined, undefined];

  async function nextStep(request, body) {
    const speaker = client.model.speakerOf(body, request);
    if (speaker === 'subagent') subagentRequests.push(JSON.stringify(body));
    if (speaker !== 'main') return { say: speaker === 'subagent' ? reply : '{}' };
    requests.push(JSON.stringify(body));
    if (last) told[last.name] = client.model.toldSince(last.id, body);
    last = queue.shift();
    await last?.before?.(told);
    reply = last?.reply ?? reply;
    return last ?? { say: 'Done.' };
  }

  const server = createServer(async (request, response) => {
    if (request.method !== 'POST' || !client.model.path.test(request.url)) return response.writeHead(404).end('{}');
    const body = await json(request);
    client.model.send(response, await nextStep(request, body), body, request);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const temporary = join(scratchFolder(), 'tmp');
  mkdirSync(temporary);
  const { command, env } = client.setUp({ ...options, repo, origin: `http://127.0.0.1:${server.address().port}` });
  try {
    for (const [turn, calls] of turns.entries()) {
      queue = Object.entries(calls).flatMap(([name, steps]) =>
        [steps].flat().map((step, index) => ({ ...step, name, id: `call_${name}_${index}` })),
      );
      const place = { cwd: repo.path(cwd), env: { ...repo.env, TMPDIR: temporary, ...env } };
      await runTurn(command(`Task ${turn + 1}`, turn > 0), place);
      if (queue.length > 0) throw new Error(`The client stopped before "${queue[0].name}": ${JSON.stringify(told)}`);
    }
  } finally {
    server.close().closeAllConnections();
  }
  return { told, requests, subagentRequests };
}
