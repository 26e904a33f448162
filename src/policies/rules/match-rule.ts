import type { Action, ToolAction, Write } from '../../core/action.ts';
import { fileText } from '../../core/file-text.ts';
import { WRITE_TOOLS } from '../../project/config/rules/tools.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { normaliseText, readText } from '../../base/encoding.ts';
import type { Context } from '../../core/policy.ts';
import { Fit, mentions, runFit } from './match-command.ts';
import { argumentTargets, coveredFileIn, inputTargets, readsFiles, type Target } from './match-paths.ts';
import { namedRuns } from './named-runs.ts';
import { addsMatch, anyMatches, type PatternClock } from '../../project/config/rules/patterns.ts';
import { coversCall, coversTool, takesFiles, watchesTurn, type Rule } from '../../project/config/rules/rule.ts';
import type { Moment } from '../../core/moment.ts';
import { awaitsWork } from '../../core/turn/awaits-work.ts';
import { TURN } from '../../core/turn/turn.ts';
import { isAbsoluteGlob, targetMatcher } from '../../project/path-matcher.ts';
import { branchTest, type BranchTest } from './match-branch.ts';
import { parseGitCall } from '../../readers/shell/git-call.ts';

export interface Match {
  /** Set when the rule's command may or may not run. Completes "hookctl cannot tell, because …". */
  doubt?: string;
  /** Which of the rule's commands matched. */
  words?: string[];
  /** The scripts that the command is in, outermost first. */
  via?: string[];
  targets: Target[];
}

interface CommandMatch extends Omit<Match, 'targets'> {
  runs: Run[];
}

const LATE = 'part of the command is only known when it runs';

const folderOf = ({ program, args, cwd }: Run): string | undefined =>
  program === 'git' ? parseGitCall(args, cwd).cwd : cwd;

function matchCommand(
  { command: commands = [], except = [] }: Rule,
  { command }: ToolAction,
  isOnBranch: BranchTest,
): CommandMatch | undefined {
  if (!command) return undefined;
  const isExcepted = (run: Run): boolean => except.some((words) => runFit(words, run) === Fit.yes);
  const runs = namedRuns(command.runs);
  const fits = commands
    .flatMap((words) => runs.map((run) => ({ words, run, fit: runFit(words, run) })))
    .filter(
      ({ run, fit }) =>
        fit !== Fit.no && !isExcepted(run) && isOnBranch(folderOf(run), runs.slice(0, runs.indexOf(run))),
    );
  for (const wanted of [Fit.yes, Fit.maybe]) {
    const found = fits.filter(({ fit }) => fit === wanted);
    const doubt = wanted === Fit.maybe ? LATE : undefined;
    if (found[0]) return { doubt, words: found[0].words, via: found[0].run.via, runs: found.map(({ run }) => run) };
  }
  // The name of `$(find-tool curl) …` is not known, but the line gives it away.
  const hasUnnamedRun = command.runs.some(({ program }) => !isKnown(program));
  for (const { text, why } of [...command.blindSpots, ...(hasUnnamedRun ? [{ text: command.line, why: LATE }] : [])]) {
    const words = commands.find((each) => mentions(each, text));
    if (words && isOnBranch(undefined)) return { doubt: why, words, runs: [] };
  }
  return undefined;
}

/** Writes always count. Other uses of a file count where the rule names the command, or the tool, that makes them. */
function targetsOf(rule: Rule, action: ToolAction, runs: Run[], { project, cwd }: Context): Target[] {
  // An MCP tool's `path` or `source` could be any text, so it is taken for a file only to try it against globs.
  if (WRITE_TOOLS.includes(action.tool) || (!rule.path && action.tool !== 'Read')) return action.writes;
  if (!action.command) return inputTargets(action, project, cwd);
  const readers = !rule.command && coversTool(rule, 'Read') ? action.command.runs.filter(readsFiles) : [];
  return [...action.writes, ...[...runs, ...readers].flatMap((run) => argumentTargets(run, project, cwd))];
}

async function coveredTargets(globs: string[], targets: Target[], context: Context): Promise<Target[]> {
  const isCovered = await targetMatcher(context.project, globs);
  return targets.flatMap((target) => {
    if (isCovered(target)) return target;
    const mayHoldCovered = target.change?.kind === 'remove' && (target.file || globs.some(isAbsoluteGlob));
    return (mayHoldCovered && coveredFileIn(target, isCovered)) || [];
  });
}

