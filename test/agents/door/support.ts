import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { scratchFolder } from '../../support/scratch.ts';

export const SHELLS = { dash: ['dash'], bash: ['bash', '--posix'], busybox: ['busybox', 'sh'] };

const located = (program, repo) =>
  execFileSync('sh', ['-c', `command -v ${program}`], { env: repo.env, encoding: 'utf8' }).trim();

/** A folder for PATH with these scripts, a few common programs and no Node. */
export function binWith(repo, scripts = {}) {
  const bin = scratchFolder();
  for (const program of ['sh', 'bash', 'git', 'head']) symlinkSync(located(program, repo), join(bin, program));
  for (const [name, body] of Object.entries(scripts))
    writeFileSync(join(bin, name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  return bin;
}

export function payloadOf(repo, event) {
  return { session_id: 'session-1', cwd: repo.root, ...event };
}

export function wiredCommand(repo, { hook_event_name, tool_name = '' }) {
  const groups = JSON.parse(repo.read('.claude/settings.json')).hooks[hook_event_name];
  return groups.find(({ matcher = '' }) => tool_name.match(matcher))?.hooks[0].command;
}

/** Sends calls through the wiring to a stand-in for Node, which keeps what it is handed. */
export function doorOf(repo, shell = ['sh']) {
  const kept = join(scratchFolder(), 'payload');
  const cat = located('cat', repo);
  const PATH = binWith(repo, {
    node: `{ start=$('${cat}' <&3); printf %s "$start"; '${cat}'; } 2>/dev/null > '${kept}'; echo 'hookctl-answer open:'`,
  });
  const [program, ...flags] = [located(shell[0], repo), ...shell.slice(1)];

  /** What Node was handed, or nothing if the door passed the call. */
  async function send(event, input = `${JSON.stringify(payloadOf(repo, event))}\n`) {
    rmSync(kept, { force: true });
    const command = wiredCommand(repo, event) ?? wiredCommand(repo, { ...event, tool_name: 'Bash' });
    const result = await repo.run(program, [...flags, '-c', command], {
      input,
      env: { PATH, CLAUDE_PROJECT_DIR: repo.root },
    });
    if (result.code !== 0 || result.stdout || result.stderr)
      throw new Error(`The door failed: ${JSON.stringify(result)}`);
    return existsSync(kept) ? readFileSync(kept, 'utf8') : undefined;
  }
  return { send, passes: async (event) => (await send(event)) === undefined };
}

export const CONFLICT = '{\n<<<<<<< HEAD\n  "a": 1\n=======\n  "a": 2\n>>>>>>> other\n}\n';
