// Sorts a program's arguments into options and operands, without knowing the program's own grammar.

export interface Argument {
  word: string;
  /** `either` follows an option that may or may not take a value. */
  role: 'option' | 'value' | 'operand' | 'either';
}

/** By program, the usual options that take a value and those that take none. */
const KNOWN_OPTIONS: [programs: RegExp, withValue: RegExp, without: RegExp][] = [
  [/^git$/, /^(-[CcF]|--(git-dir|work-tree|namespace|config-env))$/, /^-([pP]|-bare|-paginate|-.*-pathspecs)$/],
  [/^(kubectl|oc|helm)$/, /^(-[nlofc]|--(namespace|(kube-)?context|kubeconfig|cluster|user))$/, /^-A$/],
  [/^(docker|podman)$/, /^(-[Hc]|--(host|context|config|file|project-name|profile))$/, /^(-D|--tls(verify)?)$/],
  [/^(npm|pnpm|yarn|bun)$/, /^(-[CF]|--(prefix|workspace|filter|dir|cwd|registry))$/, /^(-[gsrD]|--global)$/],
  [/^(gh|glab)$/, /^(-[Rbt]|--repo)$/, /^--(admin|auto|web)$/],
  [/^(aws|gcloud|az)$/, /^--(profile|region|project|output|query|subscription|endpoint-url)$/, /^--recursive$/],
  [/^make$/, /^(-[Cf]|--(directory|file))$/, /^-[Bkns]$/],
];
const WITH_VALUE = /^(-[a-z]?m|--(message|title|body))$/;
const WITHOUT_VALUE = /=|^(-q|-y|--?(no-.*|quiet|silent|verbose|debug|yes|force|dry-run|help))$/;

/** Their options are words after one dash, so `-delete` is not `-d -e -l …`. */
const LONG_WITH_ONE_DASH = /^(find|terraform|tofu|terragrunt|packer|go|java|openssl|ffmpeg|xcodebuild|[A-Z]\w+-\w+)$/;

/** By command, the options that have several names. */
const SYNONYMS: [command: RegExp, names: string[]][] = [
  [/^(rm|cp)\b/, ['-r', '-R', '--recursive']],
  [/^(rm|cp|mv|git (push|clean|checkout|add))\b/, ['-f', '--force']],
  [/^git (push|branch|tag)\b/, ['-d', '--delete']],
  [/^git commit\b/, ['-n', '--no-verify']],
  [/^git restore\b/, ['-S', '--staged']],
  [/^git restore\b/, ['-W', '--worktree']],
  [/^git (push|clean)\b/, ['-n', '--dry-run']],
  [/^git add\b/, ['-A', '--all']],
  [/^(npm|pnpm)\b/, ['-g', '--global']],
];

/** The other names of the options that a command was given. */
export function synonymsIn(program: string, args: Argument[]): Argument[] {
  const command = `${program} ${args.find(({ role }) => role === 'operand')?.word}`;
  const letters = shortOptions(program, args);
  const isGiven = (name: string): boolean =>
    letters.includes(name.slice(1)) || args.some(({ word, role }) => role === 'option' && word === name);
  return SYNONYMS.filter(([commands, names]) => commands.test(command) && names.some(isGiven)).flatMap(([, names]) =>
    names.map((word) => ({ word, role: 'option' })),
  );
}

/** `cargo +nightly` picks a toolchain, where `git push origin +main` names a ref. */
export function isOption(word: string, program = ''): boolean {
  return /^-./.test(word) || (/^(cargo|rust\w+|(ba|z)?sh|set)$/.test(program) && /^\+[a-z]/.test(word));
}

/** The letters of a command's one-dash options. In `git commit -m"done"`, those after the m are its value. */
export function shortOptions(program: string, args: Argument[]): string {
  if (LONG_WITH_ONE_DASH.test(program)) return '';
  const words = args.filter(({ word, role }) => role === 'option' && /^-[a-z]+$/i.test(word));
  return words
    .map(({ word }) => (program === 'git' ? word.replace(/(?<=m).*|(?<=^-u)(no|all|normal)$/, '') : word))
    .join('');
}

export function readArguments(program: string, args: string[]): Argument[] {
  const [, withValue, without] = KNOWN_OPTIONS.find(([programs]) => programs.test(program)) ?? [];
  let next: Argument['role'] = 'operand';
  let hasOptionsEnded = false;
  return args.map((word) => {
    const role = next !== 'value' && !hasOptionsEnded && isOption(word, program) ? 'option' : next;
    hasOptionsEnded ||= role === 'option' && word === '--';
    if (role !== 'option' || hasOptionsEnded || word.startsWith('+')) next = 'operand';
    else if (WITHOUT_VALUE.test(word) || without?.test(word)) next = 'operand';
    else
      next = withValue?.test(word) || (/^(git|gh|glab)$/.test(program) && WITH_VALUE.test(word)) ? 'value' : 'either';
    return { word, role };
  });
}
