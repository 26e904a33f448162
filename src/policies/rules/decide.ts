import { messageOf } from '../../base/errors.ts';
import type { Action, ToolAction } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { oneLine } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { describeCall, nameOf } from './describe-call.ts';
import { matchRule, type Match } from './match-rule.ts';
import { PatternClock } from '../../project/config/rules/patterns.ts';
import { STOP_EVENTS, type Rule } from '../../project/config/rules/rule.ts';
import { claimSendBack } from './sent-back.ts';
import { ruleEventOf } from '../../core/moment.ts';
import { originOfRule } from '../../project/config/settings.ts';

const canObject = ({ action }: Rule): boolean => action === 'deny' || action === 'ask';

/** What the rule caught, in the rule's own words or by the file's name. */
function caught(rule: Rule, { words, via = [], targets: [target] }: Match, action: Action): string {
  const file = target && (rule.path || rule.content) ? oneLine(nameOf(target)) : undefined;
  const where = via.length > 0 ? `, which this runs in ${oneLine(via.join(' > '))}` : '';
  if (words) return `\`${words.join(' ')}\`${file ? ` on ${file}` : ''}${where}`;
  if (file && target?.change) return `${rule.content ? 'this text in' : 'changing'} ${file}`;
  if (action.kind === 'tool') return `this ${oneLine(action.tool)} call${file ? ` on ${file}` : ''}`;
  if (action.kind === 'prompt') return 'this prompt';
  return file ? `stopping here after a change to ${file}` : 'stopping here';
}

async function objection(rule: Rule, match: Match, action: Action, { moment, settings }: Context): Promise<Decision> {
  const what = caught(rule, match, action);
  const { file } = originOfRule(settings, rule);
  const named = `The rule "${rule.name}"${file === CONFIG_FILE ? '' : ` in ${file}`}`;
  const logged = { rule: rule.name, subject: match.words?.join(' ') ?? (await describeCall(action, moment, match)) };
  const explained = (text: string, fallback = ''): string => `${text} ${rule.message ?? fallback}`.trimEnd();
  if (match.doubt) {
    const reason = explained(
      `${named} covers ${what}. hookctl cannot tell whether this runs it, because ${match.doubt}.`,
    );
    return { kind: 'ask', ...logged, reason };
  }
  if (rule.action === 'ask') return { kind: 'ask', ...logged, reason: explained(`${named} asks before ${what}.`) };
  const way =
    action.kind === 'prompt' ? 'Reword it, or change' : 'If it is needed, ask the person to do it or to change';
  const reason = explained(`${named} does not allow ${what}.`, `${way} the rule in ${file}.`);
  return { kind: 'deny', ...logged, reason };
}

/** A rule that guards a call and cannot be checked holds it. Any other tells the person. */
function undecided(rule: Rule, error: unknown, { moment, settings }: Context): Decision {
  const reason = `hookctl could not check the rule "${rule.name}" in ${originOfRule(settings, rule).file}: ${messageOf(error)}.`;
  const guards = rule.action !== 'log' && rule.action !== 'context';
  if (guards && moment === 'before-tool') return { kind: 'ask', rule: rule.name, reason };
  if (rule.action === 'deny' && moment === 'prompt') return { kind: 'deny', rule: rule.name, reason };
  return { kind: 'inform', person: reason };
}

async function rewrite(rule: Rule, action: ToolAction, input: ToolAction['input'], cwd: string): Promise<Decision[]> {
  const updated = { ...input, ...rule.updatedInput };
  const changes = Object.keys(rule.updatedInput ?? {}).map((field) => `set ${field}`);
  const { rewrite: replacement } = rule;
  for (const words of replacement ? (rule.command ?? []) : []) {
    const { rewriteCommand } = await import('./rewrite-command.ts');
    const dialect = action.command?.dialect ?? 'bash';
    const line = await rewriteCommand(String(updated.command), words, replacement ?? '', { cwd, dialect });
    const subject = words.join(' ');
    const change = `\`${subject}\` with \`${replacement}\``;
    if (line === undefined) {
      const reason = `The rule "${rule.name}" replaces ${change}, but here it is in a script or spelled so that hookctl cannot change it. It would run as it is.`;
      return [{ kind: 'ask', rule: rule.name, subject, reason }];
    }
    if (line !== updated.command) changes.push(`replaced ${change}`);
    updated.command = line;
  }
  if (JSON.stringify(updated) === JSON.stringify(input)) return [];
  const agent = `The rule "${rule.name}" ${changes.join(' and ')} in this call. ${rule.message ?? ''}`.trimEnd();
  return [
    { kind: 'rewrite', input: updated },
    { kind: 'inform', agent },
  ];
}

async function act(rule: Rule, match: Match, action: Action, context: Context, soFar: Decision[]): Promise<Decision[]> {
  if (canObject(rule)) return [await objection(rule, match, action, context)];
  if (rule.action === 'context') return [{ kind: 'inform', agent: rule.message }];
  if (rule.action === 'rewrite' && action.kind === 'tool') {
    const input = soFar.findLast((decision) => decision.kind === 'rewrite')?.input ?? action.input;
    return rewrite(rule, action, input, context.cwd);
  }
  if (context.isDryRun) {
    const deed = rule.run ? `run \`${rule.run.join(' ')}\`, and object if that fails` : 'log this';
    return [{ kind: 'inform', person: `The rule "${rule.name}" would ${deed}.` }];
  }
  return rule.run ? (await import('./run-rule.ts')).runRule(rule, match, action, context) : [];
}

/** Context at a stop sets the agent going again, just as a denial does. */
function onlyOnce(decisions: Decision[], action: Action, context: Context): Decision[] {
  const resumes = (each: Decision): boolean => each.kind === 'deny' || (each.kind === 'inform' && Boolean(each.agent));
  if (!decisions.some(resumes) || claimSendBack(action, context.state)) return decisions;
  const isProgram = (name: string): boolean => context.config.rules.some((rule) => rule.name === name && rule.run);
  return decisions.flatMap((decision): Decision[] => {
    if (!resumes(decision)) return [decision];
    if (decision.kind !== 'deny' || !isProgram(decision.rule)) return [];
    const person = `hookctl: the rule "${decision.rule}" still fails. The agent was sent back once, and has now stopped.`;
    return [{ kind: 'inform', person }];
  });
}

/** Applies the rules of this event in their order, those that can object first: a refused call starts no program. */
export async function decide(rules: Rule[], action: Action, context: Context): Promise<Decision[]> {
  const { moment } = context;
  const clock = new PatternClock();
  const decisions: Decision[] = [];
  for (const rule of [...rules.filter(canObject), ...rules.filter((each) => !canObject(each))]) {
    const isRefused = moment === 'before-tool' && decisions.some(({ kind }) => kind === 'deny');
    if (isRefused && (rule.action === 'run' || rule.action === 'rewrite')) continue;
    try {
      const match = await matchRule(rule, action, context, clock);
      if (!match || (match.doubt && !(canObject(rule) && moment === 'before-tool'))) continue;
      const own = await act(rule, match, action, context, decisions);
      decisions.push(...own);
      if (own.some(({ kind }) => kind === 'deny' || kind === 'ask')) continue;
      const subject = await describeCall(action, moment, match);
      context.log({ kind: 'matched', policy: 'rules', rule: rule.name, subject });
    } catch (error) {
      decisions.push(undecided(rule, error, context));
    }
  }
  return STOP_EVENTS.includes(ruleEventOf(moment)) ? onlyOnce(decisions, action, context) : decisions;
}
