// The wiring's text. An agent may ask the person to trust it anew after any change, so it should stay as it is.
import { DOOR_FILE } from '../../project/paths.ts';
import { CURE_STEP, CURE_VETO, curePattern } from './cure.ts';
import { shellQuote } from '../../base/format.ts';

const DOOR = `"$d/${DOOR_FILE}"`;
const FIND_DOOR = `until [ -f ${DOOR} ] || [ -e "$d/.git" ] || [ "$d" = "\${d%/*}" ]; do d=\${d%/*}; done`;
const IS_CURE = `s=${shellQuote(CURE_STEP)} p=$(cat); printf %s "$p" | grep -Ev '${CURE_VETO}' | grep -E '${curePattern(`'"$s"'`)}' >/dev/null`;

export const DOOR_GONE =
  'hookctl cannot check calls, because .claude/hookctl/ is not in this checkout: ' +
  'go to a branch that has it with `git checkout`, or run `hookctl init`.';

/** Exit code 2, with a reason, stops a call in every client. */
export const REFUSE_BY_EXIT = `{ echo '${DOOR_GONE}' >&2; exit 2; }`;

interface Options {
  /** The sh for the folder where the search for the door starts. */
  from?: string;
  /** For a gate: the sh that stops a call, other than a cure, when the door is gone. The payload is in $p. */
  refusal?: string;
  /** The event is no tool call, so the door need not read it. */
  isBetweenCalls?: boolean;
}

/** A line of sh that sources the door, which needs neither a second shell nor a file mode. */
export function doorCommand(
  words: string[],
  { from = '${CLAUDE_PROJECT_DIR:-$PWD}', refusal, isBetweenCalls }: Options = {},
): string {
  const withoutDoor = refusal ? `${IS_CURE} || ${refusal}` : 'cat >/dev/null';
  const setUp = [`set -- ${words.join(' ')}`, ...(isBetweenCalls ? ['between_calls=yes'] : []), `d=${from}`, FIND_DOOR];
  return `${setUp.join('; ')}; if [ -s ${DOOR} ]; then . ${DOOR}; else ${withoutDoor}; fi`;
}

/** The hook's words, if the command is one that `doorCommand` gives. */
export function wordsOfDoorCommand(command: string): string | undefined {
  return command.includes(DOOR) && command.endsWith('; fi') ? /^set -- ([^;]*);/.exec(command)?.[1] : undefined;
}
