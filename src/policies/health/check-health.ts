import type { Decision } from '../../core/decision.ts';
import { areGitHooksMissing, GIT_HOOKS_FOLDER } from '../../project/git-hooks-state.ts';
import { findCheckout } from '../../project/root.ts';
import type { Context } from '../../core/policy.ts';
import { hasCi, staleDependencies, unfinishedOperation } from './project-faults.ts';
import { reportOnce, type Fault } from './report-once.ts';
import { setupFaults } from './setup-faults.ts';
import { unwiredRules } from '../rules/unwired-rules.ts';

const NO_CI: Fault = {
  text: 'this repository has no CI workflow, so nothing checks a push. Add one, such as .github/workflows/ci.yml.',
  isAdvice: true,
};

const NO_GIT_HOOKS: Fault = {
  text: `the git hooks in ${GIT_HOOKS_FOLDER}/ are not installed in this clone. Run \`git config core.hooksPath ${GIT_HOOKS_FOLDER}\`.`,
};

export async function checkHealth(context: Context): Promise<Decision[]> {
  const { project, state } = context;
  const checkout = findCheckout(project.root);
  const faults = [
    ...setupFaults(context),
    ...unwiredRules(context).map(({ problem }) => ({ text: `${problem} \`${context.hint('doctor')}\` has the cure.` })),
    checkout && unfinishedOperation(checkout),
    staleDependencies(project.root),
    checkout && !hasCi(checkout) ? NO_CI : undefined,
    (await areGitHooksMissing(project)) ? NO_GIT_HOOKS : undefined,
  ];
  return reportOnce(
    faults.filter((fault) => fault !== undefined),
    state,
  );
}
