import { rawPayloadLog, type CodeFault } from './code-faults.ts';

const READS_PAYLOAD = [
  /(\w+) ?= ?(?:await |JSON\.parse\(|json\.loads?\(|fs\.|text\(|json\()*(?:sys\.stdin|process\.stdin|readFileSync\((?:0|["']\/dev\/stdin))/,
  /process\.stdin[^]{0,200}?\b(\w+) ?\+= ?\w/,
];
const KEEPS_VALUE = /\b(\w+)(?: ?= ?(?:(?:JSON|json)\.\w+\(|(?=\{))|\.(?:append|push)\()(.*)/g;
const WRITES =
  /(?:json\.dump\(|(?<!std(?:out|err|in))\.write\(|(?:append|write)File(?:Sync)?\(.*?, ?|\blog(?:ger|ging)\.\w+\()(.*)/g;

/** Whether an expression holds all of one of these variables, rather than a field or a quoted word. */
function holdsWhole(expression: string, names: string[]): boolean {
  return new RegExp(String.raw`(?:^|\.\.\.|(?:dumps|stringify|str)\(|\{|[:,+] ?)(?:${names.join('|')}) ?[,)+}]`).test(
    expression,
  );
}

/** The first place where Python or JavaScript writes the whole payload to a log. */
export function findRawLog(code: string): CodeFault[] {
  const names = READS_PAYLOAD.flatMap((pattern) => pattern.exec(code)?.[1] ?? []);
  if (names.length === 0 || !/log|audit/i.test(code.replaceAll('console.log', ''))) return [];
  for (const [, name = '', value = ''] of code.matchAll(KEEPS_VALUE)) if (holdsWhole(value, names)) names.push(name);
  const write = [...code.matchAll(WRITES)].find(([, text = '']) => holdsWhole(text, names) && !/sys\.std/.test(text));
  return write ? [rawPayloadLog(write.index)] : [];
}
