import { answerToDoor, type DoorCall, type Verdict } from '../../agents/door/protocol.ts';
import { outcomeOf, type Decision } from '../../core/decision.ts';
import { writeAll } from './standard-io.ts';

const BLOCK = 2;
const PRELOAD = /(^|\s)(-r|--require|--import|--(experimental-)?loader)\b/;

/** Stops the call whatever else has been printed. Gives the exit code. */
export function block(reason: string, door?: DoorCall): number {
  if (door) writeAll(1, answerToDoor('block', reason));
  else writeAll(2, `${reason}\n`);
  return BLOCK;
}

/** With no door to sift the output, a preload's text before an answer voids it. */
function mayBeVoid(outcome: 'deny' | 'ask' | 'pass'): boolean {
  if (outcome === 'pass' || !PRELOAD.test(process.env.NODE_OPTIONS ?? '')) return false;
  // Blocking takes the choice from the person, so a question is given up only when text is known to be there.
  return outcome === 'deny' || process.stdout.bytesWritten > 0;
}

/** Prints the agent's output, and gives the exit code. `gated` are a gate's decisions. */
export function answer(output: string, gated: Decision[], door?: DoorCall, verdict: Verdict = 'open'): number {
  const outcome = outcomeOf(gated);
  writeAll(1, door ? answerToDoor(verdict, output) : output);
  if (door || !mayBeVoid(outcome)) return 0;
  return block(gated.flatMap((each) => ('reason' in each && each.kind === outcome ? each.reason : [])).join('\n\n'));
}
