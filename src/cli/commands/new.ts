import { relative, sep } from 'node:path';
import { designHook, EXAMPLE_WORD, type HookDesign, type NewOptions } from '../../workbench/new/design-hook.ts';
import { planHook, type PlannedHook } from '../../workbench/new/plan-hook.ts';
import { ExitCode } from '../../base/errors.ts';
import { disablingFiles, readAllSettings, settingsRoot } from '../../agents/claude/settings.ts';
import { commandHint } from '../../project/command-hint.ts';
import { runGit } from '../../project/git.ts';
import { findProject, relativeTo, type Project } from '../../project/root.ts';
import { applyPlan } from '../../setup/apply-plan.ts';
import { printPlan, printPlanJson } from '../../setup/print-plan.ts';
import { LOCAL_SETTINGS_FILE } from '../../agents/claude/files.ts';

function firstSteps(
  { event, action, name }: HookDesign,
  { files }: PlannedHook,
  project: Project,
  cwd: string,
): string[] {
  const shown = (path: string): string =>
    (relativeTo(project.root, path) ? relative(cwd, path) : path).replaceAll(sep, '/');
  const example = action === 'block' ? `objects to the word ${EXAMPLE_WORD}` : 'says that it ran';
  return [
    files.script
      ? `Put your logic in the decide function of ${shown(files.script)}. Until then it only ${example}.`
      : `The prompt is under "statusMessage": "${name}" in ${shown(files.settings)}. Each run is a request to a model.`,
    `Try it:\n${commandHint(project, cwd, 'test', event, '--payload', shown(files.sample))}`,
  ];
}

export async function newHook(name: string, options: NewOptions): Promise<ExitCode> {
  const design = designHook(name, options);
  const cwd = process.cwd();
  const project = findProject(cwd);
  const root = settingsRoot(project, cwd);
  const planned = planHook(root, design, options);
  const { draft } = planned;

  draft.notes.push(...design.warnings);
  draft.nextSteps.push(...firstSteps(design, planned, project, cwd));
  for (const file of disablingFiles(readAllSettings(root))) {
    draft.nextSteps.push(`Remove disableAllHooks from ${file.name}: no hook runs now.`);
  }
  if (options.scope === 'local' && (await runGit(root, ['check-ignore', LOCAL_SETTINGS_FILE])).status === 1) {
    draft.nextSteps.push(`Add ${LOCAL_SETTINGS_FILE} to .gitignore, so that it stays yours.`);
  }
  const plan = draft.toPlan();
  if (!options.dryRun) await applyPlan(plan);
  (options.json ? printPlanJson : printPlan)(plan, { isDryRun: options.dryRun });
  return ExitCode.ok;
}
