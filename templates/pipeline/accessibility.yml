- name: Check accessibility
  env:
    %%env%%
    PUPPETEER_EXECUTABLE_PATH: /usr/bin/google-chrome
    PUPPETEER_SKIP_DOWNLOAD: 'true'
  run: |
    if %%hasScript%%; then
      %%runScript%%
      exit
    fi
    # With no a11y script, the home page is checked.
    %%serve%%
    if ! type=$(curl --silent --location --retry 60 --retry-delay 1 --retry-all-errors --output "$RUNNER_TEMP/home" --write-out '%{content_type}' "$SITE_URL"); then
      echo "::error::Nothing answered at $SITE_URL. Add an a11y script to package.json that starts the app and checks it."
      exit 1
    fi
    if [[ $type == text/html* ]]; then
      %%npx%% pa11y-ci@4 "$SITE_URL"
    else
      echo "::warning::The home page is not HTML, so accessibility was not checked. Add an a11y script to package.json."
    fi
