// The project that a release is recorded in, and that today's build is then tried in.
import { basename, join } from 'node:path';

export const SETTINGS = '.claude/settings.json';
export const CONFIG = '.claude/hookctl.json';
export const REVIEWER = '.claude/agents/voice-and-tone-lead.md';
export const PAGE = 'src/articles/scores.md';
export const COPY = 'Scores arrive every hour.\n';
export const TEST = 'lib/add.test.js';
export const CODE = 'lib/add.js';

export const FILES = {
  'package.json': '{\n  "name": "site",\n  "type": "module",\n  "scripts": {}\n}\n',
  [SETTINGS]:
    '{\n  "hooks": {\n    "SessionEnd": [{ "hooks": [{ "type": "command", "command": "./gone.sh" }] }]\n  }\n}\n',
  'VOICE-AND-TONE.md': '# Voice\n\n## Banned patterns\n\n- "game-changer"\n',
  'src/articles/old.md': 'It is a game-changer.\n',
  'notes.txt': `token = ${['ghp', 'R7xq2LmV9tBc4YhN8sKd3WfZ6gJp1AeU5oXi'].join('_')}\n`,
  [TEST]: `import assert from 'node:assert';
import { test } from 'node:test';
import { add } from './add.js';

test('adds', () => assert.equal(add(1, 2), 3));
`,
  [CODE]: 'export const add = () => 0;\n',
};

/** What the owner adds to the config that `init` wrote. */
export const OWN_KEYS = {
  push: { allowBranches: ['scratch/*'] },
  wip: { lines: 500 },
  secrets: { allowPaths: ['samples/**'] },
  reviews: [{ name: 'legal', agent: 'voice-and-tone-lead', paths: ['legal/**'] }],
  rules: [{ name: 'no-apply', command: 'terraform apply', action: 'deny', message: 'Plan first.' }],
  smoke: [{ path: '/', contains: 'Hello' }],
};

/** Where the release keeps a project's state. This must not follow the source: a new name would lose that state. */
export function releasedStateFolder(home, root) {
  let [low, high] = [0x811c9dc5, root.length];
  for (const unit of root.split('')) {
    low = Math.imul(low ^ unit.charCodeAt(0), 0x01000193);
    high = Math.imul(high ^ low, 0x5bd1e995) ^ (high >>> 15);
  }
  const hex = (half) => (half >>> 0).toString(16).padStart(8, '0');
  return join(home, '.local/state/hookctl/projects', `${basename(root)}-${hex(high)}${hex(low)}`);
}