/** What a write replaces and what it puts there. After the call, the file's old text is gone. */
function textsOf(write: Write, phase: ToolAction['phase']): [before: string, after: string] {
  const { change } = write;
  if (change.kind === 'remove') return ['', ''];
  if (change.kind === 'unknown') return ['', change.fragment];
  if (phase === 'before') {
    const { before = '', after, fragment } = fileText(write);
    return after === undefined ? ['', fragment] : [before, after];
  }
  if (change.kind !== 'edits')
    return ['', normaliseText('text' in change ? change.text : (readText(write.path) ?? ''))];
  const side = (key: 'oldText' | 'newText'): string => normaliseText(change.edits.map((edit) => edit[key]).join('\n'));
  return [side('oldText'), side('newText')];
}

function stringsIn(value: unknown): string[] {
  if (typeof value === 'string') return [value];
  return typeof value === 'object' && value !== null ? Object.values(value).flatMap(stringsIn) : [];
}

/** The text of the call itself, for a rule that names its command or tool. `grep TODO` does not add a TODO. */
function callTexts(rule: Rule, action: ToolAction): string[] {
  if (WRITE_TOOLS.includes(action.tool)) return [];
  if (!action.command) return stringsIn(action.input);
  return rule.command || (rule.tool && !rule.path) ? [action.command.line] : [];
}

const isWrite = (target: Target): target is Write => target.change !== undefined;

async function matchTool(
  rule: Rule,
  action: ToolAction,
  context: Context,
  clock: PatternClock,
  isOnBranch: BranchTest,
): Promise<Match | undefined> {
  if (!coversCall(rule, action)) return undefined;
  const command = rule.command ? matchCommand(rule, action, isOnBranch) : { runs: [] };
  if (!command) return undefined;
  const { runs, ...found } = command;

  let targets = targetsOf(rule, action, runs, context);
  if (rule.path?.some(isAbsoluteGlob)) targets = [...targets, ...(action.writesElsewhere ?? [])];
  if (rule.path && targets.length > 0) targets = await coveredTargets(rule.path, targets, context);
  if ((rule.path || takesFiles(rule)) && targets.length === 0) return undefined;
  if (!rule.command && !isOnBranch(targets[0]?.file?.root)) return undefined;

  const { content } = rule;
  if (!content) return { ...found, targets };
  const texts = callTexts(rule, action);
  const writes = targets.filter(isWrite).map((write) => ({ write, texts: textsOf(write, action.phase) }));
  if (texts.length + writes.length === 0) return undefined;
  return clock.limit(() => {
    const adding = writes.filter((each) => addsMatch(content, ...each.texts)).map(({ write }) => write);
    if (adding.length > 0) return { ...found, targets: adding };
    return anyMatches(content, texts) ? { ...found, targets } : undefined;
  });
}

/** The finished call of the Agent tool reaches the policies as news of the subagent. */
export function asToolCall(action: Action, moment: Moment): ToolAction | undefined {
  if (action.kind === 'tool') return action;
  if (moment !== 'after-tool' || !('agent' in action)) return undefined;
  const input = { subagent_type: action.agent, prompt: action.prompt };
  return { kind: 'tool', phase: 'after', tool: 'Agent', input, writes: [] };
}

/** Whether all of a rule's conditions but `event` hold. Throws a `UserError` past a limit. */
export async function matchRule(
  rule: Rule,
  action: Action,
  context: Context,
  clock: PatternClock,
): Promise<Match | undefined> {
  const call = asToolCall(action, context.moment);
  const isOnBranch = await branchTest(rule.branch, context);
  if (call) return matchTool(rule, call, context, clock, isOnBranch);
  if (!isOnBranch(undefined)) return undefined;
  // An agent that waits for its tasks has not finished.
  if (action.kind === 'stop' && awaitsWork(action, context.state.read(TURN))) return undefined;
  if (watchesTurn(rule) && (action.kind === 'stop' || action.kind === 'agent-finished')) {
    const changed = await (await import('./turn-changes.ts')).changedThisTurn(context);
    const targets = rule.path ? await coveredTargets(rule.path, changed, context) : changed;
    return targets.length > 0 ? { targets } : undefined;
  }
  if (action.kind !== 'prompt') return { targets: [] };
  const { prompt } = rule;
  const holds = action.isFromPerson && (!prompt || clock.limit(() => anyMatches(prompt, [normaliseText(action.text)])));
  return holds ? { targets: [] } : undefined;
}
