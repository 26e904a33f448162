import { writeSync } from 'node:fs';
import type * as Cli from '../main.ts';
import type * as Hook from '../hook/main.ts';
import { loadChunk, saveCodeCaches } from './load-chunk.ts';

const args = process.argv.slice(2);
const isHookCommand = ['gate', 'nudge', 'unlock', 'reset'].includes(args[0] ?? '');

async function run(): Promise<void> {
  const ending = isHookCommand ? await (loadChunk(LAYOUT.hook) as typeof Hook).main(args) : undefined;
  if (!ending) {
    process.exitCode = await (loadChunk(LAYOUT.cli) as typeof Cli).main(args);
    return;
  }
  saveCodeCaches(ending.kindOfCall);
  process.exit(ending.exitCode);
}

function crash(error: unknown): never {
  const cause = error instanceof Error ? error.message : String(error);
  const reason = `hookctl could not run: ${cause}. Restore .claude/hookctl/ from git, or run \`hookctl init\` again.`;
  if (args[0] === 'gate') {
    const answer = { hookEventName: 'PreToolUse', permissionDecision: 'ask', permissionDecisionReason: reason };
    writeSync(1, `${JSON.stringify({ hookSpecificOutput: answer })}\n`);
    process.exit(0);
  }
  writeSync(2, `${reason}\n`);
  process.exit(1);
}

// Node's own exit code for a crash is 1, which Claude Code reads as "go ahead".
if (args[0] === 'gate') process.on('uncaughtException', crash);
run().catch(crash);
