/** Seeded, so that CI is repeatable. SEED and RUNS explore further. */
export function settings(runs) {
  return { seed: Number(process.env.SEED ?? 1), numRuns: Number(process.env.RUNS ?? runs * 3) };
}
