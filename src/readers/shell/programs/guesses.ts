// Text that may or may not be run as a command. It is followed as if it were, and what it would run is a suspicion.
import { shellQuote } from '../../../base/format.ts';
import { UNKNOWN } from '../analysis.ts';
import { subshell, type Scope } from '../scope.ts';
import type { Call } from './program.ts';
import { runShellText } from './shells.ts';

/** The programs through which a push or a change to hookctl usually goes. */
const STARTER = 'git|gh|glab|hookctl|sh|bash|npm|npx|pnpm|yarn|bun|make|node';
/** These only look at or print their arguments. */
const NEVER_RUNS =
  /^(echo|printf|man|info|tldr|help|whatis|whereis|apropos|hash|ag|ack|say|logger|hookctl|gh|glab|apt|apt-get|brew|apk|dnf|yum|pacman|history|wc|diff|yes|seq|cowsay|figlet)$/;
const MAX_GAP = 100;
const IN_CODE = 'a string in code';

function commandAmong(args: string[], program = ''): string[] {
  if (/retry/i.test(program))
    return args.slice(
      Math.max(
        0,
        args.findIndex((arg) => !/^[-\d]/.test(arg)),
      ),
    );
  const starter = new RegExp(`^(${STARTER})$`);
  const start = args.findIndex((arg) => starter.test(arg) || arg === 'echo');
  return start === -1 || args[start] === 'echo' || start === args.length - 1 ? [] : args.slice(start);
}

/** `retry 3 git push`: a program that is not known may well run the command in its arguments. */
export function noteUnknownWrapper({ program, args, scope }: Call): void {
  // In code, a string that starts with an unknown word is more likely a sentence.
  const words = NEVER_RUNS.test(program) || scope.via.at(-1) === IN_CODE ? [] : commandAmong(args, program);
  if (words.length === 0) return;
  const why = `${program} may run the command in its arguments`;
  scope.trace.addGuess(words.join(' '), why, () => scope.evaluator.invokeProgram(words, subshell(scope, program)));
}

/** `ssh`, `tmux` and `docker run`. */
export function elsewhere({ program, args, scope }: Call): void {
  const input = scope.stdin?.() ?? '';
  scope.trace.addGuess(`${args.join(' ')}\n${input}`, `${program} runs it somewhere else`, () => {
    scope.evaluator.invokeProgram(commandAmong(args), subshell(scope, program));
    for (const text of [...args, input].filter((each) => /\s/.test(each))) runShellText(text, scope, program);
  });
}

const STRING =
  /('{3}|"{3}|`)((?:\\[^]|(?!\1)[^\\]){0,2000})\1|(["'])((?:\\.|(?!\3)[^\\\n]){0,2000})\3|(?:\bqx|%x)[({/]([^)}/\n]{0,2000})/g;
/** What comes before a string that is only shown or searched for. */
const ONLY_TEXT = /\b(print\w*|puts|log|error|warn|info|Error|replace|includes|write)[( ]\s*f?$/;

/** What comes before a string that is certainly a command, whatever its program. */
const STARTS_IT = /(\b(exec(File)?Sync|spawn(Sync)?|execa\w*|system|subprocess\.\w+)\(\s*\[?\s*f?|\$)$/;

/** The strings in another language's code that read as commands: `'git push'`, and `'git', ['push']`. */
function commandsInCode(code: string): string[] {
  const commands: string[][] = [];
  const [isProgram, namesProgram] = [new RegExp(`^(\\S*/)?(${STARTER})$`), new RegExp(`\\b(${STARTER})\\s|\\.sh\\b`)];
  let list: string[] | undefined;
  let end = 0;
  for (const { 0: whole, 2: long, 4: short, 5: bare, index } of code.matchAll(STRING)) {
    const text = (long ?? short ?? bare ?? '').replace(/\\([^])/g, (_, char: string) => (char === 'n' ? '\n' : char));
    const gap = code.slice(Math.max(end, index - MAX_GAP), index).replace(/\w\([^()]*\)/g, 'x');
    end = index + whole.length;
    const isRun = bare !== undefined || (/^`/.test(whole) && /\b(print|puts) $/.test(gap));
    if (list && list.join() !== text && /^[^);]*[,+][^);]*$/.test(gap)) {
      // A name between two strings, as in `'-C', folder, 'push'`, is an argument too.
      list.push(...(gap.match(/,\s*\w+(?=\s*,)/g) ?? []).map(() => UNKNOWN), shellQuote(text));
    } else if (isProgram.test(text) || (STARTS_IT.test(gap) && /^[\w./-]+$/.test(text))) {
      commands.push((list = [text]));
    } else {
      list = undefined;
      if (STARTS_IT.test(gap) || (namesProgram.test(text) && (isRun || !ONLY_TEXT.test(gap)))) commands.push([text]);
    }
  }
  return commands.map((words) => words.join(' '));
}

/** Code that starts other programs. `text` is the part of it that is worth showing. */
export function noteCode(code: string, text: string, why: string, scope: Scope): void {
  const commands = new Set(commandsInCode(code));
  if (/\b(git(\(\)|['"]\)\(\))?|simpleGit\(\)|origin|remote\([^()]*\))\.push\(|\bgit\(\[?["']push["']/.test(code))
    commands.add('git push');
  scope.trace.addGuess(text, why, () => commands.forEach((command) => runShellText(command, scope, IN_CODE)));
}
