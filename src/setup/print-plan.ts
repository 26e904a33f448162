import { structuredPatch } from 'diff';
import { print, printJson, style } from '../base/terminal.ts';
import { RUNTIME_FOLDER } from '../project/paths.ts';
import { plural, printable } from '../base/format.ts';
import type { FileStep, Plan, Step } from './draft.ts';

type Verb = 'create' | 'update' | 'remove';

function verbOf({ before, after }: FileStep): Verb {
  return before === undefined ? 'create' : after === undefined ? 'remove' : 'update';
}

const isRuntime = (step: Step): boolean => step.kind === 'file' && step.name.startsWith(`${RUNTIME_FOLDER}/`);

function summary(steps: Step[], isDryRun: boolean): string[] {
  const line = (verb: Verb, what: string): string =>
    `  ${style.green(isDryRun ? `would ${verb}` : `${verb}d`)}  ${printable(what)}`;
  const lines = steps
    .filter((step) => !isRuntime(step))
    .map((step) => {
      if (step.kind === 'file') return line(verbOf(step), step.name);
      return step.value
        ? line('update', `git config ${step.key} ${step.value}`)
        : line('remove', `git config ${step.key}`);
    });
  const runtime = steps.filter((step) => step.kind === 'file').filter(isRuntime);
  const [verb, otherVerb] = new Set(runtime.map(verbOf));
  if (verb)
    lines.push(line(otherVerb ? 'update' : verb, `${RUNTIME_FOLDER}/ (${plural(runtime.length, 'generated file')})`));
  return lines;
}

function diffOf({ name, before, after }: FileStep): string[] {
  const colour = (line: string): string => (line[0] === '+' ? style.green : line[0] === '-' ? style.red : String)(line);
  const { hunks } = structuredPatch(name, name, before ?? '', after ?? '', '', '', { context: 3 });
  return [
    '',
    style.bold(`--- ${before === undefined ? '/dev/null' : `a/${printable(name)}`}`),
    style.bold(`+++ ${after === undefined ? '/dev/null' : `b/${printable(name)}`}`),
    ...hunks.flatMap(({ oldStart, oldLines, newStart, newLines, lines }) => [
      style.cyan(`@@ -${oldLines && oldStart},${oldLines} +${newLines && newStart},${newLines} @@`),
      ...lines.map((line) => colour(printable(line))),
    ]),
  ];
}

/** What was done and what to do next; for a dry run, what would be done, with a diff. */
export function printPlan({ steps, notes, nextSteps }: Plan, { isDryRun = false } = {}): void {
  print(...(steps.length > 0 ? summary(steps, isDryRun) : ['  Nothing to change.']));
  if (notes.length > 0) print('', ...notes.map(printable));
  if (isDryRun) {
    for (const step of steps) if (step.kind === 'file' && !isRuntime(step)) print(...diffOf(step));
    print('', 'This was a dry run: nothing was written.');
  } else if (nextSteps.length > 0) {
    const numbered = nextSteps.map((text, index) => `  ${index + 1}. ${printable(text).replaceAll('\n', '\n       ')}`);
    print('', style.bold('Next:'), ...numbered);
  }
}

export function printPlanJson({ root, steps, notes, nextSteps }: Plan, { isDryRun = false } = {}): void {
  const files = steps.filter((step) => step.kind === 'file').map((step) => ({ path: step.name, change: verbOf(step) }));
  const gitConfig = steps.filter((step) => step.kind === 'git-config').map(({ key, value = null }) => ({ key, value }));
  printJson({ root, dryRun: isDryRun, files, gitConfig, notes, nextSteps });
}
