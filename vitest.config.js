import { defineConfig } from 'vitest/config';
import { isFullRun } from './test/support/full-run.ts';

/** These start many processes to check finer points. The usual run has the main paths of the same features. */
const ONLY_IN_FULL_RUN = [
  'test/agents/claude/host-facts.test.ts',
  'test/setup/pipeline/setting-up.test.ts',
  'test/policies/push/next-steps.test.ts',
  'test/policies/tdd/broken-runner.test.ts',
  'test/ship/forge-details.test.ts',
  'test/ship/generated-pipeline.test.ts',
  'test/ship/terminal.test.ts',
];

export default defineConfig({
  define: { HOOKCTL_VERSION: JSON.stringify('0.0.0') },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['**/fixtures/**', ...(isFullRun ? [] : ONLY_IN_FULL_RUN)],
    globalSetup: 'test/support/global-setup.ts',
    // The tests mostly wait on the processes that they start, so one worker a core leaves cores idle.
    maxWorkers: '150%',
    testTimeout: 90_000,
    hookTimeout: 120_000,
  },
});
