import { resolve } from 'node:path';
import { UserError } from '../../base/errors.ts';
import { EVENT_FACTS, type HookEvent } from '../../agents/claude/events.ts';
import { sameButForCase } from '../../agents/claude/simulator/misspelling.ts';
import { fieldsWithText, isToolEvent, mainField, type Payload } from '../../agents/claude/simulator/sample-payload.ts';
import { TOOL_NAMES } from '../../agents/claude/tool-names.ts';
import { readText } from '../../base/encoding.ts';
import { oneLine } from '../../base/format.ts';
import { parseJson } from '../../base/parse-json.ts';
import { asRecord, asString, isRecord } from '../../base/records.ts';

export interface TestOptions {
  tool?: string;
  input?: string;
  payload?: string;
  match?: string;
  edge?: boolean;
  json?: boolean;
}

export interface TestCase {
  name: string;
  /** The hook's standard input. */
  text: string;
}

/** Names a file that appears only if a hook runs the payload's text as shell code. */
export const CANARY_VARIABLE = 'HOOKCTL_CANARY';

const TOUCH = `$(touch "$${CANARY_VARIABLE}")`;
// No glob, redirection or real name: a careless hook must find nothing of the user's to harm.
const METACHARACTERS = `hookctl-a ${TOUCH} '${TOUCH}' "hookctl-b" \`: ${TOUCH}\` hookctl\\c; true && true | true\n#`;
const UNICODE = 'hookctl-Grüße-日本語-مرحبا-👩‍💻-e\u0301';
const LARGE = `${'x'.repeat(79)}\n`.repeat(13_000);
const BODY_KEYS = ['content', 'new_string', 'new_source'];

function readPayloadFile(name: string): Payload {
  const text = readText(resolve(name));
  if (text === undefined) throw new UserError(`there is no file ${name}. Give --payload a JSON file.`);
  const payload = parseJson(text, name);
  if (!isRecord(payload)) throw new UserError(`${name} does not hold a JSON object.`);
  return payload;
}

function toolFor(input: Payload): string {
  if ('old_string' in input || 'new_string' in input) return 'Edit';
  const tools = ['Bash', 'Write', 'NotebookEdit', 'WebFetch', 'Grep', 'Agent'];
  return tools.find((tool) => (mainField('PreToolUse', tool) ?? '') in input) ?? 'Bash';
}

function fieldsFromInput(event: HookEvent, input: string, tool: string | undefined): Payload {
  if (input.endsWith('.sample.json') && tool === undefined) return readPayloadFile(input);
  // `{ make; }` is a shell command.
  if (!/^\s*\{\s*["'}]|^\s*\{\w+:/.test(input)) {
    if (!isToolEvent(event) || mainField(event, tool ?? 'Bash')) return fieldsWithText(event, tool ?? 'Bash', input);
    throw new UserError(
      `hookctl does not know what ${tool} takes. Give --input as JSON, such as '{"title": "Hello"}'.`,
    );
  }
  const fields = asRecord(parseJson(input, '--input'));
  const isWholePayload = ['hook_event_name', 'tool_name', 'tool_input'].some((key) => key in fields);
  return isToolEvent(event) && !isWholePayload ? { tool_input: fields } : fields;
}

function checkTool(event: HookEvent, tool: string): void {
  if (!isToolEvent(event)) throw new UserError(`${event} is not about a tool. Leave out --tool.`);
  const meant = sameButForCase(tool, TOOL_NAMES) ?? tool;
  if (meant !== tool) throw new UserError(`Claude Code calls that tool ${meant}. Use --tool ${meant}.`);
}

/** The payload fields that the options ask for. */
export function givenFields(event: HookEvent, { tool, input, payload, match }: TestOptions): Payload {
  if (tool !== undefined) checkTool(event, tool);
  const { matcherField } = EVENT_FACTS[event];
  if (match !== undefined && !matcherField) throw new UserError(`${event} takes no matcher. Leave out --match.`);
  const saved = payload === undefined ? {} : readPayloadFile(payload);
  const chosen = tool ?? match;
  const typed = input === undefined ? {} : fieldsFromInput(event, input, chosen ?? asString(saved.tool_name));
  const given = { ...saved, ...typed, ...(chosen !== undefined && { [matcherField ?? '']: chosen }) };
  if ((given.hook_event_name ?? event) !== event) {
    throw new UserError(`that payload is for ${oneLine(String(given.hook_event_name), 40)}, not for ${event}.`);
  }
  if (!isToolEvent(event)) return given;
  const toolInput = { ...asRecord(saved.tool_input), ...asRecord(typed.tool_input) };
  return { ...given, tool_name: asString(given.tool_name) ?? toolFor(toolInput), tool_input: toolInput };
}

/** Awkward variants of a payload. */
export function edgeCases(event: HookEvent, payload: Payload): TestCase[] {
  const input = asRecord(payload.tool_input);
  const main = mainField(event, asString(payload.tool_name) ?? '') ?? Object.keys(input)[0] ?? 'text';
  const holder = isToolEvent(event) ? input : payload;
  const withFields = (fields: Payload): string =>
    JSON.stringify(
      isToolEvent(event) ? { ...payload, tool_input: { ...input, ...fields } } : { ...payload, ...fields },
    );
  const bodies = BODY_KEYS.filter((key) => key in holder);
  const filled = (text: string, keys: string[]): string => {
    const prefix = main === 'command' ? 'echo ' : main.endsWith('_path') ? `${String(payload.cwd)}/` : '';
    return withFields(Object.fromEntries(keys.map((key) => [key, key === main ? prefix + text : text])));
  };
  return [
    { name: 'empty', text: '' },
    { name: 'empty-object', text: '{}' },
    { name: 'missing-field', text: withFields({ [main]: undefined }) },
    { name: 'large', text: filled(main === 'command' ? `'${LARGE}'` : LARGE, bodies.length > 0 ? bodies : [main]) },
    { name: 'unicode', text: filled(UNICODE, [main, ...bodies]) },
    { name: 'shell-metacharacters', text: filled(METACHARACTERS, [main, ...bodies]) },
  ];
}
