/** The patterns are those of `case` in sh, and are tried on each argument. */
export interface PlainProgram {
  /** With its subcommand, or the option that must come first. */
  name: string;
  /** Arguments with which it may write, or run something else. */
  refused?: string[];
  /** If given, it is plain with no other arguments. */
  only?: string[];
  /** What its first argument must not be. */
  refusedFirst?: string;
  /** Options that make it search whole folders, hidden and ignored files included. */
  deep?: string[];
}

const named = (names: string, rest: Omit<PlainProgram, 'name'> = {}): PlainProgram[] =>
  names.split(', ').map((name) => ({ name, ...rest }));

/** Programs that only read. Git and gh take no alias for a built-in command, and no option may come before that. */
export const PLAIN_PROGRAMS: readonly PlainProgram[] = [
  ...named('ls, cat, head, tail, wc, pwd, echo, true, cut, tr, nl, jq, stat, du, which, basename, dirname'),
  ...named('git status, git rev-parse, git ls-files, git blame'),
  ...named('git diff, git log, git show', { refused: ['--ou*', '--ext*'] }),
  { name: 'git branch', only: ['-[arv]', '-vv', '-av', '--all', '--list', '--show-current'] },
  { name: 'git remote', only: ['-v'] },
  ...named('gh pr view, gh pr list, gh pr checks, gh pr diff, gh pr status'),
  ...named('gh issue view, gh issue list, gh run view, gh run list'),
  { name: 'cd', refused: ['', '-*', '*[*?]*'] },
  { name: 'grep', deep: ['-*[rRd]*'] },
  { name: 'rg', refused: ['--pre*', '--hostname-bin*'], deep: ['-*[ug.]*', '--hidden', '--no-ig*'] },
  { name: 'find', refused: ['-exec*', '-ok*', '-delete', '-fprint*', '-fls'] },
  { name: 'sort', refused: ['-*o*'] },
  { name: 'uniq', only: ['-[cdiu]'] },
  { name: 'sed -n', refused: ['-*'], refusedFirst: '*[!0-9,p]*' },
];
