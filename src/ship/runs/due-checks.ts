import type { Workflow } from '../ci/ci.ts';
import { CHECK_NAME } from '../ci/job-role.ts';
import type { Forge } from '../forge/forge.ts';
import type { Watch } from '../watch.ts';
import { sureChecks } from './evidence.ts';
import type { Target } from './subject.ts';

/** A release workflow often runs the tests too, but is not the project's CI. */
const isThereToCheck = ({ delivers, name, path }: Workflow): boolean => !delivers || CHECK_NAME.test(`${name} ${path}`);

/** Where a project has several checks, one that passes must not stand in for another that is sure to be due. */
export async function awaitingDueChecks(watch: Watch, forge: Forge, target: Target): Promise<Target> {
  const { ci, mustPass, stage } = target;
  const { listActiveWorkflows } = forge;
  const checks = [...ci.workflows, ...ci.services].filter(({ role }) => role === 'check');
  if (!listActiveWorkflows || mustPass || stage === 'production' || checks.length < 2) return target;
  const due = sureChecks(target).filter(isThereToCheck);
  if (due.length === 0) return target;
  const active = await watch.briefly(listActiveWorkflows).catch(() => undefined);
  return { ...target, mustStart: due.filter(({ path }) => active?.includes(path) ?? true) };
}
