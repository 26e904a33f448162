// Python and JavaScript hooks are read line by line, so only their plainest faults are found.
import {
  exitOne,
  exitOneLetsThrough,
  JSON_DECISION,
  losesPlainOutput,
  packageRunner,
  plainOutput,
  REFUSAL,
  isAdvice,
  losesStandardError,
  SPEAKS_JSON,
  unheardAdvice,
  type CodeContext,
  type CodeFault,
} from './code-faults.ts';
import { findRawLog } from './find-raw-log.ts';
import { lintText } from './lint-text.ts';

const COMMENT = /^[ \t]*(#|\/\/).*|^[ \t]*(\/\*[^]*?\*\/|"""[^]*?""")/gm;
const EXIT_ONE = /\b(exit|SystemExit)\((1\)|1 if .*|.*\? ?1 ?: ?0\))|\b(exitCode =|return) 1\b/g;
const EXIT_TWO = /\b(exit|SystemExit)\((2\b|.*\? ?2\b)|\b(exitCode =|return) 2\b/;
const MATCHES_TEXT =
  /(["'] in \w|\.(search|match|test|includes|(starts|ends)[wW]ith)\(|\.returncode|\b(errors|violations|issues|problems)\b)/;
const PROSE = /^(?!.*\bfile ?=).*?(?<![\w.])(print|console\.log)\(f?(["'`])(?![{$\\"'`]|\[\W).*\);?$/m;
const RUNNER =
  /(\b(exec\w*|spawn\w*|run|call|Popen|system|check_\w+)\(\s*\[?\s*)f?["'`](npx|bunx)\b(?!["', ]+--(no-install|no|offline)["' ])/g;
const TO_STDERR = /\b(?:console\.(?:error|warn)|stderr\.write)\(.*|\bprint\((?:.*\n){0,3}?.*file ?= ?sys\.stderr/g;
const MAY_FAIL = /\b(exit|SystemExit)\((?!0?\))|\bexitCode\b/;

function findRefusals(code: string, { hook }: CodeContext): CodeFault[] {
  const blocksProperly = EXIT_TWO.test(code) || JSON_DECISION.test(code);
  const returnsExitCode = /(exit|SystemExit)\(main\(|exitCode = (await )?main\(/.test(code);
  return [...code.matchAll(EXIT_ONE)].flatMap(({ 0: exit, index }) => {
    const lead = code.slice(0, index).split('\n').slice(-4).join('\n');
    const branch = lead.slice([...lead.matchAll(/\b(if|elif|else|except|catch)\b.*[:{]/g)].at(-1)?.index ?? 0);
    if (exit.startsWith('return') && !returnsExitCode) return [];
    if (/^(except|catch)/.test(branch) || JSON_DECISION.test(branch)) return [];
    if (REFUSAL.test(branch.match(/(["'`]).*\1/g)?.join(' ') ?? '')) return exitOne(hook, index, true);
    const condition = `${/^(el)?if\b.*/.exec(branch)?.[0] ?? ''} ${exit}`;
    return !blocksProperly && MATCHES_TEXT.test(condition) ? exitOne(hook, index, false) : [];
  });
}

function findUnheard(code: string, { hook, isExitHandled }: CodeContext): CodeFault[] {
  if (!losesStandardError(hook) || isExitHandled || MAY_FAIL.test(code) || SPEAKS_JSON.test(code)) return [];
  const advice = [...code.matchAll(TO_STDERR)].find(([call]) => isAdvice(call.replace(/^[^"'`]*["'`]/, '')));
  return advice ? [unheardAdvice(hook, advice.index)] : [];
}

export function lintProgram(source: string, context: CodeContext): CodeFault[] {
  const { hook, isExitHandled, isOutputHandled } = context;
  const code = source.replace(COMMENT, (comment) => comment.replace(/[^\n]/g, ' '));
  const prose = losesPlainOutput(hook) && !isOutputHandled ? PROSE.exec(code) : null;
  return [
    ...(exitOneLetsThrough(hook) && !isExitHandled ? findRefusals(code, context) : []),
    ...(prose ? [plainOutput(hook, prose.index)] : []),
    ...[...code.matchAll(RUNNER)].map((match) => packageRunner(match[3] ?? '', match.index)),
    ...findRawLog(code),
    ...findUnheard(code, context),
    ...lintText(code, context),
  ];
}
