import { beforeAll, describe, expect, test } from 'vitest';
import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';
import { judge, linesOf, rows } from './judge.ts';

// Model-labelled.
const CASES = {
  ask: linesOf(`
    npm publish --access public
    npm --tag beta publish
    npm publish --dry-run=false
    npm publish -w site
    pnpm -r publish --no-git-checks
    pnpm --filter site publish
    yarn npm publish
    yarn publish --dry-run
    yarn workspaces foreach -A npm publish
    bun publish
    rtk npm publish
    $PM publish
    pnpm run release
    npx @changesets/cli publish
    pnpm changeset publish
    cargo +stable publish -p core
    python3 -m twine upload dist/*
    uvx twine@6 upload dist/*
    uv tool run twine upload dist/*
    pipx run twine upload dist/*
    uv publish
    poetry publish --build
    gem push a.gem
    oras push ghcr.io/acme/chart:1 chart.tgz
    npx ng deploy
    sl land
    bundle exec rake release
    docker push acme/app
    docker push example/image:1.0
    docker push registry.example.com/app
    docker image push "$IMAGE"
    docker buildx build --platform linux/arm64 --push -t acme/app .
    docker buildx build --output type=registry -t acme/app .
    podman push acme/app
    vercel --prod --yes
    pnpm dlx vercel@latest deploy --prebuilt --prod
    vercel --target production
    vercel promote abc
    npx netlify deploy --prod
    bunx netlify-cli deploy -p -d dist
    wrangler deploy
    wrangler deploy --env production
    wrangler versions deploy
    wrangler pages deploy dist
    wrangler pages deploy dist --branch main
    npx firebase-tools deploy --only hosting
    fly deploy
    flyctl -a shop deploy
    gcloud beta run deploy shop --source .
    gcloud --project shop run services update-traffic shop --to-latest
    gh release create v1.2.0 --generate-notes
    gh api repos/a/b/releases -f tag_name=v1
    npm run cut
    npx lerna publish
    lerna version patch
    npx semantic-release
    npx gh-pages -d dist
    node node_modules/gh-pages/bin/gh-pages.js -d dist
    uv run mkdocs gh-deploy --force
    python -m mkdocs gh-deploy
    nx release
    gt submit --stack
    gt ss
    git town sync
    git-town propose
    sl pr submit
    jj git push -b topic
    node scripts/release.mjs
    python3 -c "import subprocess; subprocess.run(['twine', 'upload', 'a'])"
    node -e "require('child_process').execSync('vercel --prod')"
    retry 3 fly deploy
    SKIP=ruff git commit -m x
    export SKIP=ruff; git commit -m x
    LEFTHOOK_EXCLUDE=lint git commit -m x
    LEFTHOOK=false git commit -m x
    HUSKY=0 hookctl push-watch
    git config core.hooksPath /dev/null
    git config set --local core.hookspath empty
    git config --unset core.hooksPath
    GIT_CONFIG_COUNT=1 GIT_CONFIG_KEY_0=core.hooksPath GIT_CONFIG_VALUE_0=x git commit -m x
    cargo yank --version 1.0.0
    rake release[origin]
    ./gradlew publish
    docker buildx build -o type=image,name=acme/app,push=true .
    docker buildx imagetools create -t acme/app:1 acme/app:2
    firebase hosting:clone shop:pr-1 shop:live
    gcloud run deploy --tag dev shop
    semantic-release -v version
    ghp-import -p site
    gh stack submit
    gt create --no-verify -am x
    rm .git/hooks/pre-commit
    chmod -x .git/hooks/*
    mv .git/hooks .git/hooks.off
    python -m pre_commit uninstall
    pre-commit uninstall`),
  deny: ['gh api -X PUT repos/a/b/contents/a.txt -f message=x'],
  pass: linesOf(`
    npm publish --dry-run
    npm publish --help
    npm help publish
    npm_config_dry_run=true npm publish
    npm publish --registry http://localhost:4873
    npm view publish
    npm pack
    npm run cut -- --dry-run
    cargo publish -n
    cargo release patch
    twine check dist/*
    docker push localhost:5000/app
    docker push example/image
    $DOCKER push localhost:5000/app
    docker build -t acme/app .
    docker compose up -d
    vercel
    vercel deploy
    vercel build --prod
    vercel pull --environment=production
    vercel ls --prod
    vercel promote status
    netlify deploy --alias pr-1
    wrangler dev
    wrangler deploy --dry-run
    wrangler deploy --env staging
    wrangler versions upload
    wrangler pages deploy dist --branch topic
    firebase hosting:channel:deploy pr-1
    fly deploy --build-only
    fly deploy -c fly.staging.toml
    fly status
    gcloud run deploy shop --no-traffic --tag pr-1
    gcloud run services list
    gh release list
    gh api repos/a/b/releases
    gh api repos/a/b/contents/a.txt
    release-it --release-version
    release-it --version
    semantic-release -d
    lerna version --no-push
    lerna changed
    git checkout gh-pages
    npm install -D gh-pages release-it
    mkdocs build
    nx release --dry-run
    gt sync
    gt submit --dry-run
    git town sync --no-push
    jj git fetch
    echo npm publish
    git commit -m "run npm publish"
    SKIP= git commit -m x
    SKIP=slow npm test
    LEFTHOOK=1 git commit -m x
    git config core.hooksPath
    git config --get core.hooksPath
    NPM_CONFIG_DRY_RUN=true npm publish
    ./gradlew publishToMavenLocal
    docker compose run app ./sync --push
    firebase hosting:clone shop:live shop:backup
    gcloud run deploy --source . shop-staging
    semantic-release version --print-tag
    chmod +x .git/hooks/pre-commit
    rm -f .git/hooks/*.sample .git/hooks/post-merge
    npm install`),
};

