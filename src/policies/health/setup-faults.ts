import { join } from 'node:path';
import { RUNTIME_FOLDER } from '../../project/paths.ts';
import { detectPackageManager, programRunner } from '../../project/package-json.ts';
import { runtimeStatus, type RuntimeStatus } from '../../project/runtime-status.ts';
import { readText } from '../../base/encoding.ts';
import type { Context } from '../../core/policy.ts';
import type { Fault } from './report-once.ts';
import { parseSettings, wiringGaps } from '../../core/wiring.ts';

function runtimeFault(status: RuntimeStatus, { project, hint }: Context): string | undefined {
  switch (status.kind) {
    case 'outdated':
      return `the hooks run hookctl ${status.version}, and ${status.available} is installed. Run \`${programRunner(project.setupRoot)} hookctl init\` to upgrade them.`;
    case 'not-installed':
      return `the hooks need the hookctl package, which is not installed. Run \`${detectPackageManager(project.setupRoot)} install\`.`;
    case 'missing':
      return `the hooks run from ${RUNTIME_FOLDER}/, which is missing or damaged. Run \`${hint('init')}\`.`;
    case 'current':
      return undefined;
  }
}

/** Faults in what `init` wrote. A project that calls hookctl from hooks of its own making has none. */
export function setupFaults(context: Context): Fault[] {
  const { project, hint } = context;
  const { wiring } = context.agent;
  const settings = wiring.plugin ? {} : parseSettings(wiring, readText(join(project.setupRoot, wiring.file)) ?? '');
  if (settings === undefined) {
    return [{ text: `${wiring.file} is not valid JSON, so its hooks are off. \`${hint('doctor')}\` names the line.` }];
  }
  const status = runtimeStatus(project);
  if (status.kind === 'missing' && wiring.findOwn(settings).length === 0) return [];
  const runtime = runtimeFault(status, context);
  const faults: Fault[] = runtime ? [{ text: runtime, identity: status.kind }] : [];
  const events = [...new Set(wiringGaps(wiring, settings, context.needs()).map(({ event }) => event))].join(', ');
  if (!events) return faults;
  const text = `the wiring in ${wiring.file} is missing or out of date for ${events}, so a gate or rule may not fire there. Run \`${hint('init')}\`.`;
  return [...faults, { text, identity: events }];
}
