import type { Config } from '../../project/config/schema.ts';
import { matchesValue } from '../../agents/claude/simulator/matcher.ts';
import type { WiredHook } from '../../agents/claude/parse-hooks.ts';
import { readEffect, type Reading } from '../../agents/claude/simulator/read-effect.ts';
import { runHandler, withStage, type Stage } from '../../agents/claude/simulator/run-handler.ts';
import { samplePayload } from '../../agents/claude/simulator/sample-payload.ts';
import { lineOf, type SettingsFile } from '../../agents/claude/settings.ts';
import { RUNTIME_FOLDER } from '../../project/paths.ts';
import { isOwnHandler, ownWordsOf } from '../../agents/claude/wiring.ts';
import { oneLine } from '../../base/format.ts';
import { merged, type Examination } from './diagnosis.ts';

export const NOT_LIVE_FIX = `Check that Node 20 or later is installed. Restore ${RUNTIME_FOLDER}/ from git, or with \`hookctl init\`.`;
export const CRASHED = /its [\w-]+ (gate|nudge|unlock|reset) failed|hookctl could not run|hookctl cannot check calls/;

interface Probe {
  input: string;
  /** Completes "The gate …". */
  expectation: string;
  holds(reading: Reading): boolean;
}

function probeFor({ event, matcher, handler }: WiredHook, config: Config, { root, folder }: Stage): Probe {
  const payload = (given = {}): string => JSON.stringify(samplePayload(event, given, root, folder));
  // A real payload would set off the rule's program, which may be a formatter or a whole test suite.
  const runsProgram = config.rules.some((rule) => rule.run && rule.event.includes(event));
  const isBlocked = (reading: Reading): boolean => reading.decision === 'block';
  if (event !== 'PreToolUse') {
    if (!runsProgram) return { input: payload(), expectation: 'answers a sample payload', holds: () => true };
    return { input: '', expectation: 'reports an empty payload', holds: (reading) => Boolean(reading.message) };
  }
  const hasPushGate = matchesValue(matcher, 'Bash') && ownWordsOf(handler).includes('push');
  const deniesPush = hasPushGate && config.push.enabled && config.push.allowBranches.length === 0;
  if (!deniesPush || runsProgram) return { input: '', expectation: 'blocks an empty payload', holds: isBlocked };
  return { input: payload({ tool_input: { command: 'git push' } }), expectation: 'denies git push', holds: isBlocked };
}

async function prove(hook: WiredHook, file: SettingsFile, config: Config, stage: Stage): Promise<Partial<Examination>> {
  const { event, handler, path } = hook;
  const { input, expectation, holds } = probeFor(hook, config, stage);
  const result = await runHandler(event, handler, input, stage);
  const reading = readEffect(event, handler, result);
  const name = `${ownWordsOf(handler)[0]} on ${event}`;
  const said = [reading.error ? result.stderr : reading.reason, reading.message].filter(Boolean).join(' ');
  if (!reading.error && !CRASHED.test(said) && holds(reading)) return { passed: [`The ${name} ${expectation}.`] };
  const what = reading.error ?? `a working one ${expectation}`;
  const message = `hookctl's ${name} was run and does not work: ${what}. ${oneLine(said, 300)}`.trim();
  const place = { file: file.name, line: lineOf(file.text, [...path, 'command']) };
  return { findings: [{ severity: 'error', code: 'hook-not-live', ...place, message, fix: NOT_LIVE_FIX }] };
}

/** Runs hookctl's own hooks, and nobody else's, exactly as they are wired. */
export async function proveWiring(root: string, files: SettingsFile[], config: Config): Promise<Examination> {
  const file = files.find(({ scope }) => scope === 'project');
  if (!file) return merged([]);
  const own = file.hooks.filter((hook) => isOwnHandler(hook.handler));
  return withStage(root, files, async (stage) =>
    merged(await Promise.all(own.map((hook) => prove(hook, file, config, stage)))),
  );
}
