import { join } from 'node:path';
import { codeOf, UserError } from '../../base/errors.ts';
import { disablingFiles, readAllSettings, settingsRoot, type SettingsFile } from '../../agents/claude/settings.ts';
import { checkPipeline, pipelineNotes } from '../../setup/pipeline/check-pipeline.ts';
import { ungatedNotes } from '../../policies/tdd/ungated.ts';
import type { Context } from '../../core/policy.ts';
import { checkRules } from './check-rules.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { findProject, realPath, type Project } from '../../project/root.ts';
import { runtimeStatus } from '../../project/runtime-status.ts';
import { findOwnHooks } from '../../agents/claude/wiring.ts';
import { shellQuote } from '../../base/format.ts';
import { checkGlobs, invalidConfig } from './check-config.ts';
import { checkAgents } from './check-agents.ts';
import { checkCoverage } from './check-coverage.ts';
import { checkGuides } from './check-guides.ts';
import { checkIgnored } from './check-ignored.ts';
import { checkReviewers } from './check-reviewers.ts';
import { checkRuntime } from './check-runtime.ts';
import { checkToken } from './check-token.ts';
import { checkWiring } from './check-wiring.ts';
import { merged, type Diagnosis, type Examination } from './diagnosis.ts';
import { lintDisabling } from './lint-disabling.ts';
import { lintHooks } from './lint-hooks.ts';
import { proveWiring } from './prove-wiring.ts';
import { openContext } from '../../agents/connect.ts';
import { loadAgents } from '../../agents/table.ts';
import { checkOwnSettings } from './check-own-settings.ts';
import { isHookctlOnPath } from '../../project/hookctl-on-path.ts';

export interface Report extends Required<Examination> {
  root: string;
  /** Without hookctl, only the settings are linted. */
  isSetUp: boolean;
}

/** The running build, since the project's own may be the thing that is broken. */
export function fixCommand(): string {
  if (isHookctlOnPath()) return 'hookctl doctor --fix';
  return `node ${shellQuote(join(__dirname, 'hookctl.cjs').replace(join(process.cwd(), '/'), ''))} doctor --fix`;
}

async function checkSetup(project: Project, files: SettingsFile[], cwd: string): Promise<Required<Examination>> {
  const fix = `Run: ${fixCommand()}`;
  const runtime = await checkRuntime(project, fix);
  let context: Context;
  try {
    context = await openContext({ project, cwd, isDryRun: true });
  } catch (error) {
    if (!(error instanceof UserError) && !codeOf(error)) throw error;
    return merged([{ findings: [invalidConfig(project, error)] }, runtime]);
  }
  const { config } = context;
  const shared = context.settings.shared ?? config;
  const settings = files.find(({ scope }) => scope === 'project');
  const hasRuntime = !runtime.findings?.some(isError);
  const usesSettings = (await loadAgents(config)).some(({ wiring }) => wiring === context.agent.wiring);
  const canRun = usesSettings && !settings?.isDropped && disablingFiles(files).length === 0 && hasRuntime;
  const lists = await Promise.all([
    checkGlobs(project, shared),
    checkRules(context),
    checkPipeline({ ...context, config: shared }),
  ]);
  return merged([
    { passed: [`${CONFIG_FILE} is valid.`] },
    await checkOwnSettings(context),
    runtime,
    { findings: !usesSettings || settings?.isDropped ? [] : checkWiring(settings, context, fix) },
    canRun ? await proveWiring(project.setupRoot, files, config) : {},
    await checkAgents(context, hasRuntime, fix),
    await checkGuides(context),
    usesSettings ? checkReviewers(project, config, fix) : {},
    { findings: await checkIgnored(project.setupRoot, fix) },
    { findings: lists.flat(), notes: pipelineNotes(shared) },
    await checkCoverage(project, config),
    { notes: await ungatedNotes(context) },
    await checkToken(context),
  ]);
}

export const isError = ({ severity }: Diagnosis): boolean => severity === 'error';

/** An older hookctl must not write its files over a newer one's. */
function withoutDowngrades(project: Project, findings: Diagnosis[]): Diagnosis[] {
  const status = runtimeStatus(project);
  if (status.kind !== 'current' || status.version === HOOKCTL_VERSION) return findings;
  const fix = `Run doctor --fix with hookctl ${status.version}, which this project uses.`;
  return findings.map((finding) =>
    finding.repair?.kind === 'init' ? { ...finding, fix, repair: undefined } : finding,
  );
}

/** A script that several hooks share is reported once. */
function distinct(findings: Diagnosis[]): Diagnosis[] {
  const keyOf = ({ code, file, line, message, repair }: Diagnosis): string =>
    JSON.stringify([code, file, line, message, repair]);
  return [...new Map(findings.map((finding) => [keyOf(finding), finding])).values()];
}

function startingPlaceNotes(root: string, cwd: string, files: SettingsFile[]): string[] {
  const hasHooks = files.some(({ scope, hooks }) => scope === 'project' && hooks.length > 0);
  if (!hasHooks || realPath(cwd) === root) return [];
  return [`Start Claude Code in ${root}: started in this folder, it does not load the hooks there.`];
}

export async function examine(cwd: string): Promise<Report> {
  const project = findProject(cwd);
  const root = settingsRoot(project, cwd);
  const files = readAllSettings(root);
  const isWired = files.some(({ scope, values }) => scope === 'project' && findOwnHooks(values).length > 0);
  const isSetUp = project.isSetUp || isWired;
  const setup = isSetUp ? await checkSetup({ ...project, setupRoot: root }, files, cwd) : merged([]);
  const lints = [...lintDisabling(files), ...files.flatMap((file) => lintHooks(file, root))];
  const findings = distinct([...withoutDowngrades(project, setup.findings), ...lints]);
  const read = files.map(({ name, hooks }) => `${name} (${hooks.length})`).join(', ');
  return {
    root,
    isSetUp,
    notes: [...startingPlaceNotes(root, cwd, files), ...setup.notes],
    findings: [...findings.filter(isError), ...findings.filter((finding) => !isError(finding))],
    passed: [...setup.passed, ...(files.length > 0 && lints.length === 0 ? [`No fault in the hooks of ${read}.`] : [])],
  };
}
