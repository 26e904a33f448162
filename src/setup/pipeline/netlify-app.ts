import { existsSync } from 'node:fs';
import { join, posix } from 'node:path';
import { asString } from '../../base/records.ts';
import { dependsOn, scriptOf } from '../../project/package-json.ts';
import { shellWord } from './fill.ts';
import type { Sources } from './host.ts';
import { readBuildSettings } from './netlify-toml.ts';
import type { Member } from './workspace.ts';

/** What Netlify's CLI builds and deploys. Paths are from the root. */
export interface NetlifyApp {
  /** For `--filter`, without which the CLI stops in a workspace. */
  filter: string | undefined;
  configFile: string;
  /** The command that runs its build script, if it has one. */
  build: string | undefined;
  publish: string;
  /** The folder that the root package alone suggests. */
  rootFolder: string;
  needsServer: boolean;
  /** Whether the config says how to build. */
  hasOwnBuild: boolean;
  /** The keys of `[build]` that the CLI needs and the config lacks. */
  missingSettings: Record<string, string>;
}

const CONFIG = 'netlify.toml';
const SERVER_FRAMEWORKS = [
  'next',
  'nuxt',
  '@sveltejs/kit',
  '@astrojs/netlify',
  '@react-router/dev',
  '@remix-run/dev',
  '@angular/core',
];
const FOLDER_BY_DEPENDENCY = {
  gatsby: 'public',
  '@11ty/eleventy': '_site',
  '@docusaurus/core': 'build',
  'react-scripts': 'build',
  vite: 'dist',
  astro: 'dist',
};
const FRAMEWORKS = [...SERVER_FRAMEWORKS, ...Object.keys(FOLDER_BY_DEPENDENCY)];

const usesAny = ({ manifest }: Member, names: string[]): boolean => names.some((name) => dependsOn(manifest, name));

/** The package that holds the site. Each sign narrows the choice, unless no package shows it. */
function findSitePackage({ draft, members }: Sources, root: Member): Member {
  const { base, publish } = readBuildSettings(draft, CONFIG);
  const declared = posix.join('/', asString(base) ?? '', asString(publish) ?? '', '/');
  const has = ({ folder }: Member, file: string): boolean => existsSync(join(draft.root, folder, file));
  const signs: ((each: Member) => boolean)[] = [
    (each) => each !== root && has(each, CONFIG),
    ({ folder }) => declared.startsWith(`/${folder}/`),
    (each) =>
      has(each, 'index.html') ||
      usesAny(
        each,
        FRAMEWORKS.filter((name) => name !== 'vite'),
      ),
    (each) => each !== root && scriptOf(each.manifest, 'build') !== undefined,
    ({ folder }) => /(?:^|\/)(?:web|www|site|website|app|frontend|client)$/.test(folder),
    ({ folder }) => folder.startsWith('apps/'),
  ];
  const narrow = (left: Member[], sign: (each: Member) => boolean): Member[] =>
    left.some(sign) ? left.filter(sign) : left;
  return signs.reduce(narrow, [root, ...members])[0] ?? root;
}

/** A workspace's own build script comes first, since it also builds what the site depends on. */
function buildCommand({ toolchain: { manager, manifest } }: Sources, site: Member): string | undefined {
  if (scriptOf(manifest, 'build')) return `${manager} run build`;
  return scriptOf(site.manifest, 'build') ? `(cd ${shellWord(site.folder)} && ${manager} run build)` : undefined;
}

function guessPublishFolder(root: string, site: Member, isBuilt: boolean): string {
  const usual = Object.entries(FOLDER_BY_DEPENDENCY).find(([name]) => dependsOn(site.manifest, name))?.[1];
  const candidates = isBuilt ? ['dist', 'build', 'out', '_site'] : ['public', 'site', 'dist', '.'];
  const found = candidates.find((folder) => existsSync(join(root, site.folder, folder, 'index.html')));
  return posix.join(site.folder, usual ?? found ?? (isBuilt ? 'dist' : 'public'));
}

export function findNetlifyApp(sources: Sources): NetlifyApp {
  const { draft, toolchain, members } = sources;
  const root = { folder: '.', manifest: toolchain.manifest };
  const site = findSitePackage(sources, root);
  const ownConfig = posix.join(site.folder, CONFIG);
  const configFile = draft.read(ownConfig) === undefined ? CONFIG : ownConfig;
  const declared = readBuildSettings(draft, configFile);
  const build = buildCommand(sources, site);
  const guessed = guessPublishFolder(draft.root, site, build !== undefined);
  const needsServer = usesAny(site, SERVER_FRAMEWORKS);
  const hasOwnBuild = 'base' in declared || 'command' in declared;
  // For a server framework, the CLI works out the command and the adapter's folder by itself.
  const wanted =
    needsServer || hasOwnBuild ? [] : Object.entries({ ...(build && { command: build }), publish: guessed });
  return {
    filter: (members.includes(site) ? site : members[0])?.folder,
    configFile,
    build,
    publish: posix.join('.', asString(declared.base) ?? '', asString(declared.publish) ?? guessed),
    rootFolder:
      asString(declared.publish) ?? guessPublishFolder(draft.root, root, Boolean(scriptOf(root.manifest, 'build'))),
    needsServer,
    hasOwnBuild,
    missingSettings: Object.fromEntries(wanted.filter(([key]) => !(key in declared))),
  };
}
