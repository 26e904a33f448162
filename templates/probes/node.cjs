// hookctl loads this into each Node process of a test run, to learn which files the test reaches.
// Each is noted at once: runners kill their workers, so V8's own report at exit would often be lost.
const { appendFileSync } = require('node:fs');
const { basename, isAbsolute, join, resolve } = require('node:path');
const { fileURLToPath } = require('node:url');
const { threadId } = require('node:worker_threads');

const folder = process.env.HOOKCTL_REACH_FOLDER;

function note(how, path) {
  if (/[\\/]node_modules[\\/](?!\.bin)/.test(path)) return;
  appendFileSync(join(folder, `${process.pid}-${threadId}`), `${how} ${path}\n`);
}

/** No fault of the probe may change the result of a test. */
function quietly(work) {
  try {
    work();
  } catch {
    // Where nothing is noted, the test's whole package counts as reached.
  }
}

function watchScripts() {
  const session = new (require('node:inspector').Session)();
  session.connect();
  session.on('Debugger.scriptParsed', ({ params: { url } }) =>
    quietly(() => {
      const path = url.startsWith('file:') ? fileURLToPath(url) : url.replace(/\?.*/, '');
      if (isAbsolute(path)) note('loaded', path);
    }),
  );
  session.post('Debugger.enable');
  session.post('Debugger.setSkipAllPauses', { skip: true });
}

/** A child may be a shell script, or be given an environment that lacks this probe. */
function watchChildren() {
  const children = require('node:child_process');
  const starters = ['spawnSync', 'execSync', 'execFileSync'].map((name) => [children, name]);
  for (const [owner, name] of [[children.ChildProcess.prototype, 'spawn'], ...starters]) {
    const start = owner[name];
    owner[name] = function (...given) {
      quietly(() => {
        const cwd = given.find((each) => typeof each?.cwd === 'string')?.cwd ?? '.';
        const words = given.flatMap((each) => each?.args ?? each).filter((each) => typeof each === 'string');
        for (const word of new Set(words.flatMap((each) => [each, ...each.split(/[\s'"]+/)]))) {
          if (/^[^\n]{1,400}$/.test(word)) note('started', resolve(cwd, word));
        }
      });
      return start.apply(this, given);
    };
  }
}

/** Only where hookctl asks whether the test reads a file of this name. */
function watchData() {
  const name = process.env.HOOKCTL_REACH_DATA;
  if (!name) return;
  const fs = require('node:fs');
  const readers = ['readFile', 'readFileSync', 'open', 'openSync'];
  for (const owner of [fs, fs.promises]) {
    for (const reader of readers.filter((each) => owner[each])) {
      const read = owner[reader];
      owner[reader] = function (given, ...rest) {
        quietly(() => {
          const path = given.href ? fileURLToPath(given) : resolve(given);
          if (basename(path) === name) note('loaded', path);
        });
        return read.call(this, given, ...rest);
      };
    }
  }
}

if (folder) [watchScripts, watchChildren, watchData].forEach(quietly);
