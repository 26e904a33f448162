// Faults that show in the text of a hook's code, whatever its language. Comments have been blanked.
import { misplacedFields, whyRejected } from '../../agents/claude/simulator/check-output.ts';
import type { WiredHook } from '../../agents/claude/parse-hooks.ts';
import { runsInBackground } from '../../agents/claude/simulator/read-effect.ts';
import { rejectedJson, type CodeContext, type CodeFault } from './code-faults.ts';

const VARIABLE =
  /(?:\$\{?|\benv\.|\b(?:environ\.get|getenv|env\.get)\(\s*["']|\b(?:environ|env|ENV)\[["'])([A-Z][A-Z_]+)\b/g;
/** Names that people expect the payload under. Other unknown names may be the team's own switches. */
const PAYLOAD_NAME =
  /^(CLAUDE_(CODE_|HOOK_)?)?(TOOL_(INPUT|OUTPUT|RESULT|RESPONSE|NAME|ARG|PARAM|USE|CALL|COMMAND|FILE)\w*|USER_PROMPT)$|^CLAUDE_(HOOK_)?(TOOL|FILES?|(EDITED|MODIFIED|CHANGED)_FILES?|FILE_?PATHS?|(BASH_)?COMMAND|PROMPT|MESSAGE|NOTIFICATION\w*|INPUT|EVENT\w*|EXIT_CODE|SESSION_ID|TRANSCRIPT_PATH|(SUB)?AGENT_(NAME|TYPE))$/;
const READS_INPUT = /stdin|\$\(cat( -)?[ )]|readFileSync\(0|\$\(jq (?:[^<)|]|\(.*?\))*\)/i;
const BLOCKS = /\bexit[ (]2\b|\bexitCode = 2\b|\bdecision\\?["']?\s*:\s*\\?["']block\b/;
const WRONG_DECISION = /(?<![\w.])(decision|permissionDecision)\\?["']?\s*:\s*\\?["'](\w+)\\?["'](?!\s*\|)/g;

function findUnsetVariables(code: string, { hook, environment }: CodeContext): CodeFault[] {
  const isSet = (name: string): boolean =>
    environment.includes(name) ||
    new RegExp(String.raw`\b${name}(=|["']\] ?= )|\b(read|for) [\w -]*\b${name}\b`).test(
      `${hook.handler.command}\n${code}`,
    ) ||
    // A library may set a name that is not Claude Code's.
    (!name.startsWith('CLAUDE_') && /^\s*(source|\.|eval) /m.test(code));
  const use = [...code.matchAll(VARIABLE)].find(({ 0: text, 1: name = '', index }) => {
    // Code that reads the payload too, and gives the variable a default, works without it.
    const hasDefault = !text.startsWith('$') || /^:?-/.test(code.slice(index + text.length));
    return PAYLOAD_NAME.test(name) && !isSet(name) && !(hasDefault && READS_INPUT.test(code));
  });
  if (!use) return [];
  const message = `Claude Code does not set ${use[1]}, so it is always empty.`;
  const fix = 'Read the payload, which is JSON, from standard input: for example, jq -r .tool_input.file_path';
  return [{ offset: use.index, severity: 'error', code: 'unset-variable', message, fix }];
}

/** Why Claude Code takes nothing from this output. */
export function whyUseless(hook: WiredHook, output: Record<string, unknown>): string | undefined {
  const [misplaced] = 'hookSpecificOutput' in output ? [] : misplacedFields(output);
  return whyRejected(hook.event, output) ?? (misplaced && `"${misplaced}" counts only inside hookSpecificOutput`);
}

/** For JSON that a program builds, of which only the keys and the fixed values can be read. */
function findRejectedJson(code: string, { hook }: CodeContext): CodeFault[] {
  for (const { 1: key = '', 2: value, index } of code.matchAll(WRONG_DECISION)) {
    const isLogged = /log|audit|record/i.test(
      code.slice(0, index).split('\n').slice(-3).join().replaceAll('console.log', ''),
    );
    const isNested = key === 'permissionDecision' && code.includes('hookSpecificOutput');
    const output = isNested ? { hookSpecificOutput: { hookEventName: hook.event, [key]: value } } : { [key]: value };
    // Code that answers in the right form too uses such a key for its own ends.
    const isOwnKey = key === 'decision' && code.includes('permissionDecision');
    const cause = isLogged || isOwnKey ? undefined : whyUseless(hook, output);
    if (cause) return [rejectedJson(hook, index, cause)];
  }
  const offset = code.search(/hookSpecificOutput\\?["']?\s*:\s*\{/);
  if (offset < 0 || code.includes('hookEventName')) return [];
  return [rejectedJson(hook, offset, whyUseless(hook, { hookSpecificOutput: {} }) ?? '')];
}

function findEndlessStop(code: string, { hook: { event, handler } }: CodeContext): CodeFault[] {
  const sendsBack =
    (event === 'Stop' || event === 'SubagentStop') && (!runsInBackground(handler) || handler.asyncRewake);
  const offset = sendsBack ? code.search(BLOCKS) : -1;
  if (offset < 0) return [];
  const message =
    'It sends the agent back without reading stop_hook_active, so again and again if the agent cannot cure the cause.';
  const fix = 'Exit 0 when stop_hook_active in the payload is true.';
  return [{ offset, severity: 'warning', code: 'endless-stop', message, fix }];
}

export function lintText(code: string, context: CodeContext): CodeFault[] {
  context.codeRead.push(code);
  return [
    ...findUnsetVariables(code, context),
    ...(context.isOutputHandled ? [] : findRejectedJson(code, context)),
    ...findEndlessStop(code, context),
  ];
}
