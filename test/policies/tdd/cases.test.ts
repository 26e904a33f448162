import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';
import { lacks } from '../../support/tools.ts';

// Model-labelled. Each step is a Write, and `want` is the gate's answer to it.
const CASES = readFileSync(new URL('cases.jsonl', import.meta.url), 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line));
const TOOLS = { 'go.mod': 'go', 'Cargo.toml': 'cargo', 'pyproject.toml': 'python3' };

test.for(CASES)('as wired: $kind', async ({ files, steps }, { skip }) => {
  skip(lacks(...Object.keys(files).flatMap((name) => TOOLS[name] ?? [])));
  const repo = await makeRepo(files).init('--tdd');
  for (const { path, content, want } of steps) {
    const { decision, reason } = await fire(repo, events.write(path, content));
    expect(decision, reason).toBe(want);
    if (want === 'pass') await fire(repo.write({ [path]: content }), events.after(events.write(path, content)));
  }
});
