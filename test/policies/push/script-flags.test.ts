import { beforeAll, expect, test } from 'vitest';
import { makeRepo } from '../../support/scratch.ts';
import { judge } from './judge.ts';

const each = (cases) => `case "$1" in\n --local) here=1; shift ;;\n ${cases}\n *) tag="$1"; shift ;;\n esac`;
const READERS = {
  count: `while [ $# -gt 0 ]; do ${each('')}; done`,
  arithmetic: `while (( $# )); do ${each('--tag) tag=$2; shift 2 ;;\n --remote) here=; shift ;;')}; done`,
  list: 'for arg in "$@"; do case $arg in --local) here=1 ;; --remote) here= ;; esac; done',
  test: 'for arg; do if [ "$arg" = --local ]; then here=1; fi; done',
};

let repo;
beforeAll(async () => {
  const script = (reader) =>
    `#!/bin/bash\nhere=""\n${reader}\nif [ -n "$here" ]; then echo "$tag"; else git push; fi\n`;
  repo = await makeRepo({
    ...Object.fromEntries(Object.entries(READERS).map(([name, reader]) => [name, script(reader)])),
    getopts: script('while getopts "lrt:" o; do case $o in l) here=1 ;; r) here= ;; t) tag=$OPTARG ;; esac; done'),
    Makefile: 'pkg:\n\t./count --local "$(VERSION)"\n',
  }).wire();
});

const decide = async (command) => (await judge(repo, command)).decision;

test.each(Object.keys(READERS))('an unknown argument undoes no known flag in a %s loop', async (name) => {
  for (const args of ['--local "$VERSION"', '"$VERSION" --local', '"$A" "$B" --local $C'])
    expect(await decide(`./${name} ${args}`), args).toBe('pass');
  for (const args of ['"$VERSION"', '--other "$VERSION"', ''])
    expect(await decide(`./${name} ${args}`), args).toBe('deny');
});

test.each([
  ['make pkg', 'pass'],
  ['./arithmetic --local "$VERSION" --remote', 'deny'],
  ['./getopts -l "$VERSION"', 'pass'],
  ['./getopts -t "$VERSION" -l', 'pass'],
  ['./getopts -t -l', 'deny'],
  ['./getopts -lr', 'deny'],
  ['./getopts "$FLAG"', 'deny'],
])('%s: %s', async (command, want) => expect(await decide(command)).toBe(want));
