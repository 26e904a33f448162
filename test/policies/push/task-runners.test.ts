import { beforeAll, expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';
import { judge, linesOf, rows } from './judge.ts';

const JUSTFILE = `set positional-arguments
import 'more.just'
mod docs
alias p := publish
vcs := "git"
mode := "status"
notes := '''
fake:
  git push
'''

# Runs the tests: all of them
test *flags:
  cargo test {{flags}}
  @echo "then git push"

[confirm("Sure?")]
publish: test
  git tag v1.0.0
  @{{vcs}} push origin v1.0.0

run verb='status':
  git {{ verb }}
chosen:
  git {{mode}}
after: test && (run "push")
either live="no":
  {{ if live == "yes" { "git push" } else { "echo dry" } }}
script target:
  #!/usr/bin/env bash
  if [ "$1" = live ]; then
    git push
  fi
python:
  #!/usr/bin/env python3
  import os
  os.system("git push")
again:
  just again
`;

const TASKFILE = `version: '3'
includes:
  docs: { taskfile: ./docs, dir: ./docs }
vars:
  VCS: git
tasks:
  default: echo git push
  ship:
    aliases: [s]
    cmds:
      - '{{.VCS}} push origin main'
  all: { deps: [default, ship] }
  run: git {{.VERB | default "status"}}
  call:
    cmds: [{ task: run, vars: { VERB: push } }]
  git: git {{.CLI_ARGS}}
  late:
    cmds: [{ defer: git push }]
  maybe: '{{if .LIVE}}git push{{else}}echo dry{{end}}'
  again:
    cmds: [{ task: again }]
`;

const MISE = `[tasks]
test = "cargo test"
git = "git"
"ci:lint" = ["echo git push"]
"out:push" = "git push"

[tasks.ship]
alias = "s"
depends = ["test"]
run = """
git tag v1
git push
"""

[tasks.all]
depends = ["out:*"]

[tasks.steps]
run = [{ task = "test" }, { task = "ship" }]

[tasks.install]
run = "git push"
`;

// Model-labelled.
const CASES = {
  deny: linesOf(`
    just publish
    just p
    just test-all publish
    just run push
    just mode=push chosen
    just --set mode push chosen
    just after
    just either yes
    just script live
    just imported
    just docs upload
    just docs::upload
    cd apps && just publish
    just -f more.just imported
    task ship
    task s
    task all
    task run VERB=push
    task call
    task git -- push
    task late
    task maybe LIVE=1
    task docs:upload
    task -d docs upload
    mise run ship
    mise r s
    mise ship
    mise tasks run ship
    mise run test ::: ship
    mise run all
    mise run steps
    mise run git push
    mise run db:save
    mise run needs
    mise exec node@22 -- git push
    mise x -c "git push"
    nx run site:ship
    npx nx ship site
    nx run site:build:live
    nx run site:all
    nx run-many -t lint ship
    nx affected --target=upload
    cd apps/site && nx ship
    pnpm run "/^out:/"
    bun test && git push
    yarn run dedupe; git push
    rtk git push -u origin fix/login
    rtk proxy git push
    bun run build`),
  ask: ['just python', 'just "$RECIPE"', 'nx run site:deploy', 'retry ./mise-tasks/db/save.sh'],
  pass: linesOf(`
    just
    just test publish
    just --list
    just -n publish
    just --show publish
    just fake
    just run
    just chosen
    just either
    just script dry
    just again
    task
    task --list
    task --dry ship
    task run
    task maybe
    task git -- status
    task again
    mise run test
    mise run "ci:*"
    mise run -n ship
    mise install
    mise tasks ls
    mise run git status
    nx build site
    nx run-many -t lint
    nx run-many -t ship -p lib
    nx run-many -t upload --exclude lib
    nx show project site
    bun test src/cart.test.ts 2>&1 | tail -20
    bun run test
    bun build ./a.ts
    pnpm audit
    pnpm rm .claude
    yarn run dedupe
    npm run loop
    pnpm run "/^test/"
    git $FLAGS status
    rtk git status`),
};

let repo;
beforeAll(async () => {
  repo = await makeRepo({
    justfile: JUSTFILE,
    'more.just': '\ufeffimported:\r\n\tgit push\r\ntest-all:\r\n\ttrue\r\n',
    'docs/mod.just': 'upload:\n  git push\n',
    'Taskfile.yml': TASKFILE,
    'docs/Taskfile.yaml': 'tasks:\n  upload: [git push]\n',
    'mise.toml': MISE,
    'mise-tasks/db/save.sh': '#!/bin/sh\ngit push\n',
    'mise-tasks/needs': '#!/bin/sh\n#MISE depends=["ship"]\n',
    'nx.json': {},
    'apps/site/project.json': {
      name: 'site',
      targets: {
        lint: { command: 'eslint .' },
        build: { command: 'echo built', configurations: { live: { command: 'git push' } } },
        ship: { executor: 'nx:run-commands', options: { commands: ['true', { command: 'git push' }] } },
        deploy: { command: 'vercel --prod' },
        all: { dependsOn: ['lint', 'ship'] },
      },
    },
    'libs/lib/package.json': { name: 'lib', scripts: { upload: 'git push' } },
    'package.json': {
      workspaces: ['libs/*'],
      scripts: {
        test: 'bun test src',
        build: 'git push',
        audit: 'pnpm audit --prod',
        dedupe: 'yarn dedupe --check',
        loop: 'npm run loop -- more',
        'out:push': 'git push',
      },
    },
  }).wire();
});

test.each(rows(CASES))('$want: $command', async ({ want, command }) => {
  expect(await judge(repo, command)).toMatchObject({ decision: want });
});

test('the built runtime loads each runner that a line calls', async () => {
  const { reason } = await fire(repo, events.bash('just test; task; nx build site; mise run ship'));
  expect(reason).toContain('mise task ship');
});

test('a task file that cannot be parsed is a question only if it holds a push', async () => {
  const broken = await makeRepo().wire();
  expect((await judge(broken.write({ 'mise.toml': '[tasks\na = "ls"' }), 'mise run a')).decision).toBe('pass');
  expect((await judge(broken.write({ 'mise.toml': '[tasks\na = "git push"' }), 'mise run a')).decision).toBe('ask');
});
