/** One way to release. Lists are separated by spaces. */
export interface Release {
  /** The program and its subcommands. `a|b` is either, and `*` is any word. */
  command: string;
  does: 'publish' | 'deploy' | 'release' | 'push';
  /** It releases only with one of these options. */
  only?: string;
  /** It releases nothing with one of these, or with `--dry-run` or `--help`. `a+b` needs both. */
  unless?: string;
  /** It ignores `--dry-run`. */
  hasNoDryRun?: boolean;
  /** Further subcommands that release nothing. */
  except?: string;
  /** Other options that take a value, where that could be mistaken for a subcommand. */
  values?: string;
  /** The options that name a registry, which may be on this machine. `operand` is the last operand. */
  registry?: string;
  /** The options that name where it deploys, which may be a preview. `operand` is the first operand. */
  stage?: string;
  /** It releases only if its last operand ends in this. */
  target?: string;
  /** The option that names a branch. Only the trunk is production, and the default is the current branch. */
  branch?: string;
}

const NPM = {
  does: 'publish',
  registry: '--registry',
  values: '--prefix -C --dir --cwd --filter -F --workspace --tag --access --otp --loglevel --userconfig',
} as const;
const IMAGE = { does: 'publish', values: '--context -c --config -H --host -l -f --file -p --platform' } as const;
const VERCEL = { does: 'deploy', values: '-t --token -S --scope --cwd -A -Q -e --env -b -m --meta --target' } as const;
const WRANGLER = { does: 'deploy', stage: '-e --env --name', values: '-c --config --cwd' } as const;
const FLY = { does: 'deploy', stage: '-a --app -c --config', values: '-t --access-token' } as const;
const GCLOUD = {
  does: 'deploy',
  stage: 'operand --project',
  values: '--region --account --configuration --image --source --tag --service-account --platform --revision-suffix',
} as const;
const FORGE = { does: 'release', values: '-R --repo' } as const;

