import nodeTemplate from '../../../templates/hooks/hook.mjs.tpl?raw';
import pythonTemplate from '../../../templates/hooks/hook.py.tpl?raw';
import bashTemplate from '../../../templates/hooks/hook.sh.tpl?raw';

export type ScriptLanguage = 'node' | 'bash' | 'python';

/** How each piece of a hook is written in one language. */
export interface Language {
  template: string;
  extension: string;
  /** The interpreter, then any other program that the script needs. */
  programs: [string, ...string[]];
  read(variable: string, keys: string[]): string;
  contains(variable: string, word: string): string;
  isSet(variable: string): string;
  or: string;
  loopGuard: string;
  messageVariable: string;
  printJson(literal: string): string;
  printError: string;
}

const LOOP_NOTE = 'The agent was already sent back once. Answering again would loop.';

export const LANGUAGES: Record<ScriptLanguage, Language> = {
  node: {
    template: nodeTemplate,
    extension: 'mjs',
    programs: ['node'],
    read: (variable, keys) => `  const ${variable} = field(payload, '${keys.join("', '")}');`,
    contains: (variable, word) => `${variable}.includes('${word}')`,
    isSet: (variable) => variable,
    or: ' || ',
    loopGuard: `  // ${LOOP_NOTE}\n  if (payload.stop_hook_active) return;\n`,
    messageVariable: 'message',
    printJson: (literal) => `const output = ${literal};\n  console.log(JSON.stringify(output));`,
    printError: 'console.error(message);',
  },
  bash: {
    template: bashTemplate,
    extension: 'sh',
    programs: ['bash', 'jq'],
    read: (variable, keys) => `  ${variable}=$(field .${keys.join('.')})`,
    contains: (variable, word) => `"$${variable}" == *${word}*`,
    isSet: (variable) => `-n "$${variable}"`,
    or: ' || ',
    loopGuard: `  # ${LOOP_NOTE}\n  if [[ $(field .stop_hook_active) == true ]]; then return; fi\n`,
    messageVariable: '$message',
    printJson: (literal) => `jq -cn --arg message "$1" \\\n    '${literal}'`,
    printError: `printf '%s\\n' "$1" >&2`,
  },
  python: {
    template: pythonTemplate,
    extension: 'py',
    programs: [process.platform === 'win32' ? 'python' : 'python3'],
    read: (variable, keys) => `    ${variable} = field(payload, "${keys.join('", "')}")`,
    contains: (variable, word) => `"${word}" in ${variable}`,
    isSet: (variable) => variable,
    or: ' or ',
    loopGuard: `    # ${LOOP_NOTE}\n    if payload.get("stop_hook_active"):\n        return None\n`,
    messageVariable: 'message',
    printJson: (literal) => `output = ${literal}\n    print(json.dumps(output))`,
    printError: 'print(message, file=sys.stderr)',
  },
};
