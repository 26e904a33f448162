# Every push to the trunk: gates, a test deploy, then the release PR and its preview.
name: Main pipeline

on:
  push:
    branches: [%%trunkFilter%%]
  workflow_dispatch:

concurrency:
  group: main-pipeline

%%settings%%

jobs:
  %%gates%%

  deploy-test:
    name: Deploy to test
    needs: [lint, test, audit, secrets, voice, accessibility]
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      %%hostPermissions%%
    environment:
      name: test
      url: ${{ steps.deploy.outputs.url }}
    env:
      BUILD_SHA: ${{ github.sha }}
    steps:
      %%checkout%%
      %%deploy%%
      %%smoke%%

  release-pr:
    name: Release PR
    needs: deploy-test
    if: %%onTrunk%%
    runs-on: ubuntu-latest
    timeout-minutes: 15
    permissions:
      actions: write # to dispatch the preview
      contents: write
      pull-requests: write
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
      - name: Check that the last release is in the trunk
        run: |
          if ! git rev-parse --quiet --verify "refs/remotes/origin/$RELEASE_BRANCH"; then
            echo "::error::The branch $RELEASE_BRANCH does not exist. Create it, then run this job again: git push origin $GITHUB_SHA:refs/heads/$RELEASE_BRANCH"
            exit 1
          fi
          # Otherwise the changesets of that release would be versioned a second time.
          if ! git merge-base --is-ancestor "refs/remotes/origin/$RELEASE_BRANCH" HEAD; then
            echo "::error::$RELEASE_BRANCH has commits that this one lacks. A release that is still running brings them by itself, or opens a pull request into $TRUNK: merge that with a merge commit. After one that failed, run this on $TRUNK and push: git pull --no-rebase origin $RELEASE_BRANCH"
            exit 1
          fi
      %%install%%
      - name: Switch off the git hooks that the install set
        run: git config core.hooksPath /dev/null
      %%changesets%%
      - name: Dispatch the preview
        # A PR that a workflow opens starts no workflow by itself.
        if: steps.changesets.outputs.%%prNumberOutput%% != ''
        env:
          GH_TOKEN: ${{ github.token }}
          PR_NUMBER: ${{ steps.changesets.outputs.%%prNumberOutput%% }}
        run: gh workflow run release-pr-preview.yml --repo "$GITHUB_REPOSITORY" --ref "changeset-release/$RELEASE_BRANCH" -f "pr=$PR_NUMBER"
      - name: Close a release PR that has nothing left to release
        # The action leaves it open, so a change that was reverted could still ship.
        if: steps.changesets.outputs.%%prNumberOutput%% == ''
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          open=$(gh pr list --repo "$GITHUB_REPOSITORY" --base "$RELEASE_BRANCH" --head "changeset-release/$RELEASE_BRANCH" --json number,isCrossRepository)
          for number in $(jq '.[] | select(.isCrossRepository | not) | .number' <<< "$open"); do
            gh pr close "$number" --repo "$GITHUB_REPOSITORY" --comment "$TRUNK has nothing left to release as of $GITHUB_SHA."
          done
