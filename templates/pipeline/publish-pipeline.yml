# A merged release PR: ships the build that was previewed. Nothing is built here.
name: Publish pipeline

on:
  push:
    branches: [%%releaseFilter%%]

concurrency:
  group: publish-pipeline

%%settings%%

jobs:
  previewed:
    name: Find the previewed build
    # Creating or deleting the branch is not a release.
    if: ${{ !github.event.created && !github.event.deleted }}
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: read
      statuses: read
    outputs:
      sha: ${{ steps.tree.outputs.sha }}
      artifact: ${{ steps.preview.outputs.artifact }}
      url: ${{ steps.preview.outputs.url }}
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 2
          persist-credentials: false
      - name: Check that the merged tree is the previewed one
        id: tree
        run: |
          next="Nothing was deployed. For a new release PR, run this on $TRUNK, add a changeset and push: git pull --no-rebase origin $RELEASE_BRANCH"
          if ! head=$(git rev-parse --quiet --verify HEAD^2); then
            echo "::error::This is not a merge commit. Merge the release PR without squashing or rebasing. $next"
            exit 1
          fi
          if ! git diff --stat --exit-code "$head" HEAD; then
            echo "::error::The merged tree is not the tree of $head, the head of the release PR. $next"
            exit 1
          fi
          echo "sha=$head" >> "$GITHUB_OUTPUT"
      - name: Read what its preview recorded
        id: preview
        env:
          GH_TOKEN: ${{ github.token }}
          BUILD_SHA: ${{ steps.tree.outputs.sha }}
        run: |
          # The list is newest first.
          status=$(gh api --paginate "repos/$GITHUB_REPOSITORY/commits/$BUILD_SHA/statuses" |
            jq -s 'add | map(select(.context == "hookctl/preview" and .creator.login == "github-actions[bot]")) | .[0]')
          record=$(jq -r 'select(.state == "success") | .description' <<< "$status")
          if ! [[ $record =~ ^Previewed\ (%%artifactPattern%%)$ ]]; then
            echo "::error::$BUILD_SHA has no preview that passed, so nothing was deployed. If one is still running, run this workflow again after it. Otherwise run this on $TRUNK, add a changeset and push: git pull --no-rebase origin $RELEASE_BRANCH"
            exit 1
          fi
          echo "artifact=${BASH_REMATCH[1]}" >> "$GITHUB_OUTPUT"
          jq -r '"url=" + .target_url' <<< "$status" >> "$GITHUB_OUTPUT"

  %%gates%%

  deploy-production:
    name: Deploy to production
    needs: [previewed, lint, test, audit, secrets, voice, accessibility]
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      %%hostPermissions%%
    environment:
      name: production
      url: ${{ steps.deploy.outputs.url }}
    env:
      # The build was made at the head of the release PR, not at the merge commit.
      BUILD_SHA: ${{ needs.previewed.outputs.sha }}
      ARTIFACT: ${{ needs.previewed.outputs.artifact }}
    steps:
      %%checkout%%
      %%deploy%%
      %%smoke%%

  merge-back:
    # By this name, release-watch knows that a failure here leaves the release live.
    name: Merge back into the trunk
    needs: deploy-production
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      actions: write # to dispatch the main pipeline
      contents: write
      pull-requests: write # for a trunk that refuses the push
    steps:
      - uses: actions/checkout@v6
        with:
          fetch-depth: 0
          # Optional: a deploy key that may bypass the trunk's rules, as the workflow's own token never can.
          ssh-key: ${{ secrets.MERGE_BACK_KEY }}
      - name: Merge and push, or open a pull request
        env:
          GH_TOKEN: ${{ github.token }}
          HAS_KEY: ${{ secrets.MERGE_BACK_KEY != '' }}
        run: |
          fail() {
            echo "::error::The release is live, but it could not be merged into $TRUNK. Run this there and push: git pull --no-rebase origin $RELEASE_BRANCH"
            exit 1
          }
          git config user.name 'github-actions[bot]'
          git config user.email '41898282+github-actions[bot]@users.noreply.github.com'
          title="Merge $RELEASE_BRANCH into $TRUNK"
          # Someone may push to the trunk in between.
          for _ in 1 2 3; do
            git fetch origin "refs/heads/$TRUNK"
            git checkout --quiet --detach FETCH_HEAD
            git merge -m "$title" "$GITHUB_SHA" || fail
            git push origin "HEAD:refs/heads/$TRUNK" || continue
            # The token's push starts no workflow, and work that landed during the release needs its release PR.
            if [ "$HAS_KEY" != true ] && [ "$(git rev-parse HEAD)" != "$GITHUB_SHA" ]; then
              gh workflow run main-pipeline.yml --repo "$GITHUB_REPOSITORY" --ref "$TRUNK"
            fi
            exit 0
          done
          # From a branch of its own, since GitHub may update or delete the head of a pull request.
          branch="merge-back/${GITHUB_SHA:0:12}"
          url=$(gh pr list --repo "$GITHUB_REPOSITORY" --base "$TRUNK" --head "$branch" --json url,isCrossRepository |
            jq -r 'map(select(.isCrossRepository | not)) | .[0].url // ""') || fail
          if [ -z "$url" ]; then
            git push origin "$GITHUB_SHA:refs/heads/$branch" || fail
            body="The release is live. Merge this with a merge commit, not a squash or a rebase: the next release waits for it. If its checks are held, approve them."
            url=$(gh pr create --repo "$GITHUB_REPOSITORY" --base "$TRUNK" --head "$branch" --title "$title" --body "$body") || fail
          fi
          echo "::warning::The release is live. $TRUNK refused the push, so merge this with a merge commit: $url"
