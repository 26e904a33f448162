import type { ToolAction } from '../../core/action.ts';
import type { Decision } from '../../core/decision.ts';
import { PACKAGE_MANAGERS } from '../../project/package-json.ts';
import { isKnown, shown, type BlindSpot, type Run } from '../../readers/shell/analysis.ts';
import { parseGitCall } from '../../readers/shell/git-call.ts';
import { oneLine } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { judgeGit } from './judge-git.ts';
import { judgeMerge, judgeMergeTool } from './judge-merge.ts';
import { judgeRelease } from './judge-release.ts';

const JUDGED_PROGRAMS = ['git', 'gh', 'glab', 'hookctl'];
/** How far into unreadable text a command's words may reach. */
const MAX_WORDS = 12;
const MAX_DECISIONS = 20;

async function judge(run: Run, earlier: Run[], context: Context): Promise<Decision | undefined> {
  if (run.program === 'git') return judgeGit(run, earlier, context);
  return judgeMerge(run, context) ?? judgeRelease(run, context);
}

/** What the words would amount to, were they a command. */
async function resemblance(candidates: Run[], context: Context): Promise<string | undefined> {
  for (const run of candidates) {
    // Under an unknown program, an unknown subcommand is no sign of a push.
    if (run.program === 'git' && !isKnown(parseGitCall(run.args, run.cwd).subcommand ?? '')) continue;
    const decision = await judge(run, [run], context);
    if (decision && 'subject' in decision) return decision.subject;
  }
  return undefined;
}

function commandsIn({ text }: BlindSpot): Run[] {
  if (!/git|gh|glab|hookctl|release:watch/.test(text)) return [];
  const words = text.replace(/\\[nt]/g, ' ').match(/[\w@%+=:./~-]+|[;&|]/g) ?? [];
  return words.flatMap((word, index) => {
    const program =
      word
        .split('/')
        .at(-1)
        ?.replace(/\.(exe|c?js)$/, '') ?? '';
    if (![...JUDGED_PROGRAMS, ...PACKAGE_MANAGERS].includes(program)) return [];
    const rest = words.slice(index + 1, index + MAX_WORDS);
    const end = rest.findIndex((each) => /^[;&|]$/.test(each));
    return [
      { program, args: rest.slice(0, end === -1 ? undefined : end), cwd: undefined, variables: new Map(), via: [] },
    ];
  });
}

function doubt(subject: string, why: string, context: Context): Decision {
  const reason =
    `This looks like \`${subject}\`, but hookctl cannot tell what it runs, because ${oneLine(why)}. ` +
    `Allow it only if it does no such thing. The way to push is: ${context.hint('push-watch')}`;
  return { kind: 'ask', rule: 'unresolved', subject, reason };
}

export async function gatePush({ tool, command }: ToolAction, context: Context): Promise<Decision[]> {
  if (!command) return [judgeMergeTool(tool, context) ?? []].flat();
  const decisions: Decision[] = [];
  const gitRuns: Run[] = [];
  for (const run of command.runs) {
    // Only one denial of a kind is shown, and wording one takes look-ups on disk.
    if (decisions.length > MAX_DECISIONS && decisions.some((each) => each.kind === 'deny')) break;
    if (isKnown(run.program)) {
      const decision = await judge(run, gitRuns, context);
      if (decision) decisions.push(decision);
      if (run.program === 'git') gitRuns.push(run);
    } else {
      const subject = await resemblance(
        JUDGED_PROGRAMS.map((program) => ({ ...run, program })),
        context,
      );
      if (subject)
        decisions.push(doubt(subject, `the program ${shown(run.program)} is only known when it runs`, context));
    }
  }
  for (const spot of command.blindSpots) {
    const subject = await resemblance(spot.runs ?? commandsIn(spot), context);
    if (subject) decisions.push(doubt(subject, spot.why, context));
  }
  // One of each kind is enough: a loop may push many times.
  const byRule = new Map(
    decisions.toReversed().flatMap((each) => ('rule' in each ? [[each.rule, each] as const] : [])),
  );
  return [...byRule.values()].toReversed();
}
