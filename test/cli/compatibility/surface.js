// What a build shows to scripts. `run(args)` resolves to `{ code, stdout }`.
import { once } from 'node:events';
import { createServer } from 'node:http';

const JSON_COMMANDS = [
  'init --dry-run --git-hooks',
  'uninstall --dry-run',
  'status --offline',
  'check secrets',
  'check voice',
  'smoke URL',
  'explain git push >out.txt',
  'explain --write src/articles/new.md --content Hello',
  'log',
  'log --stats',
  'new audit --event Stop --dry-run',
  'test PreToolUse --input ls',
  'doctor',
];

/** Each place in a JSON value, with the type there, such as `.files[].path: string`. */
function shapeOf(value, path = '') {
  if (value === null) return [`${path}: null`];
  if (Array.isArray(value)) return [`${path}: array`, ...value.flatMap((item) => shapeOf(item, `${path}[]`))];
  if (typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([key, item]) => shapeOf(item, `${path}.${key}`));
}

/** The exit code and the shape of each command's `--json`. */
export async function readOutputs(run) {
  const site = createServer((_, response) => response.end('Goodbye'));
  await once(site.listen(0, '127.0.0.1'), 'listening');
  const outputs = {};
  try {
    for (const line of JSON_COMMANDS) {
      const [command, ...args] = line.replace('URL', `http://127.0.0.1:${site.address().port}`).split(' ');
      const { code, stdout } = await run(
        command === 'check' ? [command, ...args, '--json'] : [command, '--json', ...args],
      );
      outputs[line] = { code, shape: [...new Set(shapeOf(JSON.parse(stdout)))].sort() };
    }
  } finally {
    site.close();
  }
  return outputs;
}

function entriesUnder(heading, help) {
  const section = help.split(`\n${heading}:\n`)[1]?.split('\n\n')[0] ?? '';
  return [...section.matchAll(/^ {2}(\S.*?)(?: {2}|$)/gm)].map(([, entry]) => entry);
}

/** Every command, with the flags in its `--help`. One that takes a value ends in `=`. */
export async function readFlags(run, words = []) {
  const { stdout } = await run([...words, '--help']);
  const flagsIn = (entry) =>
    entry.match(/(?<=^|, )--?[\w-]+/g).map((flag) => (entry.includes('<') ? `${flag}=` : flag));
  const flags = { [['hookctl', ...words].join(' ')]: entriesUnder('Options', stdout).flatMap(flagsIn) };
  for (const [name] of entriesUnder('Commands', stdout).map((entry) => entry.split(' '))) {
    if (name !== 'help') Object.assign(flags, await readFlags(run, [...words, name]));
  }
  return flags;
}

/** The keys that a JSON Schema allows, such as `rules[].name`. */
export function keysOf({ properties = {}, items, anyOf = [] }, path = '') {
  return [
    ...Object.entries(properties).flatMap(([key, schema]) => [path + key, ...keysOf(schema, `${path}${key}.`)]),
    ...(items ? keysOf(items, path.replace(/\.$/, '[].')) : []),
    ...anyOf.flatMap((schema) => keysOf(schema, path)),
  ];
}
