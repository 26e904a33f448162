import type { Action } from '../../core/action.ts';
import { redactSecrets } from '../../readers/secrets/redact.ts';
import { shown, type Run } from '../../readers/shell/analysis.ts';
import type { Target } from './match-paths.ts';
import { asToolCall, type Match } from './match-rule.ts';
import { readArguments } from './read-arguments.ts';
import { ruleEventOf, type Moment } from '../../core/moment.ts';

const MAX_NAMES = 10;
/** Only for these is the first operand surely a subcommand. For `echo` it could be a password. */
const HAS_SUBCOMMANDS =
  /^(git|gh|glab|npm|pnpm|yarn|bun|docker|podman|kubectl|helm|terraform|tofu|aws|gcloud|az|cargo|go|pip3?|uv|poetry|make)$/;

export function nameOf({ path, file }: Target): string {
  return file?.relative || path;
}

function describeRun({ program, args }: Run): string {
  const first = readArguments(program, args).find(({ role }) => role === 'operand' || role === 'either');
  const isSubcommand = HAS_SUBCOMMANDS.test(program) && first?.role === 'operand' && /^[a-z-]{1,20}$/.test(first.word);
  return isSubcommand ? `${program} ${first.word}` : shown(program);
}

/** For the log: the tool, programs and files of a call. Never its arguments or its text. */
export async function describeCall(action: Action, moment: Moment, { targets }: Match): Promise<string> {
  const call = asToolCall(action, moment);
  if (!call) return ruleEventOf(moment);
  const runs = call.command?.runs.map(describeRun) ?? [];
  const names = [runs, targets.map(nameOf)].flatMap((list) => [...new Set(list)].slice(0, MAX_NAMES));
  return redactSecrets(names.length > 0 ? `${call.tool}: ${names.join(', ')}` : call.tool);
}
