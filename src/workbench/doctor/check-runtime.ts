import { detectPackageManager } from '../../project/package-json.ts';
import { DOOR_TABLE_FILE, ENTRY_FILE, RUNTIME_FOLDER } from '../../project/paths.ts';
import type { Project } from '../../project/root.ts';
import { planInit } from '../../setup/plan-init.ts';
import { runtimeStatus } from '../../project/runtime-status.ts';
import type { Diagnosis, Examination } from './diagnosis.ts';

async function differingFile({ setupRoot }: Project): Promise<string | undefined> {
  // Whatever keeps init from planning has a finding of its own.
  const plan = await planInit({ root: setupRoot }, {}).catch(() => undefined);
  const files = plan?.steps.filter((step) => step.kind === 'file') ?? [];
  // The table follows the config, and the door does without it when that has changed.
  return files.find(({ name }) => name.startsWith(`${RUNTIME_FOLDER}/`) && name !== DOOR_TABLE_FILE)?.name;
}

/** `fix` is the command that repairs it. */
export async function checkRuntime(project: Project, fix: string): Promise<Partial<Examination>> {
  const status = runtimeStatus(project);
  const found = (severity: Diagnosis['severity'], code: string, message: string, more = {}): Partial<Examination> => ({
    findings: [{ severity, code, file: ENTRY_FILE, line: 1, message, fix, repair: { kind: 'init' }, ...more }],
  });
  switch (status.kind) {
    case 'missing':
      return found('error', 'runtime-missing', "The file that hookctl's hooks run is missing, or is not hookctl's.");
    case 'not-installed': {
      const install = { fix: `Run: ${detectPackageManager(project.setupRoot)} install`, repair: undefined };
      return found(
        'error',
        'runtime-not-installed',
        'The hooks need the hookctl package, which is not installed.',
        install,
      );
    }
    case 'outdated': {
      const message = `The hooks run hookctl ${status.version}, and ${status.available} is at hand.`;
      const upgrade = { fix: 'Run: node node_modules/hookctl/bin/hookctl.js init', repair: undefined };
      return found('warning', 'runtime-outdated', message, status.available === HOOKCTL_VERSION ? {} : upgrade);
    }
    case 'current': {
      const file = status.version === HOOKCTL_VERSION ? await differingFile(project) : undefined;
      if (!file) return { passed: [`The hooks run hookctl ${status.version}.`] };
      return found('warning', 'runtime-modified', `This is not the file that hookctl ${status.version} writes.`, {
        file,
      });
    }
  }
}
