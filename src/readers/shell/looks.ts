/** One look at the world that an analysis rests on: how it was taken, and a digest of what was seen. */
export type Look = [name: string, args: unknown[], seen: string];

const retakes = new Map<string, (...args: never[]) => string>();
const records = new Set<Map<string, Look>>();

/** Wraps a way of looking, so that its calls can be recorded and taken again. The arguments must survive JSON. */
export function recorded<Args extends unknown[], Seen>(
  name: string,
  look: (...args: Args) => Seen,
  digest: (seen: Seen) => string,
): (...args: Args) => Seen {
  const retake = (...args: Args): string => digest(look(...args));
  retakes.set(name, retake as unknown as (...args: never[]) => string);
  return (...args) => {
    const seen = look(...args);
    const key = JSON.stringify([name, args]);
    for (const record of records) if (!record.has(key)) record.set(key, [name, args, digest(seen)]);
    return seen;
  };
}

/** Work that overlaps shares its looks, which only makes a result go stale sooner. */
export async function withLooks<T>(work: () => Promise<T>): Promise<[T, Look[]]> {
  const record = new Map<string, Look>();
  records.add(record);
  try {
    return [await work(), [...record.values()]];
  } finally {
    records.delete(record);
  }
}

export function stillHolds([name, args, seen]: Look): boolean {
  try {
    return retakes.get(name)?.(...(args as never[])) === seen;
  } catch {
    return false;
  }
}
