import { quoted, type Problems } from './problem.ts';
import { FILE_PLACEHOLDER, MESSAGE_PLACEHOLDER, type Rule } from './rule.ts';
import { shellSyntaxIn } from './split-words.ts';

/** Whether the placeholder's text would be read as code: inside a script for `sh -c` or `node -e`, or by a Windows shell. */
function putsInScript(placeholder: string, words: string[]): boolean {
  return words.some((word, index) => {
    if (!word.includes(placeholder)) return false;
    const before = words.slice(0, index).join(' ');
    const followsScriptOption =
      /\b(\w*sh|node|python[\d.]*|perl|ruby|npx|osascript)(\.exe)? (.* )?(-[a-z]*[cep]|--eval)$/;
    const isInScript =
      followsScriptOption.test(before) && (word !== placeholder || /sh (-\S+ )*-\w*c$|osascript/.test(before));
    return isInScript || /\b(cmd(\.exe)? .*\/c|(powershell|pwsh)(\.exe)? .*-c(ommand)?)( |$)/i.test(before);
  });
}

export function* runProblems(written: string | string[], { run: words = [], event }: Rule): Problems {
  const key = 'run';
  const syntax =
    typeof written === 'string' ? shellSyntaxIn(written) : words.find((word) => /^(&&|\|\|?|>>?)$/.test(word));
  if (syntax) yield { key, message: `there is no shell to read ${quoted(syntax)}; use a script, or two rules` };
  if (!words[0]) yield { key, message: 'name a program' };
  if (/^[\w.-]+ /.test(words[0] ?? '')) yield { key, message: 'put one word in each entry, as in ["npm", "test"]' };
  if (putsInScript(FILE_PLACEHOLDER, words)) {
    const safe = String.raw`["sh", "-c", "tool \"$1\"", "sh", "{file}"]`;
    yield { key, message: `a file's name would be run as code; pass it as an argument, as in ${safe}` };
  }
  if (event.includes('Notification') && putsInScript(MESSAGE_PLACEHOLDER, words)) {
    const safe = String.raw`["sh", "-c", "tool \"$1\"", "sh", "{message}"]`;
    yield { key, message: `the message would be run as code; pass it as an argument, as in ${safe}` };
  }
  const placeholder = words.find((word) => /^\{(files|path|file_?(path|name))\}$/i.test(word));
  if (placeholder) yield { key, message: `${placeholder} is not replaced; write ${FILE_PLACEHOLDER}` };
}