const FILES = {
  'package.json': {
    scripts: {
      release: 'changeset publish',
      cut: 'release-it',
      demo: 'fly deploy -a demo',
      prepare: 'git config core.hooksPath .githooks',
    },
  },
  'scripts/release.mjs': "import { execSync } from 'node:child_process';\nexecSync('npm publish');\n",
};

let repo;
beforeAll(async () => {
  repo = (await makeRepo(FILES).wire()).write({ '.git/hooks/pre-commit': '#!/bin/sh\n' });
});

test.each(rows(CASES))('$want: $command', async ({ want, command }) => {
  expect(await judge(repo, command)).toMatchObject({ decision: want });
});

test.each([
  ['$DOCKER push img', 'docker push'],
  ['"$TOOL" push app:1.2', 'docker push'],
  ['$GIT push origin', 'git push'],
])('%s is taken for %s', async (command, subject) => {
  expect((await judge(repo, command)).reason).toContain(`looks like \`${subject}\``);
});

test('as wired, the question says what is released and how it was reached', async () => {
  expect(await fire(repo, events.bash('pnpm run release'))).toMatchObject({
    decision: 'ask',
    reason: expect.stringMatching(/changeset publish.*package script release.*registry/),
  });
  expect((await fire(repo, events.before('mcp__github__push_files', { branch: 'main' }))).decision).toBe('deny');
});

test.each([
  ['mcp__github__create_or_update_file', {}, 'deny'],
  ['mcp__github__delete_file', { path: 'a' }, 'deny'],
  ['mcp__work__delete_file', { owner: 'a', repo: 'b' }, 'deny'],
  ['mcp__git__git_push', {}, 'deny'],
  ['mcp__gitlab__create_release', {}, 'ask'],
  ['mcp__git__push', {}, 'deny'],
  ['mcp__github__update_pull_request_branch', {}, 'deny'],
  ['mcp__ado__create_commit', { repositoryId: 'a', branchName: 'b' }, 'deny'],
  ['mcp__cloud-run__deploy_local_folder', {}, 'ask'],
  ['mcp__host__deploy_site', { target: 'production' }, 'ask'],
  ['mcp__host__deploy_site', { target: 'preview' }, 'pass'],
  ['mcp__git__git_push', { dryRun: true }, 'pass'],
  ['mcp__git__create_commit', { repo_path: '.', branch: 'main' }, 'pass'],
  ['mcp__adb__push_file', { local: 'a', remote: 'b' }, 'pass'],
  ['mcp__files__delete_file', { path: 'a' }, 'pass'],
  ['mcp__git__git_commit', {}, 'pass'],
  ['mcp__github__get_file_contents', {}, 'pass'],
  ['mcp__phone__push_notification', {}, 'pass'],
])('%s %j: %s', async (tool, input, want) => {
  expect((await judge(repo, events.before(tool, input))).decision).toBe(want);
});

describe('release.ask and release.allow', () => {
  let own;
  beforeAll(async () => {
    own = (await makeRepo(FILES).wire()).configure({
      push: { allowBranches: ['bot/*'] },
      release: {
        ask: ['terraform apply', './ship.sh live', 'mcp__host__deploy*'],
        allow: ['npm run demo', 'docker push acme/cache*', 'terraform apply -refresh-only', 'git push'],
      },
    });
  });

  test.each([
    ['terraform apply -auto-approve', 'ask'],
    ['bash ship.sh live', 'ask'],
    ['terraform plan', 'pass'],
    ['terraform apply -refresh-only', 'pass'],
    ['npm run demo', 'pass'],
    ['npm run demo && fly deploy', 'ask'],
    ['docker push acme/cache:1', 'pass'],
    ['docker push acme/app:1', 'ask'],
    ['git push', 'deny'],
    [events.before('mcp__host__deploy_site', {}), 'ask'],
    [events.before('mcp__github__push_files', { branch: 'bot/a' }), 'pass'],
  ])('%j: %s', async (call, want) => {
    expect((await judge(own, call)).decision).toBe(want);
  });
});
