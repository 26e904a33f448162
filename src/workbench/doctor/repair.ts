import { chmodSync, statSync } from 'node:fs';
import { applyPlan } from '../../setup/apply-plan.ts';
import { Draft } from '../../setup/draft.ts';
import { planInit } from '../../setup/plan-init.ts';
import type { Diagnosis } from './diagnosis.ts';

/** Carries out the findings' repairs. */
export async function repair(root: string, findings: Diagnosis[]): Promise<void> {
  const draft = new Draft(root);
  for (const { file = '', repair: step } of findings) {
    if (step?.kind === 'set') draft.setJson(file, step.path, step.value);
    if (step?.kind !== 'run-bit') continue;
    const { mode } = statSync(step.path);
    chmodSync(step.path, mode | ((mode & 0o444) >> 2));
  }
  // These come first, since init may move the entries that they name.
  await applyPlan(draft.toPlan());

  if (!findings.some((finding) => finding.repair?.kind === 'init')) return;
  const plan = await planInit({ root }, {});
  // A guide or a package script that is gone was removed on purpose.
  const steps = plan.steps.filter(
    (step) => step.kind === 'file' && /^\.(claude|codex|gemini|opencode)\/|^\.gitignore$/.test(step.name),
  );
  await applyPlan({ ...plan, steps });
}
