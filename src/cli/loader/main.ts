import { writeSync } from 'node:fs';
import { crashAnswer } from '../../agents/claude/crash-answer.ts';
import type * as Program from '../run.ts';
import { loadPack, saveCodeCaches } from './load-pack.ts';

const args = process.argv.slice(2);

async function start(): Promise<void> {
  const ending = await (loadPack('./hook.pack') as typeof Program).run(args);
  if (!ending) return;
  saveCodeCaches(ending.kindOfCall);
  process.exit(ending.exitCode);
}

function crash(error: unknown): never {
  const cause = error instanceof Error ? error.message : String(error);
  const reason = `hookctl could not run: ${cause}. Restore .claude/hookctl/ from git, or run \`hookctl init\` again.`;
  if (args[0] === 'gate') {
    writeSync(1, crashAnswer(reason));
    process.exit(0);
  }
  writeSync(2, `${reason}\n`);
  process.exit(1);
}

// Node's own exit code for a crash is 1, which an agent reads as "go ahead".
if (args[0] === 'gate') process.on('uncaughtException', crash);
start().catch(crash);
