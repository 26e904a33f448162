import { defineConfig } from 'vitest/config';
import { SkipReporter } from './test/support/skip-reporter.ts';

export default defineConfig({
  define: { HOOKCTL_VERSION: JSON.stringify('0.0.0') },
  test: {
    include: ['test/**/*.test.ts'],
    exclude: ['**/fixtures/**', '**/node_modules/**'],
    globalSetup: 'test/support/global-setup.ts',
    reporters: ['default', new SkipReporter()],
    // The tests mostly wait on the processes that they start, so one worker a core leaves cores idle.
    maxWorkers: '150%',
    testTimeout: 90_000,
    hookTimeout: 120_000,
  },
});
