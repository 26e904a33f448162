import { resolve } from 'node:path';
import type { Finding } from '../../base/finding.ts';
import { messageOf, UserError } from '../../base/errors.ts';
import type { Action } from '../../core/action.ts';
import { toAction } from '../../agents/claude/to-action.ts';
import { COMMAND_TOOLS } from '../../project/config/rules/tools.ts';
import { originOfRule } from '../../project/config/settings.ts';
import { nodeAt } from '../../base/edit-json.ts';
import { readText } from '../../base/encoding.ts';
import { oneLine, positionAt } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { matchRule } from '../../policies/rules/match-rule.ts';
import { PatternClock } from '../../project/config/rules/patterns.ts';
import { coversTool, toolsOf, type Example, type Rule } from '../../project/config/rules/rule.ts';
import { resolveToolPath } from '../../project/tool-path.ts';

type FullExample = Exclude<Example, string>;

/** A bare string is what the rule's main condition is about. */
function spellOut(rule: Rule, example: Example): FullExample {
  if (typeof example !== 'string') return example;
  if (rule.command) return { command: example };
  if (rule.prompt) return { prompt: example };
  if (rule.path && rule.content) throw new UserError('it must be an object with both "path" and "content"');
  if (rule.path) return /\s/.test(example) ? { command: example } : { path: example };
  return rule.content ? { content: example } : { tool: example };
}

async function actionOf(rule: Rule, example: FullExample, { project }: Context): Promise<Action> {
  const { root } = project;
  const { command, path = 'example.txt', content = '', prompt } = example;
  if (rule.prompt) return toAction('UserPromptSubmit', { prompt }, project, root);
  const usual = command === undefined ? ['Write'] : COMMAND_TOOLS;
  const named = command === undefined ? toolsOf(rule)[0] : 'Bash';
  const tool_name = example.tool ?? usual.find((tool) => coversTool(rule, tool)) ?? named;
  const tool_input = COMMAND_TOOLS.includes(tool_name ?? '')
    ? { command: command ?? content }
    : { file_path: resolveToolPath(root, path), content };
  // Seen from after the call, a write is judged by its own text, whatever the file holds today.
  const action = await toAction('PreToolUse', { tool_name, tool_input }, project, root);
  return action.kind === 'tool' && command === undefined ? { ...action, phase: 'after' } : action;
}

async function faultOf(rule: Rule, example: Example, mustMatch: boolean, context: Context): Promise<string | false> {
  try {
    const action = await actionOf(rule, spellOut(rule, example), context);
    // An example must not pass or fail by the branch that happens to be checked out.
    const match = await matchRule(
      { ...rule, branch: undefined },
      action,
      { ...context, cwd: context.project.root },
      new PatternClock(),
    );
    if (match?.doubt) return `is in doubt, because ${match.doubt}`;
    return Boolean(match) !== mustMatch && (mustMatch ? 'does not match, but must' : 'matches, but must not');
  } catch (error) {
    return `cannot be tried: ${messageOf(error)}`;
  }
}

/** Runs each rule's examples through the hook's own matching. Nothing is run, written or logged. */
export async function checkRules(context: Context): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const rule of context.config.rules) {
    const { file, index: ruleIndex } = originOfRule(context.settings, rule);
    const text = readText(resolve(context.project.setupRoot, file)) ?? '';
    for (const list of ['match', 'noMatch'] as const) {
      for (const [index, example] of (rule.examples?.[list] ?? []).entries()) {
        const fault = await faultOf(rule, example, list === 'match', context);
        if (!fault) continue;
        findings.push({
          severity: 'error',
          code: 'rule-example',
          file,
          line: positionAt(text, nodeAt(text, ['rules', ruleIndex, 'examples', list, index])?.offset ?? 0).line,
          message: `The example ${oneLine(JSON.stringify(example))} of the rule "${oneLine(rule.name)}" ${fault}.`,
          fix: "Correct the rule's conditions or the example. `hookctl explain` shows how a call is read.",
        });
      }
    }
  }
  return findings;
}
