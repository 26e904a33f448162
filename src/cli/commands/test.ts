import { edgeCases, givenFields, type TestOptions } from '../../workbench/test/build-cases.ts';
import { printReport, type TestReport } from '../../workbench/test/print-report.ts';
import { identify, runCase } from '../../workbench/test/run-case.ts';
import { lintDisabling } from '../../workbench/doctor/lint-disabling.ts';
import { ExitCode } from '../../base/errors.ts';
import type { HookEvent } from '../../agents/claude/events.ts';
import { parseEvent } from '../../agents/claude/simulator/parse-event.ts';
import { withStage, type Stage } from '../../agents/claude/simulator/run-handler.ts';
import { samplePayload, type Payload } from '../../agents/claude/simulator/sample-payload.ts';
import { selectHooks, type SelectedHook } from '../../agents/claude/simulator/select-hooks.ts';
import { readAllSettings, settingsRoot, type SettingsFile } from '../../agents/claude/settings.ts';
import { findProject } from '../../project/root.ts';
import { printJson } from '../../base/terminal.ts';

function whyNotRun({ skipped, handler: { type } }: SelectedHook): string | undefined {
  if (skipped || type === 'command' || type === 'http') return skipped;
  return `it would fire, but only Claude Code can run a hook of type ${type}`;
}

async function buildReport(
  event: HookEvent,
  payload: Payload,
  files: SettingsFile[],
  stage: Stage,
  withEdges: boolean,
): Promise<TestReport> {
  const selected = selectHooks(files, event, payload, stage.root);
  const runnable = selected.filter((hook) => !whyNotRun(hook));
  const skipped = selected.flatMap((hook) => {
    const why = whyNotRun(hook);
    return why ? { ...identify(hook), why } : [];
  });
  const { hooks, result } = await runCase(event, runnable, { name: 'given', text: JSON.stringify(payload) }, stage);
  const edges = [];
  for (const edge of withEdges && runnable.length > 0 ? edgeCases(event, payload) : []) {
    edges.push(await runCase(event, runnable, edge, stage));
  }
  const findings = [...files.flatMap((file) => file.faults), ...lintDisabling(files)];
  const ok = findings.length === 0 && ![...hooks, ...edges.flatMap((edge) => edge.hooks)].some((run) => run.error);
  return { ok, event, payload, hooks, skipped, result, edges, findings };
}

export async function testHooks(eventName: string, options: TestOptions): Promise<ExitCode> {
  const event = parseEvent(eventName);
  const given = givenFields(event, options);
  const cwd = process.cwd();
  const root = settingsRoot(findProject(cwd), cwd);
  const files = readAllSettings(root);
  const report = await withStage(root, files, (stage) => {
    const payload = samplePayload(event, given, cwd, stage.folder);
    return buildReport(event, payload, files, { ...stage, cwd }, options.edge ?? false);
  });
  if (options.json) printJson(report);
  else printReport(report);
  return report.ok ? ExitCode.ok : ExitCode.failed;
}
