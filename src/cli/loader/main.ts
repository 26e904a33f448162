import { readFileSync, writeSync } from 'node:fs';
import { crashAnswer, CURSOR_MARK } from '../../agents/claude/crash-answer.ts';
import { isCure } from '../../agents/door/cure.ts';
import { answerToDoor, takeDoorCall } from '../../agents/door/protocol.ts';
import type * as Program from '../run.ts';
import { loadPack, saveCodeCaches, useCachesOf } from './load-pack.ts';

const OLDEST_NODE = 20;
const args = process.argv.slice(2);
const door = takeDoorCall();

async function start(): Promise<void> {
  if (args[0] === 'gate') useCachesOf(/^(Edit|Write)$/.test(door?.tool ?? '') ? 'edit' : 'gate');
  const ending = await (loadPack('./hook.pack') as typeof Program).run(args, door);
  if (!ending) return;
  saveCodeCaches(ending.kindOfCall);
  process.exit(ending.exitCode);
}

function unreadInput(): string {
  try {
    return readFileSync(0, 'utf8');
  } catch {
    return '';
  }
}

function stopCall(reason: string): void {
  const payload = unreadInput();
  if (isCure(payload)) return;
  const canAsk = !args.some((arg) => arg.startsWith('--agent')) && !payload.includes(CURSOR_MARK);
  writeSync(canAsk ? 1 : 2, canAsk ? crashAnswer(reason) : `${reason}\n`);
  if (!canAsk) process.exit(2);
}

function giveUp(reason: string): never {
  if (door) writeSync(1, answerToDoor('stuck', JSON.stringify(reason).slice(1, -1)));
  else if (args[0] !== 'gate') writeSync(2, `${reason}\n`);
  else stopCall(reason);
  process.exit(args[0] === 'gate' ? 0 : 1);
}

function crash(error: unknown): never {
  const message = error instanceof Error ? error.message : String(error);
  const missing = /^ENOENT.*[\\/]([^\\/]+\.pack)'$/.exec(message)?.[1];
  const problem = missing
    ? `cannot check calls, because its file ${missing} is missing`
    : `could not run (${message.split('\n')[0]})`;
  giveUp(`hookctl ${problem}: run \`git checkout HEAD -- .claude/hookctl\`, or \`hookctl init\`.`);
}

if (parseInt(process.versions.node, 10) < OLDEST_NODE) {
  // Given no answer, the door tries the next Node.
  if (door) process.exit(1);
  giveUp(`hookctl needs Node ${OLDEST_NODE} or later, and this is ${process.version}: install a newer one.`);
}
// Node's own exit code for a crash is 1, which an agent reads as "go ahead".
if (args[0] === 'gate') process.on('uncaughtException', crash);
start().catch(crash);
