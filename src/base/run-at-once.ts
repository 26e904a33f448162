// Loading node:child_process brings in Node's sockets and streams, and costs a fifth of Node's whole start.
// A blocking run needs none of them, so it goes straight to the binding that `spawnSync` itself calls.

export interface BlockingRun {
  /** The program's absolute path, and its arguments. */
  words: [string, ...string[]];
  cwd: string;
  env: NodeJS.ProcessEnv;
  timeoutMs: number;
  /** By descriptor: whether what is written to it is wanted. */
  outputs: boolean[];
}

type Outputs = (Buffer | null)[] | null | undefined;

interface SpawnBinding {
  spawn(options: object): { output: Outputs };
}

/** The binding is no public API, so a later Node, on which it has not been tried, takes the slower way. */
const NEWEST_TRIED_NODE = 24;

function spawnBinding(): SpawnBinding | undefined {
  const isTried = parseInt(process.versions.node, 10) <= NEWEST_TRIED_NODE;
  // Options can make Node warn of the binding, or refuse it.
  if (!isTried || process.env.NODE_OPTIONS || process.env.NODE_PENDING_DEPRECATION) return undefined;
  try {
    return (process as unknown as { binding(name: string): SpawnBinding }).binding('spawn_sync');
  } catch {
    return undefined;
  }
}

async function outputsOf({ words, cwd, env, timeoutMs: timeout, outputs }: BlockingRun): Promise<Outputs> {
  const [file, ...args] = words;
  const binding = spawnBinding();
  if (!binding) {
    const stdio = outputs.map((isWanted) => (isWanted ? 'pipe' : 'ignore'));
    return (await import('node:child_process')).spawnSync(file, args, { cwd, env, timeout, stdio, maxBuffer: Infinity })
      .output;
  }
  const envPairs = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const stdio = outputs.map((isWanted) =>
    isWanted ? { type: 'pipe', readable: false, writable: true } : { type: 'ignore' },
  );
  return binding.spawn({ file, args: words, cwd, envPairs, timeout, stdio }).output;
}

/** Runs a program to its end, and gives the text of each descriptor. All are empty if it could not start. */
export async function runAtOnce(run: BlockingRun): Promise<string[]> {
  const outputs = await outputsOf(run);
  return run.outputs.map((_, descriptor) => outputs?.[descriptor]?.toString() ?? '');
}
