# Builds the release candidate, once, and puts it where a person can click on it.
name: Release PR preview

on:
  workflow_dispatch:
    inputs:
      pr:
        description: The number of the release PR. Left empty, it is found from the branch.
        type: string
        required: false

concurrency:
  group: release-pr-preview

%%settings%%

jobs:
  start:
    name: Mark the preview as pending
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      statuses: write
    steps:
      - name: Set the commit status
        env:
          GH_TOKEN: ${{ github.token }}
        run: |
          if [ "$GITHUB_REF" != "refs/heads/changeset-release/$RELEASE_BRANCH" ]; then
            echo "::error::Only the release PR is previewed. Run: gh workflow run release-pr-preview.yml --ref changeset-release/$RELEASE_BRANCH"
            exit 1
          fi
          gh api --silent "repos/$GITHUB_REPOSITORY/statuses/$GITHUB_SHA" \
            -f context=hookctl/preview -f state=pending -f description="Building the release candidate"

  deploy-preview:
    name: Deploy the preview
    needs: start
    runs-on: ubuntu-latest
    timeout-minutes: 30
    permissions:
      contents: read
      %%hostPermissions%%
    environment:
      name: preview
      url: ${{ steps.deploy.outputs.url }}
    env:
      BUILD_SHA: ${{ github.sha }}
    outputs:
      url: ${{ steps.deploy.outputs.url }}
      artifact: ${{ steps.deploy.outputs.artifact }}
    steps:
      %%checkout%%
      %%deploy%%
      %%smoke%%
      %%sign%%

  report:
    name: Put the result on the PR
    needs: [start, deploy-preview]
    if: always() && needs.start.result == 'success'
    runs-on: ubuntu-latest
    timeout-minutes: 5
    permissions:
      contents: read # to find the PR by its branch
      pull-requests: write
      statuses: write
    env:
      GH_TOKEN: ${{ github.token }}
      RESULT: ${{ needs.deploy-preview.result }}
      PREVIEW_URL: ${{ needs.deploy-preview.outputs.url }}
      RUN_URL: ${{ github.server_url }}/${{ github.repository }}/actions/runs/${{ github.run_id }}
    steps:
      - name: Set the commit status
        # publish-pipeline.yml reads what to ship from the description.
        env:
          ARTIFACT: ${{ needs.deploy-preview.outputs.artifact }}
        run: |
          if [ "$RESULT" = success ]; then
            fields=(-f state=success -f "target_url=$PREVIEW_URL" -f "description=Previewed $ARTIFACT")
          else
            fields=(-f state=failure -f "target_url=$RUN_URL" -f "description=The preview did not pass")
          fi
          gh api --silent "repos/$GITHUB_REPOSITORY/statuses/$GITHUB_SHA" -f context=hookctl/preview "${fields[@]}"
      - name: Write or update the comment
        env:
          PR: ${{ inputs.pr || github.ref_name }}
          MARKER: <!-- hookctl/preview -->
        run: |
          if [ "$RESULT" = success ]; then
            text="Preview of $GITHUB_SHA: $PREVIEW_URL"$'\n\n'"It passed its smoke test. Merging this PR with a merge commit ships this same build."
          else
            text="The preview of $GITHUB_SHA did not pass, so it cannot be released: $RUN_URL"
          fi
          number=$(gh pr view --repo "$GITHUB_REPOSITORY" --json number -- "$PR" | jq -er .number)
          issues="repos/$GITHUB_REPOSITORY/issues"
          id=$(gh api --paginate "$issues/$number/comments" |
            jq -rs 'add | map(select(.user.login == "github-actions[bot]" and (.body | startswith(env.MARKER)))) | .[0].id // ""')
          if [ -n "$id" ]; then
            gh api --silent --method PATCH "$issues/comments/$id" -f "body=$MARKER"$'\n'"$text"
          else
            gh api --silent "$issues/$number/comments" -f "body=$MARKER"$'\n'"$text"
          fi
