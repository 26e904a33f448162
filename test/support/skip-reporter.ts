import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

function readLacking() {
  const path = join(process.env.HOOKCTL_TEST_FOLDER ?? '', 'lacking.jsonl');
  const lines = existsSync(path) ? readFileSync(path, 'utf8').split('\n') : [];
  return lines.filter(Boolean).map((line) => JSON.parse(line));
}

/** Ends a run by naming what was skipped for want of which tool. In CI, a skip of any kind fails the run. */
export class SkipReporter {
  onTestRunEnd(modules) {
    const lacking = readLacking();
    const skips = modules
      .map((module) => ({
        file: module.relativeModuleId,
        count: [...module.children.allTests('skipped')].length,
        tools: [...new Set(lacking.filter(({ file }) => file === module.moduleId).map(({ tool }) => tool))],
      }))
      .filter(({ count, tools }) => tools.length > 0 || (process.env.CI && count > 0))
      .sort((a, b) => a.file.localeCompare(b.file));
    if (skips.length === 0) return;

    for (const { file, count, tools } of skips)
      console.log(`Skipped ${count} in ${file}${tools.length > 0 ? ` for want of ${tools.join(', ')}` : ''}`);
    if (!process.env.CI) return;
    console.log('No test may be skipped in CI. Have .ci/run install what it needs.');
    process.exitCode = 1;
  }
}
