import { ForgeError, type MergeObstacle, type MergeResult } from './forge.ts';

/** Runs a request that resolves to the merge commit, and sorts out what its failure says about the merge. */
export async function sendMerge(
  request: () => Promise<string | undefined>,
  obstacleOf: (refusal: ForgeError) => MergeObstacle | Promise<MergeObstacle>,
): Promise<MergeResult> {
  try {
    const commit = await request();
    return commit ? { kind: 'merged', commit } : { kind: 'unconfirmed' };
  } catch (error) {
    if (!(error instanceof ForgeError) || error.kind === 'rate-limit') throw error;
    if (error.kind === 'outage') return { kind: 'unconfirmed' };
    return { kind: 'refused', obstacle: await obstacleOf(error), message: error.message };
  }
}
