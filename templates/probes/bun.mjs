// hookctl preloads this into `bun test`, to learn which files the test reaches.
import { afterAll } from 'bun:test';
import { appendFileSync } from 'node:fs';
import { join } from 'node:path';

afterAll(() => {
  const lines = Object.keys(import.meta.require.cache).map((path) => `loaded ${path}\n`);
  appendFileSync(join(process.env.HOOKCTL_REACH_FOLDER, String(process.pid)), lines.join(''));
});
