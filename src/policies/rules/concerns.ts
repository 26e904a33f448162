import type { ToolAction } from '../../core/action.ts';
import type { Concerns } from '../../core/concerns.ts';
import { ruleEventOf, type Moment } from '../../core/moment.ts';
import { coversTool, takesFiles, toolsOf, type Rule } from '../../project/config/rules/rule.ts';
import type { Config } from '../../project/config/schema.ts';

const AFTER_EVENTS = ['PostToolUse', 'PostToolUseFailure'];

/** A rule against `git push` leaves `git status` plain. Any other names its whole program. */
function programsOf([program = '', next = '']: string[]): string[] {
  const names = program.split('|').map((word) => word.replace(/^.*[\\/]|\.exe$/g, ''));
  const subcommands = /^[a-z][a-z|-]*$/.test(next) ? next.split('|') : [];
  return names.flatMap((name) =>
    name === 'git' && subcommands.length > 0 ? subcommands.map((each) => `git ${each}`) : name,
  );
}

const isOnlyForWrites = (rule: Rule): boolean =>
  !rule.tool && !rule.command && Boolean(rule.path || rule.content || takesFiles(rule));

export function concernsOfRules({ rules }: Config, moment: Moment): Concerns {
  const now = rules.filter((rule) => rule.event.includes(ruleEventOf(moment)) && !isOnlyForWrites(rule));
  return {
    tools: now.flatMap((rule) => (rule.command ? [] : toolsOf(rule))),
    programs: now.flatMap((rule) => rule.command?.flatMap(programsOf) ?? []),
  };
}

export function hasRuleAfter({ tool, writes }: ToolAction, { rules }: Config): boolean {
  return rules.some(
    (rule) =>
      rule.event.some((event) => AFTER_EVENTS.includes(event)) &&
      coversTool(rule, tool) &&
      (writes.length > 0 || !isOnlyForWrites(rule)),
  );
}
