import type { Config } from '../../project/config/schema.ts';
import type { Action } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { plural } from '../../base/format.ts';
import type { Context, Handler, Policy } from '../../core/policy.ts';
import { coversCall, TOOL_EVENTS, toolsOf, watchesTurn } from '../../project/config/rules/rule.ts';
import { WRITING, type Role, type Trigger } from '../../core/trigger.ts';
import { momentOf, ruleEventOf, type Moment } from '../../core/moment.ts';
import { concernsOfRules, hasRuleAfter } from './concerns.ts';

/** For starting up and matching, on top of the time that the rules' programs may take. */
const SPARE_SECONDS = 20;
const ROLES: Record<string, Role> = { PreToolUse: 'gate', Stop: 'reset', SubagentStop: 'unlock' };

/** Wired even with no rules, so that the usual rule works as soon as it is saved. */
const USUAL_TRIGGERS: Trigger[] = [
  { role: 'gate', moment: 'before-tool', tools: [...WRITING, 'mcp'] },
  { role: 'nudge', moment: 'prompt' },
  { role: 'nudge', moment: 'after-tool', tools: WRITING },
  { role: 'nudge', moment: 'session-start' },
  { role: 'reset', moment: 'stop' },
  { role: 'unlock', moment: 'subagent-stop' },
];

function triggers({ rules }: Config): Trigger[] {
  const needed = [...new Set(rules.flatMap((rule) => rule.event))].map((event): Trigger => {
    const own = rules.filter((rule) => rule.event.includes(event));
    const tools = TOOL_EVENTS.includes(event) ? own.flatMap(toolsOf) : ['*'];
    // Programs run one after another, so that a linter sees what the formatter before it left.
    const seconds = own.reduce((sum, rule) => sum + (rule.run ? rule.timeoutSeconds : 0), SPARE_SECONDS);
    // The usual wiring covers every MCP tool there, so naming one must not put it out of date.
    const unusual = tools.filter((tool) => event !== 'PreToolUse' || !tool.startsWith('mcp__'));
    return {
      role: ROLES[event] ?? 'nudge',
      moment: momentOf(event),
      tools: tools.includes('*') ? undefined : unusual.map((named) => ({ named })),
      timeoutSeconds: seconds,
    };
  });
  return [...USUAL_TRIGGERS, ...needed];
}

async function followChanges(action: Action, context: Context): Promise<void> {
  if (action.kind === 'prompt' && action.isFromPerson) await (await import('./turn-changes.ts')).noteTurnStart(context);
  if (action.kind === 'tool' && action.writes.length > 0)
    (await import('./turn-changes.ts')).noteWrites(action, context);
}

async function applyRules(action: Action, context: Context): Promise<Decision[]> {
  const { config } = context;
  const event = ruleEventOf(context.moment);
  const rules = config.rules.filter(
    (rule) => rule.event.includes(event) && (action.kind !== 'tool' || coversCall(rule, action)),
  );
  if (config.rules.some(watchesTurn)) await followChanges(action, context);
  return rules.length === 0 ? [] : (await import('./decide.ts')).decide(rules, action, context);
}

/** `unlock` and `reset` are wired to other events too, where `nudge` already runs the rules. */
function onlyAt(moment: Moment): Handler {
  return (action, context) => (context.moment === moment ? applyRules(action, context) : []);
}

export const rulesPolicy: Policy = {
  name: 'rules',
  summary: "Applies the team's own rules from the config",
  isEnabled: ({ rules }) => rules.length > 0,
  concerns: concernsOfRules,
  followsUp: hasRuleAfter,
  triggers,
  describeState: ({ config }) => plural(config.rules.length, 'rule'),
  gate: applyRules,
  nudge: applyRules,
  reset: onlyAt('stop'),
  unlock: onlyAt('subagent-stop'),
};
