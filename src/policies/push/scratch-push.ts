import { join } from 'node:path';
import { statOf } from '../../base/stat-of.ts';
import { ancestors, relativeTo } from '../../project/root.ts';
import type { Run, ShellWrite } from '../../readers/shell/analysis.ts';
import { pathOf } from '../../readers/shell/files.ts';
import { newRepoOf, parseGitCall, type GitCall } from '../../readers/shell/git-call.ts';
import { parseOptions, type ParsedOptions } from '../../readers/shell/options.ts';

/** The folders that each remote of a repository may stand for. A URL gives `undefined`. */
type Remotes = Map<string, (string | undefined)[]>;

const REDIRECTS = /^(url\.|remote\..*url\b)/i;

function folderOf(url: string, from: string | undefined): string | undefined {
  const path = url.replace(/^file:\/\//, '');
  return /^[^/\\]{2,}:/.test(path) ? undefined : pathOf(path, from)?.replace(/[/\\]\.git$/, '');
}

/** The repositories that a line has made so far. */
class NewRepos {
  private readonly repos = new Map<string, Remotes>();

  constructor(private readonly writes: ShellWrite[]) {}

  has(path: string | undefined): boolean {
    return path !== undefined && (this.repos.has(path) || this.repos.has(`${path}.git`));
  }

  /** `git init` changes nothing in a repository that is there already. */
  private isOld(path: string): boolean {
    const isRemoved = this.writes.some(
      (write) => write.change.kind === 'remove' && relativeTo(write.path, path) !== undefined,
    );
    return !isRemoved && ['.git', 'objects/info'].some((name) => statOf(join(path, name)));
  }

  around(folder: string | undefined): { top: string; remotes: Remotes } | undefined {
    const top = folder && ancestors(folder).find((each) => this.repos.has(each) || this.isOld(each));
    const remotes = top ? this.repos.get(top) : undefined;
    return top && remotes ? { top, remotes } : undefined;
  }

  note(call: GitCall): void {
    const made = newRepoOf(call);
    if (made && !this.isOld(made.path) && !this.repos.has(made.path))
      this.repos.set(made.path, new Map(made.remote && [[made.remote[0], [folderOf(made.remote[1], call.cwd)]]]));
    const { top, remotes } = this.around(call.cwd) ?? {};
    if (!top || !remotes) return;
    if (call.subcommand === 'config' && call.args.some((arg) => REDIRECTS.test(arg))) this.repos.delete(top);
    if (call.subcommand !== 'remote') return;
    const { operands, has } = parseOptions(call.args, { values: '-t -m' });
    const [verb, name = '', url = ''] = operands;
    if (verb === 'remove' || verb === 'rm') remotes.delete(name);
    if (verb !== 'add' && verb !== 'set-url') return;
    const kept = verb === 'add' || has('--add') ? (remotes.get(name) ?? []) : [];
    remotes.set(name, [...kept, folderOf(url, top)]);
  }
}

/** Whether the push goes from one repository that the same line makes to another. */
export function isScratchPush(
  run: Run,
  { operands, value }: ParsedOptions,
  earlier: Run[],
  writes: ShellWrite[],
): boolean {
  const { cwd, globals } = parseGitCall(run.args, run.cwd);
  const isRedirected = globals.has('--git-dir') || globals.values('-c').some((setting) => REDIRECTS.test(setting));
  if (isRedirected || run.variables.has('GIT_DIR')) return false;
  const repos = new NewRepos(writes);
  for (const each of earlier) repos.note(parseGitCall(each.args, each.cwd));
  const source = repos.around(cwd);
  if (!source) return false;
  const named = operands[0] ?? value('--repo');
  const targets =
    named === undefined
      ? [...source.remotes.values()].flat()
      : (source.remotes.get(named) ?? [folderOf(named, source.top)]);
  return targets.length > 0 && targets.every((target) => repos.has(target));
}
