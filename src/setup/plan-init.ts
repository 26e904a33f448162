import { existsSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import guideSkeleton from '../../templates/VOICE-AND-TONE.md?raw';
import { parseConfig } from '../project/config/parse-config.ts';
import type { Config } from '../project/config/schema.ts';
import { UserError } from '../base/errors.ts';
import { readSettingsFile } from '../agents/claude/settings.ts';
import { planGitHooks } from './git-hooks/plan-git-hooks.ts';
import { planPipeline } from './pipeline/plan-pipeline.ts';
import { detectRemote, detectTrunk } from '../project/branches.ts';
import { git } from '../project/git.ts';
import { dependsOn, detectPackageManager } from '../project/package-json.ts';
import { CONFIG_FILE, ENTRY_FILE } from '../project/paths.ts';
import type { Project } from '../project/root.ts';
import { detectCopyPaths } from './detect-copy-paths.ts';
import { Draft, type Plan } from './draft.ts';
import type { InitContext, InitOptions } from './init-context.ts';
import { planAgents } from './plan-agents.ts';
import { planRuntime } from './plan-runtime.ts';
import { planScripts, readManifest } from './plan-scripts.ts';
import { planWiring } from './plan-wiring.ts';
import { readSettings } from './settings.ts';
import { SETTINGS_FILE } from '../agents/claude/files.ts';
import { AGENTS } from '../agents/table.ts';
import { needsOf } from '../core/policy.ts';
import { POLICIES } from '../policies/table.ts';

const SCHEMA_PATHS = { bundled: './hookctl/schema.json', installed: '../node_modules/hookctl/dist/schema.json' };
const MAX_PLACES_SHOWN = 6;

const GUIDE_FOLDERS = ['', 'docs/', '.github/', '.claude/'];

/** A guide that the team already keeps elsewhere, or spells another way, which a skeleton would only shadow. */
function findOwnGuide(root: string): string | undefined {
  if (readdirSync(root).includes(parseConfig('').voice.guide)) return undefined;
  return GUIDE_FOLDERS.filter((folder) => statSync(join(root, folder || '.'), { throwIfNoEntry: false })?.isDirectory())
    .flatMap((folder) => readdirSync(join(root, folder)).map((name) => folder + name))
    .find((name) => /(?:^|\/)voice[-_ ](?:and[-_ ])?tone\.md$/i.test(name));
}

async function planFirstConfig(draft: Draft, schemaPath: string): Promise<void> {
  const [trunk, { globs, places }] = await Promise.all([detectTrunk(draft.root, {}), detectCopyPaths(draft.root)]);
  const guide = findOwnGuide(draft.root);
  draft.write(
    CONFIG_FILE,
    `${JSON.stringify({ $schema: schemaPath, trunk, voice: { guide, paths: globs } }, null, 2)}\n`,
  );
  const more = places.length > MAX_PLACES_SHOWN ? ` and ${places.length - MAX_PLACES_SHOWN} more` : '';
  const copy = places.length > 0 ? `copy in ${places.slice(0, MAX_PLACES_SHOWN).join(', ')}${more}` : 'no copy yet';
  const manager = readManifest(draft) ? `${detectPackageManager(draft.root)}, ` : '';
  draft.notes.push(`Found trunk ${trunk}, ${manager}and ${copy}.`);
  if (guide) draft.notes.push(`Took ${guide} as the voice guide.`);
}

/** The config is the user's: only a flag, or a schema that hookctl itself has moved, changes an existing one. */
async function planConfig(draft: Draft, options: InitOptions, usesLauncher: boolean): Promise<Config> {
  const schemaPath = usesLauncher ? SCHEMA_PATHS.installed : SCHEMA_PATHS.bundled;
  if (draft.read(CONFIG_FILE) === undefined) await planFirstConfig(draft, schemaPath);
  const read = (): Config => parseConfig(draft.read(CONFIG_FILE) ?? '');
  const { $schema = '', tdd, pipeline } = read();
  if (Object.values(SCHEMA_PATHS).includes($schema)) draft.setJson(CONFIG_FILE, ['$schema'], schemaPath);
  if (options.tdd && !tdd.enabled) draft.setJson(CONFIG_FILE, ['tdd', 'enabled'], true);
  if (options.pipeline && options.pipeline !== pipeline) draft.setJson(CONFIG_FILE, ['pipeline'], options.pipeline);
  return read();
}

function planGuide({ draft, config: { voice } }: InitContext): void {
  if (!voice.enabled || draft.read(voice.guide) !== undefined) return;
  draft.write(voice.guide, guideSkeleton);
  draft.nextSteps.push(`Make ${voice.guide} your own. It works as it stands.`);
}

async function adviseSharing(draft: Draft, settings: Record<string, unknown>): Promise<void> {
  if (settings.disableAllHooks) draft.nextSteps.push(`Remove disableAllHooks from ${SETTINGS_FILE}: no hook runs now.`);
  if (draft.toPlan().steps.length === 0) return;
  const ignored = await git(draft.root, 'check-ignore', SETTINGS_FILE, CONFIG_FILE, ENTRY_FILE);
  draft.nextSteps.push(
    ignored
      ? `git ignores ${ignored.replaceAll('\n', ', ')}. Unignore and commit them to cover teammates and worktrees.`
      : 'Commit these files, so that teammates, worktrees and CI are covered too.',
    'Start or restart Claude Code in this folder. Started in a subfolder, it does not load these hooks.',
    `Prove that the hooks are live: node ${ENTRY_FILE} doctor`,
  );
}

/** hookctl's own entries would be dead in a file that Claude Code drops for another entry's fault. */
function refuseIgnoredSettings(root: string): void {
  const { isDropped, faults = [] } = readSettingsFile(root, 'project') ?? {};
  const problems = faults.map(({ file, line, message, fix }) => `${file}, line ${line}: ${message} ${fix}`);
  if (isDropped) throw new UserError(problems.join('\n'));
}

/** Works out all that `init` will do, and changes nothing. Throws a `UserError` for a file that it cannot read. */
export async function planInit({ root }: Pick<Project, 'root'>, options: InitOptions): Promise<Plan> {
  const draft = new Draft(root);
  const settings = readSettings(draft, SETTINGS_FILE);
  refuseIgnoredSettings(root);
  // Plain `node` cannot find a package under Yarn's Plug'n'Play.
  const usesLauncher = dependsOn(readManifest(draft), 'hookctl') && !existsSync(join(root, '.pnp.cjs'));
  const config = await planConfig(draft, options, usesLauncher);
  const [trunk, remote] = await Promise.all([detectTrunk(root, config), detectRemote(root, config)]);
  const context = { draft, options, config, trunk, remote, usesLauncher, packageManager: detectPackageManager(root) };

  planRuntime(context);
  for (const { wiring } of AGENTS) planWiring(draft, wiring, needsOf(POLICIES, config));
  planAgents(draft, config);
  planGuide(context);
  planScripts(draft);
  if (options.pipeline) await planPipeline(context);
  if (options.pipeline || options.gitHooks) await planGitHooks(context);
  await adviseSharing(draft, settings);
  return draft.toPlan();
}
