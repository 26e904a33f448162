- name: Build and deploy
  # Only a build that the CLI runs gets the site's variables, and netlify.toml's settings for the context.
  id: deploy
  env:
    NETLIFY_AUTH_TOKEN: ${{ secrets.NETLIFY_AUTH_TOKEN }}
  run: |
    : "${NETLIFY_AUTH_TOKEN:?Set this secret in the repository}" "${NETLIFY_SITE_ID:?Set this variable in the repository}"
    netlify env:list %%scope%% --scope builds --json |
      jq -r 'to_entries[] | select(.value | tostring | startswith("****")) | "::warning::\(.key) is marked secret in Netlify, so the build gets only asterisks. Unmark it if the build reads it."' ||
      echo "::warning::The site's variables could not be checked for masked secrets."
    deploy=$(netlify deploy %%scope%% --verbose --alias %%alias%% --message "%%title%%-$BUILD_SHA" --json)
    url=$(jq -er .deploy_url <<< "$deploy")
    id=$(jq -er .deploy_id <<< "$deploy")
    printf 'url=%s\nartifact=%s\n' "$url" "$id" >> "$GITHUB_OUTPUT"
