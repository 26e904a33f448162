import { oneLine } from '../../../base/format.ts';
import type { Decision } from '../../../core/decision.ts';
import type { Context } from '../../../core/policy.ts';
import { relativeTo } from '../../../project/root.ts';
import type { Run } from '../../../readers/shell/analysis.ts';
import { parseGitCall } from '../../../readers/shell/git-call.ts';
import { madeByAgent } from '../made-files.ts';
import { coveredBy } from '../places.ts';
import { describeLosses } from './describe-losses.ts';
import { followGit } from './follow-git.ts';
import { GIT_LOSSES } from './git-losses.ts';
import type { Loss } from './loss.ts';
import { isRecursiveRemoval } from './may-discard.ts';
import { removalLosses } from './removal-losses.ts';
import { repositoryOpener } from './repository.ts';

/** Made again by a tool, even where nobody told git to ignore it. */
const CACHE = /(^|\/)(node_modules|__pycache__|\.(pytest|mypy|ruff)_cache|\.venv|\.DS_Store)(\/|$)/;

async function lossesOf(
  run: Run,
  open: ReturnType<typeof repositoryOpener>,
  context: Context,
): Promise<{ subject: string; losses: Loss[] }> {
  if (isRecursiveRemoval(run))
    return { subject: run.program === 'rm' ? 'rm -r' : run.program, losses: await removalLosses(run, open, context) };
  const { subcommand = '', args, cwd } = parseGitCall(run.args, run.cwd);
  const subject = `git ${subcommand}${args.includes('--hard') ? ' --hard' : ''}`;
  const repository = run.program === 'git' && !args.includes('--help') ? open(cwd) : undefined;
  if (!repository) return { subject, losses: [] };
  const losses = Object.hasOwn(GIT_LOSSES, subcommand) ? await GIT_LOSSES[subcommand]?.(repository, args) : [];
  followGit(repository, subcommand, args);
  return { subject, losses: losses ?? [] };
}

async function valueFilter(context: Context): Promise<(loss: Loss) => boolean> {
  const isAllowed = await coveredBy(context.config.safety.allowPaths, context);
  const isMade = madeByAgent(context);
  return (loss) => {
    if (!('path' in loss)) return true;
    const isCache = loss.kind === 'untracked' && CACHE.test(relativeTo(context.project.root, loss.path) ?? loss.path);
    return !isCache && !isMade(loss.path) && !isAllowed(loss.path);
  };
}

/** Asks about each command of the line that would destroy something, and names it. */
export async function gateLosses(runs: Run[], context: Context): Promise<Decision[]> {
  const open = repositoryOpener();
  const judged = new Set<string>();
  const decisions: Decision[] = [];
  for (const run of runs) {
    // A script's loops and branches repeat its commands.
    const key = JSON.stringify([run.program, run.args, run.cwd]);
    if (judged.has(key)) continue;
    judged.add(key);
    const { subject, losses } = await lossesOf(run, open, context);
    const valued = losses.length > 0 ? losses.filter(await valueFilter(context)) : [];
    const [first] = valued;
    if (!first) continue;
    const where = run.via.length > 0 ? `, in ${oneLine(run.via.join(' > '))},` : '';
    const reason = `\`${subject}\`${where} ${describeLosses(valued, context)}. Allow it only if that may go.`;
    decisions.push({ kind: 'ask', rule: first.kind === 'outside' ? 'outside' : 'loses-work', subject, reason });
  }
  return decisions;
}