const RELEASES: Release[] = [
  { ...NPM, command: 'npm publish|pub|unpublish|deprecate', values: `${NPM.values} -w` },
  { ...NPM, command: 'pnpm|bun publish' },
  { ...NPM, command: 'pnpm recursive publish' },
  { ...NPM, command: 'yarn publish', hasNoDryRun: true },
  { ...NPM, command: 'yarn workspace * publish', hasNoDryRun: true },
  { ...NPM, command: 'npm|pnpm dist-tag add' },
  { command: 'changeset publish', does: 'publish' },
  { command: 'jsr|deno|vsce|ovsx publish', does: 'publish' },
  { command: 'cargo publish', does: 'publish', unless: '-n', registry: '--index', values: '-C -Z --config --color' },
  { command: 'cargo workspaces|ws publish', does: 'publish' },
  { command: 'cargo|gem yank', does: 'publish' },
  { command: 'twine upload', does: 'publish', registry: '--repository-url' },
  {
    command: 'uv|poetry|hatch|flit|pdm|rye|maturin publish',
    does: 'publish',
    registry: '--publish-url',
    values: '-C --directory --project',
  },
  { command: 'oras push', does: 'publish' },
  { command: 'gem push', does: 'publish', registry: '--host' },
  { command: 'rake release|release[origin]', does: 'publish', unless: '-n -T -D' },
  { command: 'dotnet nuget push', does: 'publish', registry: '-s --source' },
  { command: 'dart|flutter pub publish', does: 'publish', unless: '-n' },
  { command: 'mix hex.publish', does: 'publish' },
  { command: 'pod trunk push', does: 'publish' },
  { command: 'mvn|mvnw deploy', does: 'publish' },
  { command: 'mvn|mvnw clean deploy', does: 'publish' },
  { command: 'gradle|gradlew publish', does: 'publish', unless: '-m' },
  { command: 'helm|crane push', does: 'publish', registry: 'operand' },
  { ...IMAGE, command: 'docker|podman|buildah|nerdctl|docker-compose push', registry: 'operand' },
  { ...IMAGE, command: 'docker|podman|nerdctl image|manifest|compose push', registry: 'operand' },
  {
    ...IMAGE,
    command: 'docker build|buildx|compose',
    only: '--push --output=type=registry -o=type=registry --output=push=true -o=push=true',
    except: 'run exec',
    registry: '-t --tag',
  },
  { ...IMAGE, command: 'docker buildx imagetools create', registry: '-t --tag' },

  {
    ...VERCEL,
    command: 'vercel|vc',
    only: '--prod --production --target=production',
    except: 'build pull dev env ls list logs inspect link help curl',
  },
  { ...VERCEL, command: 'vercel|vc promote|rollback', except: 'status' },
  {
    command: 'netlify|ntl|netlify-cli deploy',
    does: 'deploy',
    only: '--prod -p --prod-if-unlocked --prodIfUnlocked --trigger',
  },
  { ...WRANGLER, command: 'wrangler deploy|publish|rollback' },
  { ...WRANGLER, command: 'opennextjs-cloudflare deploy' },
  { ...WRANGLER, command: 'wrangler versions deploy' },
  { ...WRANGLER, command: 'wrangler pages deploy|publish', branch: '--branch' },
  { command: 'firebase|firebase-tools deploy', does: 'deploy', stage: '-P --project', values: '-c --config --token' },
  { command: 'firebase|firebase-tools hosting:clone', does: 'deploy', target: ':live' },
  { ...FLY, command: 'fly|flyctl deploy', unless: '--build-only' },
  { ...FLY, command: 'fly|flyctl launch', unless: '--build-only --no-deploy' },
  { ...GCLOUD, command: 'gcloud run|app|functions deploy', unless: '--no-traffic --no-promote' },
  { ...GCLOUD, command: 'gcloud run jobs deploy' },
  { ...GCLOUD, command: 'gcloud builds submit', does: 'publish', only: '-t --tag' },
  { ...GCLOUD, command: 'gcloud run services replace|update-traffic' },

  { ...FORGE, command: 'gh|glab|hub release create|new' },
  { ...FORGE, command: 'gh release edit', only: '--draft=false' },
  {
    command: 'release-it',
    does: 'release',
    unless:
      '-d -v --release-version --changelog --no-git+--no-npm --no-git.push+--no-npm --no-git.push+--no-npm.publish',
  },
  {
    command: 'semantic-release version|publish',
    does: 'release',
    unless: '--noop --no-push --print --print-tag --print-last-released --print-last-released-tag',
    values: '-c --config',
  },
  // The rest is the tool of that name for Node, whose -v prints its version.
  {
    command: 'semantic-release|multi-semantic-release',
    does: 'release',
    unless: '-d -v',
    except: 'version publish changelog generate-config',
    values: '-c --config',
  },
  { command: 'release-plz release|release-pr', does: 'release' },
  { command: 'auto shipit', does: 'release', unless: '-d' },
  { command: 'np', does: 'release', unless: '--preview' },
  {
    command: 'goreleaser',
    does: 'release',
    unless: '--snapshot --skip=publish --skip-publish -v',
    except: 'build check init healthcheck completion jsonschema help',
  },
  { command: 'cargo release|smart-release', does: 'release', only: '-x -e --execute' },
  {
    command: 'nx release',
    does: 'release',
    unless: '-d --dryRun --skip-publish',
    except: 'version changelog plan plan:check',
    registry: '--registry',
  },
  { ...NPM, command: 'lerna publish' },

  { command: 'lerna version', does: 'push', unless: '--no-push --no-git-tag-version' },
  { command: 'changelogen', does: 'push', only: '--push --publish' },
  { command: 'bumpp', does: 'push', unless: '--no-push -v' },
  { command: 'gh-pages', does: 'push', unless: '-n --no-push -V' },
  { command: 'mkdocs gh-deploy', does: 'push' },
  { command: 'mike deploy', does: 'push', only: '-p --push' },
  { command: 'ghp-import', does: 'push', only: '-p --push' },
  { command: 'angular-cli-ghpages|ngh', does: 'push' },
  { command: 'docusaurus deploy', does: 'push' },
  { command: 'ng deploy', does: 'deploy' },
  { command: 'gt|graphite|graphite-cli submit|s|ss|bs|merge', does: 'push', values: '--cwd' },
  { command: 'gt|graphite|graphite-cli stack|branch|upstack|downstack submit', does: 'push', values: '--cwd' },
  { command: 'gh stack submit|push|sync|merge', does: 'push' },
  { command: 'git-town sync|ship|propose', does: 'push', unless: '--no-push' },
  { command: 'sl|sapling push|land', does: 'push', values: '-R --repository --cwd --config' },
  { command: 'sl|sapling pr submit|s', does: 'push', values: '-R --repository --cwd --config' },
  { command: 'sl|sapling ghstack', does: 'push', except: 'checkout unlink action' },
  {
    command: 'jj git push',
    does: 'push',
    values: '-R --repository --config --config-file --config-toml --color --at-op',
  },
];

/** The programs of the table, with their rows. */
export const RELEASES_BY_PROGRAM = new Map<string, Release[]>();
for (const release of RELEASES) {
  for (const program of release.command.replace(/ .*/, '').split('|'))
    RELEASES_BY_PROGRAM.set(program, [...(RELEASES_BY_PROGRAM.get(program) ?? []), release]);
}
