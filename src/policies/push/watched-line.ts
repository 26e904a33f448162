// Puts `push-watch` in the place of each typed push, and leaves every other byte of the line alone.
import { parse as parsePath } from 'node:path';
import { parse, type Command } from 'unbash';
import { shellQuote } from '../../base/format.ts';
import type { Context } from '../../core/policy.ts';
import { commandHint } from '../../project/command-hint.ts';
import { realPath } from '../../project/root.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { parseGitCall } from '../../readers/shell/git-call.ts';
import { commandsIn, programOf, wordsOf } from '../../readers/shell/tree.ts';

/** These would cut the watch short or hide what it prints, so they go with the push. */
const DROPPED_WRAPPERS = ['rtk', 'timeout', 'gtimeout', 'command'];
const KEPT_WRAPPERS = ['env', 'time', 'nice', 'exec'];
/** Git's other options change the push, and `push-watch` cannot pass them on. */
const KEPT_GLOBALS = ['-C', '--no-pager', '-P'];

interface Edit {
  start: number;
  end: number;
  text: string;
}

function editsFor(node: Command, runs: Run[], line: string, context: Context): Edit[] | undefined {
  const words = wordsOf(node);
  const at = words.findIndex((word) => programOf(word) === 'git');
  const { subcommand, globalArgs, globals } = parseGitCall(
    words.slice(at + 1).map(({ value }) => value),
    undefined,
  );
  const [first, git, push, last] = [words[0], words[at], words[at + 1 + globalArgs.length], words.at(-1)];
  if (!first || !git || !push || !last || subcommand !== 'push') return undefined;
  const start = DROPPED_WRAPPERS.includes(programOf(first)) ? first : git;
  if (start !== first && !KEPT_WRAPPERS.includes(programOf(first))) return undefined;
  const isPlain = globals.options.every(({ name }) => KEPT_GLOBALS.includes(name));
  const isSplit = node.redirects.some(({ pos }) => pos < push.pos);
  if (!isPlain || isSplit || line.slice(push.pos, push.end) !== push.text) return undefined;

  // A hint for the root of the file system holds in any folder.
  const isHere =
    !globals.has('-C') && runs.every(({ cwd }) => cwd !== undefined && realPath(cwd) === realPath(context.cwd));
  const dashes = last === push ? [] : ['--'];
  const text = commandHint(
    context.project,
    isHere ? context.cwd : parsePath(context.cwd).root,
    'push-watch',
    ...dashes,
  );
  const swap = { start: start.pos, end: push.end, text };
  if (!globals.has('-C')) return [swap];

  // After the `cd`, a substitution or a redirect among the arguments would mean something else.
  const folder = words[at + 1 + globalArgs.indexOf('-C') + 1];
  if (!folder || globals.values('-C').length > 1 || !globalArgs.includes('-C')) return undefined;
  if (/\$\(|[`<>]/.test(line.slice(node.pos, git.pos) + line.slice(push.end, last.end))) return undefined;
  const opening = `${line[node.pos - 1] === '(' ? ' ' : ''}(cd ${folder.text} && `;
  return [{ start: node.pos, end: node.pos, text: opening }, swap, { start: last.end, end: last.end, text: ')' }];
}

/** Gives nothing unless every push is typed out on the line, in a form that means the same afterwards. */
export function watchedLine(line: string, pushes: Run[], context: Context): string | undefined {
  const script = parse(line);
  if (script.errors?.length) return undefined;
  const nodes = commandsIn(script).map(({ node }) => node);
  const edits: Edit[] = [];
  for (const at of new Set(pushes.map((run) => run.at))) {
    const node = nodes.find(({ pos }) => pos === at);
    const own =
      node &&
      editsFor(
        node,
        pushes.filter((run) => run.at === at),
        line,
        context,
      );
    if (!own) return undefined;
    edits.push(...own);
  }
  return edits
    .sort((a, b) => a.start - b.start)
    .reduceRight((text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end), line);
}

/** PowerShell has no tree here, so this needs each push to start a statement, and no string to look like one. */
export function watchedPowerShellLine(line: string, pushes: Run[], context: Context): string | undefined {
  const pattern = /(?<=(?:^|[;&{\n]|\|\|)[ \t]*)git(?:\.exe)? +push(?![^\s;}])(?=( +[^\s;&|}])?)/g;
  const isPlain = pushes.every(({ via, args, cwd }) => via.length === 0 && args[0] === 'push' && cwd === context.cwd);
  const texts = line.match(/\bgit(\.exe)? +push\b/g) ?? [];
  if (!isPlain || texts.length !== pushes.length || line.match(pattern)?.length !== pushes.length) return undefined;
  return line.replace(pattern, (_, hasArgs?: string) => context.hint('push-watch', ...(hasArgs ? ['--'] : [])));
}

/** The `push-watch` command for one push by itself. */
export function watchedPush(run: Run, context: Context): string {
  const { subcommand, args, cwd } = parseGitCall(run.args, run.cwd);
  const kept = subcommand === 'push' && args.length > 0 && args.every(isKnown) ? ['--', ...args] : [];
  if (cwd === undefined || realPath(cwd) === realPath(context.cwd)) return context.hint('push-watch', ...kept);
  return `(cd ${shellQuote(cwd)} && ${commandHint(context.project, cwd, 'push-watch', ...kept)})`;
}
