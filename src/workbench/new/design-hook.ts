import { UserError } from '../../base/errors.ts';
import { checkMatcher } from '../../agents/claude/simulator/check-matcher.ts';
import { EVENT_FACTS, HOOK_EVENTS, type EventFacts, type HookEvent } from '../../agents/claude/events.ts';
import { exactNames, matchesEverything, matchesValue } from '../../agents/claude/simulator/matcher.ts';
import { parseEvent } from '../../agents/claude/simulator/parse-event.ts';
import {
  fieldsWithText,
  isToolEvent,
  mainField,
  sampleFields,
  type Payload,
} from '../../agents/claude/simulator/sample-payload.ts';
import type { Scope } from '../../agents/claude/settings.ts';
import { TOOL_NAMES } from '../../agents/claude/tool-names.ts';
import { oneLine } from '../../base/format.ts';
import type { ScriptLanguage } from './languages.ts';

type HookAction = 'block' | 'context' | 'observe';

export interface NewOptions {
  event: string;
  matcher?: string;
  lang?: ScriptLanguage | 'prompt';
  action?: HookAction;
  prompt?: string;
  scope: Scope;
  timeout?: number;
  dryRun?: boolean;
  json?: boolean;
}

/** A hook that can work, before it is written in any language. */
export interface HookDesign {
  name: string;
  event: HookEvent;
  matcher: string | undefined;
  lang: ScriptLanguage | 'prompt';
  action: HookAction;
  /** A failure of the hook must block, since the alternative is to let the call through unchecked. */
  isGuard: boolean;
  /** The payload fields that the example reads. */
  fields: string[][];
  sample: Payload;
  warnings: string[];
}

/** The word that a new hook blocks until it is given its own logic. */
export const EXAMPLE_WORD = 'hookctl-example';

/** Python would load a script of one of these names in place of the module that every hook beside it needs. */
const PYTHON_MODULES = 'json re enum types operator keyword functools collections reprlib copyreg'.split(' ');

function eventsWhere(isFit: (facts: EventFacts) => unknown): string {
  return HOOK_EVENTS.filter((event) => isFit(EVENT_FACTS[event]) && !event.startsWith('Worktree')).join(', ');
}

function checkName(name: string, lang: HookDesign['lang']): void {
  if (!/^[a-z\d][\w-]{0,63}$/i.test(name)) {
    const rule = 'Use up to 64 letters, digits, - and _, with no folder or extension, as in protect-env.';
    throw new UserError(`"${oneLine(name, 70)}" cannot name a hook. ${rule}`);
  }
  if (lang === 'python' && PYTHON_MODULES.includes(name)) {
    throw new UserError(`${name}.py would hide Python's own ${name} module. Call it check-${name}.`);
  }
}

function checkCombination(event: HookEvent, lang: HookDesign['lang'], { action, prompt, timeout }: NewOptions): void {
  const { blocks, takesContext, takesPrompt, objectsBy } = EVENT_FACTS[event];
  if (objectsBy === 'failure') {
    throw new UserError(
      `a ${event} hook replaces git's own work, so an example would break worktrees. Write it by hand.`,
    );
  }
  if (action === 'block' && !blocks) {
    throw new UserError(`${event} cannot block. These can: ${eventsWhere((facts) => facts.blocks)}.`);
  }
  if (action === 'context' && !takesContext) {
    throw new UserError(`${event} cannot give the agent context. These can: ${eventsWhere((f) => f.takesContext)}.`);
  }
  if (lang === 'prompt' && !takesPrompt) {
    const others = eventsWhere((facts) => facts.takesPrompt);
    throw new UserError(`a prompt hook cannot decide anything on ${event}. Use a script, or one of ${others}.`);
  }
  if (lang === 'prompt' && action && action !== 'block') {
    throw new UserError(`a prompt hook can only object. Use a script for --action ${action}.`);
  }
  if (lang !== 'prompt' && prompt !== undefined) throw new UserError('--prompt goes with --lang prompt.');
  if (prompt?.trim() === '') throw new UserError('--prompt is empty. Say what the model should object to.');
  if (timeout !== undefined && (timeout === 0 || timeout >= 1000)) {
    throw new UserError('--timeout is in seconds. Give more than 0 and less than 1000.');
  }
}

/** Refuses a matcher that cannot work, and gives the doubts about one that may. */
function matcherWarnings(event: HookEvent, matcher: string): string[] {
  return checkMatcher(event, matcher).map(({ code, message, fix }) => {
    if (code === 'matcher-unknown-tool') return message;
    throw new UserError(oneLine(`${message.replace(/^The/, 'the')} ${fix}`, 500));
  });
}

/** Values that the matcher fires on, the likeliest first. */
function matchedValues(event: HookEvent, matcher: string): string[] {
  const { matcherValues = isToolEvent(event) ? TOOL_NAMES : [] } = EVENT_FACTS[event];
  const spelledOut = matcher.replace(/\.[*+]/g, 'example').replace(/[\^$()]/g, '');
  const mcpTools = spelledOut.includes('mcp__') ? [] : [`mcp__example__${spelledOut}`];
  const candidates = exactNames(matcher) ?? [...matcherValues, ...mcpTools, ...spelledOut.split('|')];
  return candidates.filter((value) => matchesValue(matcher, value));
}

function fieldsToRead(event: HookEvent, tools: string[]): string[][] {
  if (!isToolEvent(event)) return [[mainField(event, '') ?? 'cwd']];
  const keys = [...new Set(tools.map((tool) => mainField(event, tool)))];
  const named = keys.filter((key) => key !== undefined);
  const isNamed = named.length > 0 && named.length === keys.length;
  return isNamed ? named.map((key) => ['tool_input', key]) : [['tool_input']];
}

function sampleFor(event: HookEvent, action: HookAction, value: string | undefined): Payload {
  const { matcherField } = EVENT_FACTS[event];
  const tool = value ?? 'Bash';
  const main = mainField(event, tool);
  const prefix = main === 'command' ? 'echo ' : main === matcherField && value ? `${value}-` : '';
  const example = action === 'block' ? fieldsWithText(event, tool, prefix + EXAMPLE_WORD) : {};
  if (event === 'PostToolBatch' && action === 'block') {
    example.tool_calls = [{ ...fieldsWithText('PreToolUse', 'Bash', `echo ${EXAMPLE_WORD}`), tool_use_id: 'toolu_1' }];
  }
  return sampleFields(event, { ...(matcherField && value && { [matcherField]: value }), ...example });
}

/** Throws a `UserError` for a combination that cannot work. */
export function designHook(name: string, options: NewOptions): HookDesign {
  const event = parseEvent(options.event);
  const lang = options.lang ?? (options.prompt === undefined ? 'node' : 'prompt');
  checkName(name, lang);
  checkCombination(event, lang, options);
  const { blocks, takesContext, objectsBy } = EVENT_FACTS[event];
  const action = options.action ?? (blocks || lang === 'prompt' ? 'block' : takesContext ? 'context' : 'observe');
  const matcher = matchesEverything(options.matcher ?? '') ? undefined : options.matcher;
  const warnings = matcher === undefined ? [] : matcherWarnings(event, matcher);
  const values = matcher === undefined ? [] : matchedValues(event, matcher);
  return {
    name,
    event,
    matcher,
    lang,
    action,
    warnings,
    isGuard: action === 'block' && (objectsBy === 'permission' || event.startsWith('UserPrompt')),
    fields: fieldsToRead(event, matcher === undefined ? ['Bash', 'Write'] : values),
    sample: sampleFor(event, action, values[0]),
  };
}
