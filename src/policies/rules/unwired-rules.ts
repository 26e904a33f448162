// The committed wiring follows the project's config alone, so a person's own rule may need more than it has.
import { resolve } from 'node:path';
import { readText } from '../../base/encoding.ts';
import { oneLine } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import type { Need } from '../../core/trigger.ts';
import type { FoundHook, WiredHook } from '../../core/wiring.ts';
import type { Rule } from '../../project/config/rules/rule.ts';
import { originOfRule } from '../../project/config/settings.ts';
import { rulesPolicy } from './policy.ts';

export interface UnwiredRule {
  name: string;
  file: string;
  problem: string;
  fix: string;
}

/** hookctl's hooks in the settings files that are not committed. */
function personalHooks({ agent, project }: Context): FoundHook[] {
  return agent.otherSettingsFiles().flatMap((file) => {
    try {
      return agent.wiring.findOwn(JSON.parse(readText(resolve(project.root, file)) ?? '{}'));
    } catch {
      return [];
    }
  });
}

function missingHooks(rule: Rule, context: Context): WiredHook[] {
  const { wiring } = context.agent;
  const committed = context.needs();
  const reachOf = (needs: Need[]): string =>
    JSON.stringify(wiring.desired(needs).map((hook) => [hook.event, hook.matcher]));
  const isWired = (need: Need): boolean => reachOf([...committed, need]) === reachOf(committed);
  const lacking = rulesPolicy.triggers({ ...context.config, rules: [rule] }).flatMap((trigger): Need[] => {
    const need = { ...trigger, policy: rulesPolicy.name };
    const tools = need.tools?.filter((tool) => !isWired({ ...need, tools: [tool] }));
    return isWired(need) ? [] : [{ ...need, tools }];
  });
  const found = personalHooks(context);
  const covers = ({ event, matcher }: FoundHook, wanted: WiredHook): boolean =>
    event === wanted.event &&
    (!matcher || Boolean(wanted.matcher?.split('|').every((tool) => String(matcher).split('|').includes(tool))));
  return wiring.desired(lacking, context.config.wiring).filter((wanted) => !found.some((hook) => covers(hook, wanted)));
}

/** The person's own rules that cannot fire, or not for all that they name. */
export function unwiredRules(context: Context): UnwiredRule[] {
  const { settings, config, agent } = context;
  const firstPersonal = (settings.shared ?? config).rules.length;
  return config.rules.slice(firstPersonal).flatMap((rule) => {
    const { file } = originOfRule(settings, rule);
    return missingHooks(rule, context).map(({ event, matcher, handler }) => ({
      name: rule.name,
      file,
      problem: `The rule "${oneLine(rule.name)}" in ${file} cannot fire at ${event}${matcher ? ` for ${matcher}` : ''}: the project's wiring does not call hookctl there.`,
      fix: `Add this to ${agent.otherSettingsFiles()[0] ?? agent.wiring.file}: ${JSON.stringify({ hooks: { [event]: [{ matcher, hooks: [handler] }] } })}`,
    }));
  });
}
