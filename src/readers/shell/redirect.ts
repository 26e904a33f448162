import type { HereDoc, Redirection } from 'unbash';
import { UNKNOWN } from './analysis.ts';
import { expandText } from './expand.ts';
import { pathOf, readOperand, targetsOf } from './files.ts';
import type { Outcome, Scope } from './scope.ts';
import type { Text } from './trace.ts';

function hereDocText({ body, delimiter, operator }: HereDoc, scope: Scope): string {
  const unescaped = (): string => body.text.replace(/\\([$`\\])|\\\n/g, '$1');
  const text = delimiter?.quoted ? body.text : body.parts ? expandText({ parts: body.parts }, scope) : unescaped();
  return operator === '<<-' ? text.replace(/^\t+/gm, '') : text;
}

function descriptorOf({ descriptor, operator }: Redirection): number | undefined {
  if (!descriptor) return operator.startsWith('<') ? 0 : 1;
  return descriptor.type === 'FileDescriptor' ? descriptor.value : undefined;
}

/** Runs a command with its input redirected, and records the files that its output goes to. */
export function withRedirects(redirects: readonly Redirection[], scope: Scope, run: () => Outcome): Outcome {
  if (redirects.length === 0) return run();
  const { stdin: outerInput, streams: outerStreams } = scope;
  const streams = { ...outerStreams };
  const files: { paths: string[]; isAppend: boolean; isOutput: boolean }[] = [];
  let input: Text | undefined = outerInput;
  let isOutputDiverted = false;

  for (const redirect of redirects) {
    const descriptor = descriptorOf(redirect);
    const { operator } = redirect;
    const text =
      redirect.type === 'HereDoc'
        ? hereDocText(redirect, scope)
        : redirect.target && expandText(redirect.target, scope);
    if (text === undefined || operator === '<&') continue;
    if (operator.startsWith('<') && (operator !== '<>' || descriptor === 0)) {
      const literal = operator === '<<<' ? `${text}\n` : text;
      if (descriptor === 0) input = operator.startsWith('<<') ? () => literal : readOperand(text, scope);
      if (descriptor === 0 && !operator.startsWith('<<'))
        streams.input = { kind: 'file', path: pathOf(text, scope.cwd) };
      continue;
    }
    if (descriptor === 1) isOutputDiverted = true;
    if (operator === '>&' && /^(\d+-?|-)$/.test(text)) continue;
    if (descriptor === 1 && !/^\/dev\/(std|tty)/.test(text)) streams.output = { kind: 'file' };
    files.push({ paths: targetsOf(text, scope), isAppend: operator.endsWith('>>'), isOutput: descriptor === 1 });
  }

  Object.assign(scope, { stdin: input, streams });
  const outcome = run();
  Object.assign(scope, { stdin: outerInput, streams: outerStreams });
  for (const { paths, isAppend, isOutput } of files) {
    for (const path of paths) scope.trace.addTextWrite(path, isOutput ? outcome.output() : UNKNOWN, isAppend);
  }
  // A file that cannot be opened fails the command.
  const mayFail = outcome.status && files.some(({ paths }) => paths.length > 0);
  return { status: mayFail ? undefined : outcome.status, output: isOutputDiverted ? () => '' : outcome.output };
}
