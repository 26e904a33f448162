// The wiring's text. An agent may ask the person to trust it anew after any change, so it should stay as it is.
import { DOOR_FILE } from '../../project/paths.ts';
import { CURE_STEP, CURE_VETO, curePattern } from './cure.ts';

const DOOR = `"$d/${DOOR_FILE}"`;
const FIND_DOOR =
  'd=${CLAUDE_PROJECT_DIR:-$PWD}; ' +
  `until [ -f ${DOOR} ] || [ -e "$d/.git" ] || [ "$d" = "\${d%/*}" ]; do d=\${d%/*}; done`;
const IS_CURE = `s='${CURE_STEP}'; grep -Ev '${CURE_VETO}' | grep -E '${curePattern(`'"$s"'`)}' >/dev/null`;

export const DOOR_GONE =
  'hookctl cannot check calls, because .claude/hookctl/ is not in this checkout: ' +
  'go to a branch that has it with `git checkout`, or run `hookctl init`.';

interface Options {
  /** For a gate: the sh that stops a call, other than a cure, when the door is gone. */
  refusal?: string;
  /** The event is no tool call, so the door need not read it. */
  isBetweenCalls?: boolean;
}

/** A line of sh that sources the door, which needs neither a second shell nor a file mode. */
export function doorCommand(words: string[], { refusal, isBetweenCalls }: Options = {}): string {
  const withoutDoor = refusal ? `${IS_CURE} || ${refusal}` : 'cat >/dev/null';
  const setUp = [`set -- ${words.join(' ')}`, ...(isBetweenCalls ? ['between_calls=yes'] : []), FIND_DOOR];
  return `${setUp.join('; ')}; if [ -f ${DOOR} ]; then . ${DOOR}; else ${withoutDoor}; fi`;
}

/** The hook's words, if the command is one that `doorCommand` gives. */
export function wordsOfDoorCommand(command: string): string | undefined {
  return command.includes(DOOR) && command.endsWith('; fi') ? /^set -- ([^;]*);/.exec(command)?.[1] : undefined;
}
