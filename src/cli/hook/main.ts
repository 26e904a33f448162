import { messageOf, UserError } from '../../base/errors.ts';
import { decode } from '../../base/encoding.ts';
import { oneLine } from '../../base/format.ts';
import { isRecord } from '../../base/records.ts';
import { failure } from '../../core/dispatch.ts';
import { isInputTerminal, readInput, readInputIfAny, readStart } from './standard-io.ts';
import { outcomeOf, type PolicyDecision } from '../../core/decision.ts';
import type { Role } from '../../core/trigger.ts';
import type { Payload } from '../../core/agent.ts';
import { judgeCall } from '../../agents/connect.ts';
import { senderOf } from '../../agents/identify.ts';
import { DEFAULT_AGENT, findAgent } from '../../agents/table.ts';
import { isCure } from '../../agents/door/cure.ts';
import type { DoorCall } from '../../agents/door/protocol.ts';
import { answer, block } from './answer.ts';
import { serveDoor } from './serve-door.ts';
import { keepFolder } from '../../project/keep-folder.ts';
import { lookAtPathsOnce } from '../../project/root.ts';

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

/** The config is broken, or a part of the runtime is gone. */
function isOwnFault(decision: PolicyDecision): boolean {
  if (!('rule' in decision) || decision.rule !== 'undecided') return false;
  return decision.policy === 'config' || /ENOENT.*\.pack'/.test(decision.reason);
}

/** The agent that the wiring names, if it names one, and the policies. */
function readWords(words: string[]): { named?: string; names: string[] } {
  const [, before, named, after] = /^(.*)--agent[ =](\S*)(.*)$/.exec(words.join(' ')) ?? [];
  const rest = named === undefined ? words : `${before} ${after}`.split(' ').filter(Boolean);
  return { named, names: rest.filter((word) => word !== '--hook') };
}

export interface HookEnding {
  exitCode: number;
  /** One word, the same for calls that run much the same code. */
  kindOfCall: string;
}

/** Runs a hook command. Gives nothing when a person typed it, which is the CLI's business. */
export async function main(args: string[], door?: DoorCall): Promise<HookEnding | undefined> {
  const role = args[0] as Role;
  const { named, names } = readWords(args.slice(1));
  // `unlock` and `reset` are also people's commands. The wiring marks its calls, so that a lost payload opens nothing.
  const mayBeByHand = (role === 'unlock' || role === 'reset') && !args.includes('--hook') && named === undefined;
  const isPersonsCall = mayBeByHand ? names.length > 0 : names.includes('--help') || names.includes('-h');
  if (isPersonsCall || (await isInputTerminal())) return undefined;

  const wired = named === undefined ? DEFAULT_AGENT : await findAgent(named);
  if (!wired) {
    const problem = `this hookctl knows no agent "${oneLine(named ?? '', 40)}". Run \`hookctl init\` to rewire.`;
    if (role !== 'gate') throw new UserError(problem);
    return { exitCode: block(`hookctl blocked this call, because ${problem}`, door), kindOfCall: 'unreadable' };
  }
  const start = door?.isSplit ? readStart() : undefined;
  if (door?.isSplit && !start) return { exitCode: answer('', [], door, 'resend'), kindOfCall: 'unreadable' };
  let payload: Payload;
  try {
    const bytes = mayBeByHand ? await readInputIfAny() : readInput(start);
    if (mayBeByHand && bytes.toString().trim() === '') return undefined;
    payload = parsePayload(bytes);
  } catch (error) {
    const problem = `the hook's payload on standard input cannot be read: ${messageOf(error)}.`;
    const exitCode =
      role === 'gate'
        ? block(`hookctl blocked this call, because ${problem}`, door)
        : answer(wired.toOutput('other:', [failure(role, 'input', new UserError(problem))]), [], door);
    return { exitCode, kindOfCall: 'unreadable' };
  }

  const agent = (named === undefined && (await findAgent(senderOf(payload)))) || wired;
  if (role === 'gate') lookAtPathsOnce();
  const result = await judgeCall({ role, names, payload }, agent);
  const { moment, action } = result;
  const decisions =
    role === 'gate' && result.decisions.some(isOwnFault) && isCure(JSON.stringify(payload)) ? [] : result.decisions;
  const launchFolder = door?.root ?? agent.readEnvelope(payload, role).launchFolder;
  const mayChangeBranch = moment === 'before-tool' && action?.kind === 'tool' && action.command !== undefined;
  if (launchFolder && (moment === 'session-start' || moment === 'prompt' || mayChangeBranch)) keepFolder(launchFolder);

  const verdict = door && (await serveDoor(door, result));
  const exitCode = answer(agent.toOutput(moment, decisions, payload), role === 'gate' ? decisions : [], door, verdict);
  const changes = action?.kind === 'tool' ? action.writes[0]?.change.kind : undefined;
  return { exitCode, kindOfCall: [role, action?.kind, changes, outcomeOf(decisions)].join('/') };
}
