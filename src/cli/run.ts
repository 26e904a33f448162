import type { DoorCall } from '../agents/door/protocol.ts';
import { main as runHook, type HookEnding } from './hook/main.ts';

const HOOK_COMMANDS = ['gate', 'nudge', 'unlock', 'reset'];

/** What this file imports directly is the first chunk, which every call loads. Only a hook gives an ending. */
export async function run(args: string[], door?: DoorCall): Promise<HookEnding | undefined> {
  const ending = HOOK_COMMANDS.includes(args[0] ?? '') ? await runHook(args, door) : undefined;
  if (!ending) process.exitCode = await (await import('./main.ts')).main(args);
  return ending;
}
