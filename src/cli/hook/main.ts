import { messageOf, UserError } from '../../base/errors.ts';
import type { Role } from '../../core/policy.ts';
import { decode } from '../../base/encoding.ts';
import { isRecord } from '../../base/records.ts';
import { dispatch, failure } from '../../core/dispatch.ts';
import { isInputTerminal, readInput, readInputIfAny, writeAll } from './standard-io.ts';
import type { Payload } from '../../agents/claude/to-action.ts';
import { outcomeOf, toOutput } from '../../agents/claude/to-output.ts';

const BLOCK = 2;

function parsePayload(bytes: Buffer): Payload {
  let payload: unknown;
  try {
    payload = JSON.parse(decode(bytes).text);
  } catch {
    // JSON.parse's own message quotes the input, which may hold a secret.
    throw new UserError(bytes.length === 0 ? 'it is empty' : 'it is not JSON');
  }
  if (!isRecord(payload)) throw new UserError('it is not a JSON object');
  return payload;
}

export interface HookEnding {
  exitCode: number;
  /** One word, the same for calls that run much the same code. */
  kindOfCall: string;
}

/** Runs a hook command. Gives nothing when a person typed it, which is the CLI's business. */
export async function main(args: string[]): Promise<HookEnding | undefined> {
  const role = args[0] as Role;
  const names = args.slice(1).filter((word) => word !== '--hook');
  // `unlock` and `reset` are also people's commands. The wiring marks its calls, so that a lost payload opens nothing.
  const mayBeByHand = (role === 'unlock' || role === 'reset') && !args.includes('--hook');
  const isPersonsCall = mayBeByHand ? names.length > 0 : names.includes('--help') || names.includes('-h');
  if (isPersonsCall || (await isInputTerminal())) return undefined;

  let payload: Payload;
  try {
    const bytes = mayBeByHand ? await readInputIfAny() : readInput();
    if (mayBeByHand && bytes.toString().trim() === '') return undefined;
    payload = parsePayload(bytes);
  } catch (error) {
    const problem = `the hook's payload on standard input cannot be read: ${messageOf(error)}.`;
    if (role === 'gate') writeAll(2, `hookctl blocked this call, because ${problem}\n`);
    else writeAll(1, toOutput('', [failure(role, 'input', new UserError(problem))]));
    return { exitCode: role === 'gate' ? BLOCK : 0, kindOfCall: 'unreadable' };
  }

  const { event, action, decisions } = await dispatch({ role, names, payload });
  writeAll(1, toOutput(event, decisions));
  const changes = action?.kind === 'tool' ? action.writes[0]?.change.kind : undefined;
  return { exitCode: 0, kindOfCall: [role, action?.kind, changes, outcomeOf(decisions)].join('/') };
}
