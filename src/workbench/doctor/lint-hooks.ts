import { checkMatcher } from '../../agents/claude/simulator/check-matcher.ts';
import { EVENT_FACTS, HOOK_EVENTS, isHookEvent } from '../../agents/claude/events.ts';
import { misspellingOf } from '../../agents/claude/simulator/misspelling.ts';
import type { WiredHook } from '../../agents/claude/parse-hooks.ts';
import { isToolEvent } from '../../agents/claude/simulator/sample-payload.ts';
import { lineOf, type SettingsFile } from '../../agents/claude/settings.ts';
import { isOwnHandler } from '../../agents/claude/wiring.ts';
import type { JSONPath } from '../../base/edit-json.ts';
import { asRecord } from '../../base/records.ts';
import type { Diagnosis } from './diagnosis.ts';
import { lintCommand } from './lint-command.ts';
import { runsInBackground } from '../../agents/claude/simulator/read-effect.ts';

type Located = [path: JSONPath, finding: Diagnosis];

function lintEventName(name: string): Located {
  const meant = misspellingOf(name, HOOK_EVENTS);
  const mayBeNewer = !meant && /^[A-Z][A-Za-z]+$/.test(name);
  const finding: Diagnosis = mayBeNewer
    ? {
        severity: 'warning',
        code: 'newer-event',
        message: `hookctl knows no event "${name}". It may be newer than hookctl.`,
        fix: 'Check that /hooks in Claude Code lists it.',
      }
    : {
        severity: 'error',
        code: 'unknown-event',
        message: `There is no event "${name}", so its hooks never run.`,
        fix: meant ? `Write "${meant}".` : 'Use an event that /hooks in Claude Code lists, such as PreToolUse.',
      };
  return [['hooks', name], finding];
}

function lintMatcher({ event, matcher, path }: WiredHook): Located[] {
  const place = [...path.slice(0, 3), 'matcher'];
  return checkMatcher(event, matcher).map(({ corrected, ...problem }) => [
    place,
    { ...problem, repair: corrected ? { kind: 'set', path: place, value: corrected } : undefined },
  ]);
}

/** 1800 and 3600 are likely to be seconds; 5000 is not. */
const isInMilliseconds = (timeout: number): boolean => timeout >= 1000 && (timeout % 500 === 0 || timeout > 7200);

function lintHandler({ event, handler, path }: WiredHook): Located[] {
  const found: Located[] = [];
  const add = (key: string, severity: Diagnosis['severity'], code: string, message: string, fix: string): unknown =>
    found.push([[...path, key], { severity, code, message, fix }]);
  const { type, timeout = 0 } = handler;
  if (isInMilliseconds(timeout)) {
    const harm = runsInBackground(handler) ? 'run' : 'hold the agent';
    const message = `"timeout" is in seconds, so ${timeout} lets a stuck hook ${harm} for ${Math.round(timeout / 60)} minutes.`;
    add('timeout', 'warning', 'timeout-in-milliseconds', message, `Write ${timeout / 1000}.`);
  }
  if (handler.if && !isToolEvent(event)) {
    const message = `"if" filters tool calls, so on ${event} this hook never runs.`;
    add('if', 'error', 'if-never-holds', message, 'Remove "if".');
  }
  if ((type === 'prompt' || type === 'agent') && !EVENT_FACTS[event].takesPrompt) {
    add('type', 'error', 'type-not-supported', `A hook of type ${type} does nothing on ${event}.`, 'Use a command.');
  }
  return found;
}

/** Lints the hooks of one settings file, whoever wrote them. Nothing is run. */
export function lintHooks(file: SettingsFile, root: string): Diagnosis[] {
  const { name, text, values, hooks, scope } = file;
  // A key that holds text is somebody's comment.
  const strangers = Object.entries(asRecord(values.hooks)).filter(
    ([key, value]) => !isHookEvent(key) && typeof value === 'object',
  );
  const inCommand = (hook: WiredHook): Located[] =>
    hook.handler.type === 'command' && !(scope === 'project' && isOwnHandler(hook.handler))
      ? lintCommand(hook, root, file).map((finding) => [[...hook.path, 'command'], finding])
      : [];
  const located = [
    ...strangers.map(([key]) => lintEventName(key)),
    ...hooks.flatMap((hook) => [...lintMatcher(hook), ...lintHandler(hook), ...inCommand(hook)]),
  ];
  const findings = located.map(([path, finding]): Diagnosis => {
    // The user's settings serve other projects too, so --fix leaves them alone.
    const repair = scope === 'user' ? undefined : finding.repair;
    return { ...(!finding.file && { file: name, line: lineOf(text, path) }), ...finding, repair };
  });
  return [...file.faults, ...findings];
}
