/** Inputs and outputs as each action's action.yml names them. GitHub's parser checks neither. */
export const ACTION_NAMES = {
  'actions/checkout@v6': {
    inputs: ['repository', 'ref', 'token', 'persist-credentials', 'path', 'fetch-depth', 'lfs', 'ssh-key'],
  },
  'actions/setup-node@v6': { inputs: ['node-version', 'node-version-file', 'cache', 'package-manager-cache'] },
  'pnpm/action-setup@v5': { inputs: ['version', 'dest', 'run_install'] },
  'pnpm/action-setup@v6': { inputs: ['version', 'dest', 'run_install'] },
  'oven-sh/setup-bun@v2': { inputs: [] },
  'changesets/action@v1': {
    inputs: ['version', 'publish', 'commit', 'title', 'branch', 'createGithubReleases', 'commitMode'],
    outputs: ['pullRequestNumber', 'hasChangesets', 'publishedPackages'],
  },
  'changesets/action@v2': {
    inputs: ['version-script', 'publish-script', 'commit-message', 'pr-title', 'pr-base-branch', 'github-token'],
    outputs: ['pr-number', 'has-changesets', 'published-packages'],
  },
  'google-github-actions/auth@v3': { inputs: ['workload_identity_provider', 'service_account', 'audience'] },
  'google-github-actions/setup-gcloud@v3': { inputs: [] },
  'sigstore/cosign-installer@v4.1.2': { inputs: [] },
};
