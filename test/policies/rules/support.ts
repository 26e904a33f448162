import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CHECKOUT, makeFolder } from '../../support/scratch.ts';

export function withRules(rules, files = {}) {
  return makeFolder(files).configure({ rules });
}

/** The first config under a heading of the rules page, exactly as a reader would copy it. */
export function documentedConfig(heading) {
  const page = readFileSync(join(CHECKOUT, 'docs/rules.md'), 'utf8');
  const section = page.split(/^#+ /m).find((text) => text.startsWith(`${heading}\n`));
  return { '.claude/hookctl.json': section.match(/```json\n(.*?)```/s)[1] };
}

export async function logOf(repo) {
  return JSON.parse((await repo.hookctl(['log', '--json'])).stdout);
}

/** A program that appends its arguments to calls.jsonl, prints its label and exits with the code in `exit-code`. */
export const RECORDER = {
  'record.cjs': `const fs = require('node:fs');
fs.appendFileSync('calls.jsonl', JSON.stringify(process.argv.slice(2)) + '\\n');
console.log('recorder output');
process.exit(fs.existsSync('exit-code') ? Number(fs.readFileSync('exit-code', 'utf8')) : 0);`,
};

export function recordedCalls(repo) {
  return repo.has('calls.jsonl') ? repo.read('calls.jsonl').trim().split('\n').map(JSON.parse) : [];
}
