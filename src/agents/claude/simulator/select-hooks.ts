import type { HookEvent } from '../events.ts';
import { matcherSubject, matchesValue } from './matcher.ts';
import type { WiredHook } from '../parse-hooks.ts';
import { passesFilter } from './passes-filter.ts';
import type { Payload } from './sample-payload.ts';
import { disablingFiles, lineOf, type SettingsFile } from '../settings.ts';

export interface SelectedHook extends WiredHook {
  file: string;
  line: number;
  /** Why Claude Code would not run it for this payload. */
  skipped?: string;
}

/** Every hook of the event, with the reason beside each that would not run. */
export function selectHooks(files: SettingsFile[], event: HookEvent, payload: Payload, root: string): SelectedHook[] {
  const subject = matcherSubject(event, payload);
  const [disabling] = disablingFiles(files);
  const seen = new Set<string>();

  function whySkipped(file: SettingsFile, { matcher, handler }: WiredHook): string | undefined {
    if (file.isDropped) return `Claude Code ignores ${file.name}`;
    if (disabling) return `${disabling.name} sets disableAllHooks`;
    if (subject !== undefined && !matchesValue(matcher, subject)) return `"${matcher}" does not match ${subject}`;
    if (handler.if && !passesFilter(handler.if, payload, root)) return `its "if", ${handler.if}, does not hold`;
    const identity = JSON.stringify(
      ['type', 'command', 'args', 'shell', 'url', 'prompt', 'if'].map((key) => handler[key]),
    );
    if (seen.has(identity) && handler.type !== 'mcp_tool') return 'the same hook already runs';
    seen.add(identity);
    return undefined;
  }

  return files.flatMap((file) =>
    file.hooks
      .filter((hook) => hook.event === event)
      .map((hook) => ({
        ...hook,
        file: file.name,
        line: lineOf(file.text, hook.path),
        skipped: whySkipped(file, hook),
      })),
  );
}
