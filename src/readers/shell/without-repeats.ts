import type { Run, Stream } from './analysis.ts';

/** What these do, the analysis has already followed. */
const BOOKKEEPING = /^(\[|test|:|true|false|local|set|shift|return|command)$/;
/** No variable changes what these do. */
const PRINTERS = /^(echo|printf)$/;

const isBookkeeping = ({ program, via }: Run): boolean => via.length > 0 && BOOKKEEPING.test(program);

const pipeOf = (stream: Stream | undefined): number | undefined => (stream?.kind === 'pipe' ? stream.id : undefined);

/** Each run's pipeline, which for most is the run alone. */
function pipelinesOf(runs: Run[]): Run[][] {
  const byPipe = new Map<number | undefined, Run[]>();
  return runs.map((run) => {
    const ends = [pipeOf(run.streams?.input), pipeOf(run.streams?.output)].filter((id) => id !== undefined);
    const pipeline = byPipe.get(ends.find((id) => byPipe.has(id))) ?? [];
    pipeline.push(run);
    for (const id of ends) byPipe.set(id, pipeline);
    return pipeline;
  });
}

/** All that a run is, but for the way that led to it and the numbers of its pipes. */
function identityOf({ program, args, cwd, variables, via, at, startedBy, streams }: Run): unknown {
  const ends = [streams?.input, streams?.output].map((end) => (end?.kind === 'pipe' ? end.kind : end));
  if (PRINTERS.test(program)) return [program, args, cwd, at, ends];
  return [program, args, cwd, [...variables], via.at(-1), at, startedBy?.program, startedBy?.args, ends];
}

/**
 * A long script calls its helpers thousands of times, and each policy would go through them all. This keeps the first
 * of each pipeline, and every one with git in it, since what git does depends on what it did before.
 */
export function withoutRepeats(all: Run[]): Run[] {
  const runs = all.filter((run) => !isBookkeeping(run));
  const pipelines = pipelinesOf(runs);
  const seen = new Set<string>();
  const kept = new Set<Run[]>();
  for (const pipeline of new Set(pipelines)) {
    const identity = JSON.stringify(pipeline.map(identityOf));
    if (!seen.has(identity) || pipeline.some(({ program }) => program === 'git')) kept.add(pipeline);
    seen.add(identity);
  }
  return runs.filter((_, index) => kept.has(pipelines[index] ?? []));
}
