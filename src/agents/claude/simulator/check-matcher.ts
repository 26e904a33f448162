import type { Finding } from '../../../base/finding.ts';
import { EVENT_FACTS, type HookEvent } from '../events.ts';
import { exactNames, matchesEverything, toPattern } from './matcher.ts';
import { misspellingOf, sameButForCase } from './misspelling.ts';
import { TOOL_NAMES } from '../tool-names.ts';

interface MatcherProblem extends Finding {
  /** The whole matcher as it was certainly meant. */
  corrected?: string;
}

function neverFires(part: string, why: string, fix: string): MatcherProblem {
  return { severity: 'error', code: 'matcher-never-fires', message: `The matcher "${part}" never fires: ${why}.`, fix };
}

function wrongCase(matcher: string, known: readonly string[]): MatcherProblem {
  const corrected = matcher.replace(
    /(?<![\\\w])[\w-]+/g,
    (word) => sameButForCase(word, known) ?? word.replace(/^mcp__/i, 'mcp__'),
  );
  const message = `The matcher "${matcher}" is in the wrong case, and matchers are case-sensitive.`;
  const problem = { severity: 'error', code: 'matcher-case', message } as const;
  if (corrected === matcher) return { ...problem, fix: 'Spell each name as Claude Code does.' };
  return { ...problem, fix: `Write "${corrected}".`, corrected };
}

function seesOnlyTheName(part: string): MatcherProblem {
  const tool = /^\w+/.exec(part)?.[0] ?? '';
  const fix = TOOL_NAMES.includes(tool) ? `Write "${tool}"` : 'Name tools, as in "Bash" or "Edit|Write"';
  const rest = 'and test the command or path in the hook, in its "if", or with a hookctl rule.';
  return neverFires(part, "a matcher sees only the tool's name", `${fix}, ${rest}`);
}

function checkToolName(name: string): MatcherProblem | undefined {
  if (/^mcp__.+__./.test(name)) return undefined;
  if (name.startsWith('mcp_')) {
    const server = name.replace(/^mcp_+|_+$/g, '');
    return neverFires(name, 'it is compared whole with names like mcp__server__tool', `Write "mcp__${server}__.*".`);
  }
  if (!/^[A-Z]\w*$/.test(name)) return seesOnlyTheName(name);
  const message = `hookctl knows no tool called "${name}". It may be newer than hookctl.`;
  return { severity: 'warning', code: 'matcher-unknown-tool', message, fix: "Check the tool's name." };
}

function checkNames(event: HookEvent, matcher: string, names: string[], known: readonly string[]): MatcherProblem[] {
  const strangers = names.filter((name) => !known.includes(name));
  if (strangers.some((name) => sameButForCase(name, known))) return [wrongCase(matcher, known)];
  return strangers.flatMap((name) => {
    const meant = misspellingOf(name, known);
    if (meant) return neverFires(name, 'nothing has that name', `Write "${meant}".`);
    if (known === TOOL_NAMES) return checkToolName(name) ?? [];
    const problem = notAValue(event, name, known);
    // Beside a value that fires, it may be one that another version sends.
    return strangers.length < names.length ? { ...problem, severity: 'warning' as const } : problem;
  });
}

function notAValue(event: HookEvent, part: string, known: readonly string[]): MatcherProblem {
  const why = `on ${event} it is compared with the ${EVENT_FACTS[event].matcherField}`;
  return neverFires(part, why, `Use ${known.join(', ')}, or no matcher.`);
}

function checkPattern(event: HookEvent, matcher: string, known: readonly string[]): MatcherProblem[] {
  const fires = (part: string, flags = ''): boolean => known.some((name) => toPattern(part, flags)?.test(name));
  // A bar inside brackets does not end an alternative.
  const alternatives = matcher.match(/(?:\([^()]*\)|[^|])+/g) ?? [];
  const parts = alternatives.every((part) => toPattern(part)) ? alternatives : [matcher];
  for (const part of parts.filter((each) => !fires(each))) {
    const words = part.match(/[\w-]+/g) ?? [];
    if (known === TOOL_NAMES && /^\^?(?!mcp)[Mm][Cc][Pp]__/.test(part)) return [wrongCase(matcher, known)];
    const isForMcp = known === TOOL_NAMES && /mcp|__|^\.[*+]\w/.test(part);
    if (isForMcp) continue;
    if (fires(part, 'i') && words.some((word) => sameButForCase(word, known))) return [wrongCase(matcher, known)];
    if (known !== TOOL_NAMES) return parts.some((each) => fires(each)) ? [] : [notAValue(event, part, known)];
    const isPermissionRule = TOOL_NAMES.includes(/^(\w+)\(.*\)$/.exec(part)?.[1] ?? '');
    if (isPermissionRule || /[ /]|\\[.s]|(?<!\?):|\.\w/.test(part)) return [seesOnlyTheName(part)];
  }
  return [];
}

/** Why a matcher will not do what it seems to. */
export function checkMatcher(event: HookEvent, matcher: string): MatcherProblem[] {
  const { matcherField, matcherValues } = EVENT_FACTS[event];
  if (matchesEverything(matcher) || event === 'FileChanged') return [];
  if (!matcherField) {
    if (matcher === '.*') return [];
    const message = `${event} takes no matcher, so "${matcher}" is ignored and the hook runs every time.`;
    return [{ severity: 'warning', code: 'matcher-ignored', message, fix: 'Drop it, and filter inside the hook.' }];
  }
  const known = matcherField === 'tool_name' ? TOOL_NAMES : matcherValues;
  const names = exactNames(matcher);
  if (!names && !toPattern(matcher)) {
    if (known === TOOL_NAMES && /^\w+\(.*\)$|^\*+[./]/.test(matcher)) return [seesOnlyTheName(matcher)];
    return [neverFires(matcher, 'it is not a valid regular expression', 'Correct it. Any text is ".*", not "*".')];
  }
  if (known) return names ? checkNames(event, matcher, names, known) : checkPattern(event, matcher, known);
  // New types of notification keep coming, but all are in lower case.
  const isNoType = event === 'Notification' && names?.some((name) => /[A-Z ]/.test(name));
  return isNoType ? [notAValue(event, matcher, ['a type such as permission_prompt or idle_prompt'])] : [];
}
