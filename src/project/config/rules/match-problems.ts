// Conditions that no call could ever meet.
import { quoted, type Problems } from './problem.ts';
import type { Rule } from './rule.ts';
import { shellSyntaxIn } from './split-words.ts';

const KEYWORD = /^(if|then|elif|else|fi|for|while|until|do|done|case|esac|function|select|!|\{|\}|\[\[)$/;

function wordProblem([program = '', ...words]: string[]): string | undefined {
  if (!program || program.startsWith('-')) return 'name a program';
  if (/^[\w.-]+\s/.test(program)) return `${quoted(program)} is read as one program's name; leave out the quotes`;
  if (KEYWORD.test(program)) return `${quoted(program)} is shell syntax; name one program and its words`;
  if (program.split('|').some((name) => /(^|[\\/])$/.test(name)))
    return `${quoted(program)} does not end in a program's name`;
  return words.some((word) => word.includes('|') && word.split('|').includes(''))
    ? 'a | needs a word on each side'
    : undefined;
}

export function* commandProblems(key: 'command' | 'except', written: string[], commands: string[][]): Problems {
  const problem = commands.map(wordProblem).find(Boolean);
  const syntax = written.map(shellSyntaxIn).find(Boolean);
  if (syntax) yield { key, message: `${quoted(syntax)} is shell syntax; name one program and its words` };
  else if (written.some((text) => /^\s*\^|\\[sb]|\.[*+]\s|\s\.\+|:\*$|\(.*\|/.test(text))) {
    yield { key, message: 'this takes words, not a pattern; write it like "git push --force|-f"' };
  } else if (problem) yield { key, message: problem };
  else if (key === 'command' && commands.length > 1 && commands.every((words) => words.length === 1)) {
    const [one, any] = [' ', '|'].map((separator) => quoted(written.join(separator)));
    yield {
      key,
      message: `this list can be read in two ways; write ${one} for one command, or ${any} for any of them`,
    };
  }
}

export function* exceptionProblems({ command, except = [] }: Rule): Problems {
  if (!command) return yield { key: 'except', message: 'add "command", which this makes exceptions to' };
  const covers = (exception: string[], words: string[]): boolean => exception.every((word) => words.includes(word));
  if (command.every((words) => except.some((exception) => covers(exception, words)))) {
    yield { key: 'except', message: 'this lets all of "command" through; add the words that set the exception apart' };
  }
}

export function* globProblems({ path = [], branch = [] }: Rule): Problems {
  if (path.some((glob) => /(^|\/)\.\.(\/|$)/.test(glob))) {
    yield { key: 'path', message: 'a glob cannot hold ..; for a file outside the project, start at / or ~/' };
  }
  const impossible = branch.find((glob) => /[\s~^:]|^refs\/heads\//.test(glob));
  if (impossible)
    yield {
      key: 'branch',
      message: `no branch is named ${quoted(impossible)}; give names or globs such as "release/*"`,
    };
}
