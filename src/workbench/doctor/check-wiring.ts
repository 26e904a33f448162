import { lineOf } from '../../agents/claude/settings.ts';
import type { Diagnosis } from './diagnosis.ts';
import { wiringGaps, type FoundHook, type WiredHook } from '../../core/wiring.ts';
import type { Context } from '../../core/policy.ts';

const isFor = ({ event, role }: WiredHook, found: FoundHook): boolean =>
  found.event === event && /(?:^set --|hookctl\.cjs"?) (\w+)/.exec(String(found.handler.command))?.[1] === role;

/** Compares hookctl's entries in the project's settings with what the config needs. */
export function checkWiring(
  settings: { text: string; values: unknown } | undefined,
  context: Context,
  fix: string,
): Diagnosis[] {
  const {
    config,
    agent: { wiring },
  } = context;
  const own = wiring.findOwn(settings?.values);
  const finding = (severity: Diagnosis['severity'], code: string, message: string, found?: FoundHook): Diagnosis => {
    const path = found ? ['hooks', found.event, found.groupIndex] : ['hooks'];
    const line = lineOf(settings?.text ?? '', path);
    return { severity, code, file: wiring.file, line, message, fix, repair: { kind: 'init' } };
  };
  if (own.length === 0) return [finding('error', 'not-wired', "None of hookctl's hooks is wired, so no gate holds.")];

  const gaps = wiringGaps(wiring, settings?.values, context.needs());
  const missing = gaps.map((gap) => {
    const found = own.find((each) => isFor(gap, each));
    const rules = config.rules.filter((rule) => rule.event.includes(gap.event)).map((rule) => `"${rule.name}"`);
    const affected = rules.length > 0 ? ` Rules on that event: ${rules.join(', ')}.` : '';
    const hook = `hookctl's ${gap.role} on ${gap.event}`;
    return found
      ? finding('error', 'wiring-outdated', `${hook} is not wired as the config needs.${affected}`, found)
      : finding('error', 'not-wired', `${hook} is not wired.${affected}`);
  });
  const wanted = wiring.desired(context.needs());
  const leftOver = own
    .filter((found) => !wanted.some((hook) => wiring.fulfils(found, hook)) && !gaps.some((gap) => isFor(gap, found)))
    .map((found) => finding('warning', 'wiring-unused', `Nothing needs this hookctl entry on ${found.event}.`, found));
  return [...missing, ...leftOver];
}
