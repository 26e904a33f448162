import { basename } from 'node:path';
import { asString } from '../../../base/records.ts';
import { EVENT_FACTS, type HookEvent } from '../events.ts';
import { namesOfTool } from '../tool-names.ts';

export function matchesEverything(matcher: string): boolean {
  return matcher === '' || matcher === '*';
}

/** The names of a matcher that Claude Code reads as a list. Any other matcher is an unanchored regular expression. */
export function exactNames(matcher: string): string[] | undefined {
  if (!/^[\w ,|-]+$/.test(matcher)) return undefined;
  return matcher.split(/[|,]/).flatMap((name) => name.trim() || []);
}

export function toPattern(matcher: string, flags = ''): RegExp | undefined {
  try {
    return new RegExp(matcher, flags);
  } catch {
    return undefined;
  }
}

export function matchesValue(matcher: string, value: string): boolean {
  if (matchesEverything(matcher)) return true;
  const names = exactNames(matcher);
  return namesOfTool(value).some((name) => (names ? names.includes(name) : toPattern(matcher)?.test(name)));
}

/** What a matcher is compared with, or nothing where the event ignores matchers. */
export function matcherSubject(event: HookEvent, payload: Record<string, unknown>): string | undefined {
  const field = EVENT_FACTS[event].matcherField;
  const value = field && asString(payload[field]);
  return value && field === 'file_path' ? basename(value) : value;
}
