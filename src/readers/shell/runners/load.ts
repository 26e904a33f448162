// A task runner's reader, with its parser, is loaded only for a line that calls that runner.
import type { Program } from '../programs/program.ts';

const LOADERS: Record<string, () => Promise<Program>> = {
  just: async () => (await import('./just.ts')).just,
  task: async () => (await import('./task.ts')).task,
  'go-task': async () => (await import('./task.ts')).task,
  mise: async () => (await import('./mise.ts')).mise,
  nx: async () => (await import('./nx.ts')).nx,
};
const loaded = new Map<string, Program>();

/** The analysis cannot wait, so it ends with this, and starts again after `load`. */
export class RunnerNeeded extends Error {
  constructor(readonly load: () => Promise<unknown>) {
    super('A task runner has not been loaded.');
  }
}

export function runnerNamed(name: string): Program | undefined {
  const loader = Object.hasOwn(LOADERS, name) ? LOADERS[name] : undefined;
  if (loader && !loaded.has(name)) throw new RunnerNeeded(async () => loaded.set(name, await loader()));
  return loaded.get(name);
}
