import accessibilityTemplate from '../../../templates/pipeline/accessibility.yml?raw';
import gateTemplate from '../../../templates/pipeline/gate.yml?raw';
import { fill, NPX, runStep } from './fill.ts';
import type { Site } from './host.ts';
import { CHECKOUT } from './set-up-steps.ts';
import {
  ACCESSIBILITY_SCRIPTS,
  findScript,
  HOOKCTL,
  LINT_SCRIPTS,
  NO_TESTS,
  TEST_SCRIPTS,
  type Toolchain,
} from './toolchain.ts';

/** Where the accessibility gate finds a page when the project has no script for it. */
export interface HomePage {
  env: string[];
  serve: string[];
}

const hasScript = (name: string): string =>
  `jq -e '.scripts.${name} // empty | contains("${NO_TESTS}") | not' package.json > /dev/null`;

/** A script that is missing today is looked for on each run, so adding it needs no change to the workflows. */
function scriptStep(toolchain: Toolchain, title: string, usualName: string, names: string[]): string {
  const script = findScript(toolchain, ...names);
  if (script) return runStep(title, `${toolchain.manager} run ${script}`);
  return runStep(
    title,
    `if ${hasScript(usualName)}; then`,
    `  ${toolchain.manager} run ${usualName}`,
    'else',
    `  echo "::warning::package.json has no ${usualName} script, so this gate checked nothing."`,
    'fi',
  );
}

function accessibilityStep(toolchain: Toolchain, page: HomePage | undefined): string {
  if (!page || findScript(toolchain, ...ACCESSIBILITY_SCRIPTS)) {
    return scriptStep(toolchain, 'Check accessibility', 'a11y', ACCESSIBILITY_SCRIPTS);
  }
  const runScript = `${toolchain.manager} run a11y`;
  return fill(accessibilityTemplate, { ...page, hasScript: hasScript('a11y'), runScript, npx: NPX });
}

/** The jobs that run side by side before a deploy. `needs` is a line that each of them gets. */
export function gateJobs({ toolchain, install, setUpHookctl }: Site, page: HomePage | undefined, needs = ''): string {
  const gates: [id: string, title: string, steps: string[]][] = [
    ['lint', 'Lint', [...install, scriptStep(toolchain, 'Lint', 'lint', LINT_SCRIPTS)]],
    ['test', 'Tests', [...install, scriptStep(toolchain, 'Test', 'test', TEST_SCRIPTS)]],
    ['audit', 'Dependency audit', [...install, runStep('Audit', toolchain.audit)]],
    ['secrets', 'Secrets', [...setUpHookctl, runStep('Check for secrets', `${HOOKCTL} check secrets`)]],
    ['voice', 'Voice', [...setUpHookctl, runStep('Check the copy', `${HOOKCTL} check voice`)]],
    ['accessibility', 'Accessibility', [...install, accessibilityStep(toolchain, page)]],
  ];
  return gates
    .map(([id, title, steps]) => fill(gateTemplate, { id, title, needs, checkout: CHECKOUT, steps }))
    .join('\n');
}
