import { oneLine } from '../../../base/format.ts';
import type { Decision } from '../../../core/decision.ts';
import type { Context } from '../../../core/policy.ts';
import { relativeTo } from '../../../project/root.ts';
import { isKnown, type Run } from '../../../readers/shell/analysis.ts';
import { parseGitCall } from '../../../readers/shell/git-call.ts';
import { madeByAgent } from '../made-files.ts';
import { coveredBy, holds, placeOf } from '../places.ts';
import { copiedFirst } from './copied-first.ts';
import { describeLosses } from './describe-losses.ts';
import { gitLosses } from './git-losses.ts';
import type { Loss } from './loss.ts';
import { isCache, isScriptOutput } from './made-again.ts';
import { isRecursiveRemoval } from './may-discard.ts';
import { removalLosses } from './removal-losses.ts';
import { removalTargets } from './removal-targets.ts';
import { repositoryOpener, type Opener } from './repository.ts';

function withoutCopied(losses: Loss[], earlier: Run[], isAtRisk: (path: string) => boolean): Loss[] {
  const copied = losses.length > 0 ? copiedFirst(earlier, isAtRisk) : [];
  return losses.filter(
    (loss) => !('path' in loss) || loss.kind === 'outside' || !copied.some((path) => holds(path, loss.path)),
  );
}

async function lossesOf(run: Run, runs: Run[], open: Opener, context: Context): Promise<Loss[]> {
  const [earlier, later] = [runs.slice(0, runs.indexOf(run)), runs.slice(runs.indexOf(run) + 1)];
  const isInProject = (path: string): boolean => placeOf(path, context) === 'project';
  if (run.program === 'git') return withoutCopied(await gitLosses(run, open), earlier, isInProject);
  const isOutput = (path: string): boolean =>
    isScriptOutput(path, run, later) && isInProject(path) && !holds(path, context.project.root);
  const targets = removalTargets(run, earlier).filter(({ path }) => !isOutput(path));
  const isRemoved = (file: string): boolean => targets.some(({ path }) => holds(path, file));
  return withoutCopied(await removalLosses(targets, open, context), earlier, isRemoved);
}

async function valueFilter(context: Context): Promise<(loss: Loss) => boolean> {
  const isAllowed = await coveredBy(context.config.safety.allowPaths, context);
  const isMade = madeByAgent(context);
  return (loss) => {
    if (!('path' in loss)) return true;
    if (loss.kind === 'untracked' && isCache(relativeTo(context.project.root, loss.path) ?? loss.path)) return false;
    return !isMade(loss.path) && !isAllowed(loss.path);
  };
}

function subjectOf({ program, args, cwd }: Run): string {
  if (program !== 'git') return program === 'rm' ? 'rm -r' : program;
  const call = parseGitCall(args, cwd);
  return `git ${call.subcommand}${call.args.includes('--hard') ? ' --hard' : ''}`;
}

function askAbout(run: Run, losses: Loss[], context: Context): Decision {
  const subject = subjectOf(run);
  const where = run.via.length > 0 ? `, in ${oneLine(run.via.join(' > '))},` : '';
  const doubt = run.program === 'git' && !run.args.every(isKnown) ? ' at worst' : '';
  const reason = `\`${subject}\`${where}${doubt} ${describeLosses(losses, context)}. Allow it only if that may go.`;
  return { kind: 'ask', rule: losses[0]?.kind === 'outside' ? 'outside' : 'loses-work', subject, reason };
}

/** Asks about each command of the line that would destroy something, and names it. */
export async function gateLosses(runs: Run[], context: Context): Promise<Decision[]> {
  const open = repositoryOpener();
  const judged = new Set<string>();
  const decisions: Decision[] = [];
  for (const run of runs.filter((each) => each.program === 'git' || isRecursiveRemoval(each))) {
    // A script's loops and branches repeat its commands.
    const key = JSON.stringify([run.program, run.args, run.cwd]);
    if (judged.has(key)) continue;
    judged.add(key);
    const losses = await lossesOf(run, runs, open, context);
    const valued = losses.length > 0 ? losses.filter(await valueFilter(context)) : [];
    if (valued.length > 0) decisions.push(askAbout(run, valued, context));
  }
  return decisions;
}
