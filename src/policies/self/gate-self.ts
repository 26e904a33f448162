import { existsSync } from 'node:fs';
import { sep } from 'node:path';
import type { ToolAction, Write } from '../../core/action.ts';
import type { Agent } from '../../core/agent.ts';
import type { Decision } from '../../core/decision.ts';
import { PACKAGE_MANAGERS } from '../../project/package-json.ts';
import { realPath } from '../../project/root.ts';
import type { Run } from '../../readers/shell/analysis.ts';
import { isFolder, pathOf } from '../../readers/shell/files.ts';
import { parseGitCall, type GitCall } from '../../readers/shell/git-call.ts';
import { parseOptions } from '../../readers/shell/options.ts';
import { oneLine } from '../../base/format.ts';
import { hookctlCommandOf } from '../hookctl-command.ts';
import type { Context } from '../../core/policy.ts';
import { ASK_BEFORE_UNLOCK } from '../voice/override.ts';
import { agentsConcerned, guardedPaths, nestedSetup, type GuardedPath } from './guarded-paths.ts';
import type { Change } from '../../readers/change.ts';

function ask(rule: string, subject: string, effect: string): Decision {
  const reason = `${effect} That sets the rules which the agent works under, so allow it only if you asked for it.`;
  return { kind: 'ask', rule, subject, reason };
}

const ONLY_A_PERSON_ALLOWS: Decision = {
  kind: 'deny',
  rule: 'allow',
  subject: 'hookctl allow',
  reason: "`hookctl allow` is the person's answer to a question. Give them the command to run in their own terminal.",
};

// Windows and macOS find the same file whatever the letter case.
const folded = (path: string): string => (process.platform === 'linux' ? path : path.toLowerCase());
const isWithin = (inner: string, outer: string): boolean =>
  folded(inner + sep).startsWith(folded(outer.endsWith(sep) ? outer : outer + sep));

async function isChangedBy(
  write: Write,
  real: string,
  guarded: GuardedPath,
  command: ToolAction['command'],
): Promise<boolean> {
  if (!isWithin(real, guarded.path)) {
    // Removing node_modules is routine, and the launcher says when the package is missing.
    const isRoutine = guarded.settings?.holdsWiring === false || guarded.path.includes(`${sep}node_modules${sep}`);
    return write.change.kind === 'remove' && !isRoutine && isWithin(guarded.path, real) && existsSync(guarded.path);
  }
  return !guarded.settings || guarded.settings.of.touchesHooks(write, guarded.settings.holdsWiring, command);
}

/** The files that git puts back or cleans away by name. */
function restoredBy({ subcommand, args }: GitCall): string[] {
  const { operands, has } = parseOptions(args, { values: '-b -B -e -s --exclude --source' });
  const isIndexOnly = has('--staged', '-S') && !has('--worktree', '-W');
  const isRestore = ['checkout', 'restore', 'clean'].includes(subcommand ?? '');
  return isRestore && !isIndexOnly && !has('-n', '--dry-run') ? operands : [];
}

/** Commands that change the files which they name, though not by writing text into them. */
function indirectWrites({ program, args, cwd }: Run): Write[] {
  const git = program === 'git' ? parseGitCall(args, cwd) : undefined;
  const words = git ? restoredBy(git) : program === 'chmod' || program === 'chown' ? args : [];
  return words.flatMap((word) => {
    const path = pathOf(word, git ? git.cwd : cwd);
    // An agent's settings are in a hidden folder.
    const change: Change =
      /(^|\/)\.[a-z]+\/?$/.test(word) && isFolder(path ?? '') ? { kind: 'remove' } : { kind: 'unknown', fragment: '' };
    return path === undefined ? [] : [{ path, file: undefined, change }];
  });
}

function judgeRun(run: Run, agents: Agent[], { config, pauses }: Context): Decision | undefined {
  const { program, args } = run;
  const command = hookctlCommandOf(run);
  if (command === 'uninstall') return ask('uninstall', 'hookctl uninstall', '`hookctl uninstall` removes every gate.');
  if (command === 'init' || (command === 'doctor' && args.includes('--fix'))) {
    return ask('rewire', `hookctl ${command}`, `\`hookctl ${command}\` rewrites hookctl's wiring and runtime.`);
  }
  if (command === 'allow') return ONLY_A_PERSON_ALLOWS;
  if (command === 'pause') return ask('pause', 'hookctl pause', '`hookctl pause` switches gates off for a while.');
  if (command === 'resume') return ask('pause', 'hookctl resume', '`hookctl resume` ends a pause that you began.');
  if (command === 'unlock' && (!config.push.enabled || pauses.has('push'))) return ASK_BEFORE_UNLOCK;
  const removesPackage =
    args.includes('hookctl') && args.some((arg) => /^(uninstall|remove|rm|r|un|unlink)$/.test(arg));
  if (PACKAGE_MANAGERS.includes(program) && removesPackage) {
    return ask('uninstall', `${program} remove hookctl`, 'This removes the hookctl package.');
  }
  return agents.some((agent) => agent.switchesHooksOff(run))
    ? ask('hooks-off', program, 'This switches hooks off.')
    : undefined;
}

export async function gateSelf({ writes, command }: ToolAction, context: Context): Promise<Decision[]> {
  const runs = command?.runs ?? [];
  const suspected = command?.blindSpots.flatMap((spot) => spot.runs ?? []) ?? [];
  const changes = [...writes, ...runs.flatMap(indirectWrites)].map((write) => ({ write, real: realPath(write.path) }));
  const names = [
    ...[...runs, ...suspected].map(({ program }) => program),
    ...changes.flatMap(({ write, real }) => [write.path, real]),
  ];
  const agents = await agentsConcerned(names, context);
  const decisions = [...runs, ...suspected].flatMap((run) => judgeRun(run, agents, context) ?? []);
  const unlisted = command?.blindSpots.find((spot) => spot.hidesWrites);
  if (unlisted) {
    const reason = `hookctl cannot tell whether this changes its own files, because ${unlisted.why}.`;
    decisions.push({ kind: 'ask', rule: 'unresolved', reason });
  }
  const byRoot = new Map<string, GuardedPath[]>();
  const reported = new Set<string>();
  for (const { write, real } of changes) {
    const root = write.file?.root ?? context.project.root;
    const candidates = byRoot.get(root) ?? guardedPaths(root, agents, context);
    byRoot.set(root, candidates);
    for (const guarded of [...candidates, ...nestedSetup(write)]) {
      if (reported.has(guarded.what) || !(await isChangedBy(write, real, guarded, command))) continue;
      const name = oneLine(write.file?.relative || write.path);
      reported.add(guarded.what);
      decisions.push(ask('guarded-file', name, `This changes ${guarded.what} (${name}).`));
      break;
    }
  }
  return decisions;
}
