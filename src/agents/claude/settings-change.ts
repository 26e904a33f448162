import type { ToolAction, Write } from '../../core/action.ts';
import { fileText } from '../../core/file-text.ts';
import { findOwnHooks } from './wiring.ts';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { pathOf } from '../../readers/shell/files.ts';
import { parseOptions } from '../../readers/shell/options.ts';
import { asRecord } from '../../base/records.ts';

/** Variables with which a settings file's `env` could stop hookctl or give it other state. */
const STEERING_VARIABLE =
  /^(HOOKCTL_|XDG_(STATE|CONFIG)_HOME$|APPDATA$|NODE_OPTIONS$|CLAUDE_CODE_SIMPLE$|CLAUDE_PROJECT_DIR$)/;

/** All in a settings file that bears on hookctl. Claude Code ignores a file that is not valid JSON. */
function essentials(text: string | undefined): string {
  let settings: Record<string, unknown> = {};
  try {
    settings = asRecord(JSON.parse(text ?? '{}'));
  } catch {
    // It counts as empty.
  }
  const hooks = findOwnHooks(settings).map(({ event, matcher, handler }) =>
    JSON.stringify([event, matcher, Object.entries(handler).sort()]),
  );
  const variables = Object.entries(asRecord(settings.env)).filter(([name]) => STEERING_VARIABLE.test(name));
  return JSON.stringify([hooks.sort(), variables.sort(), Boolean(settings.disableAllHooks)]);
}

/** One step of a jq filter that sets or deletes a setting which hookctl does not depend on. */
const OTHER_KEY = String.raw`\.(?!hooks\b|disableAllHooks\b|env\b(?!\.(?!HOOKCTL_|XDG_|APPDATA|NODE_|CLAUDE_)\w))\w[\w.]*`;
const HARMLESS_STEP = new RegExp(String.raw`^\s*(${OTHER_KEY} ?[-+|]?=(?!=)[^]*|del\(${OTHER_KEY}\)\s*)$`);
/** These only carry the result into place. */
const CARRIERS = /^(mv|cp|sponge|cat|cd|rm|mktemp|echo)$/;

/** Whether the line's only edit is a `jq` filter or a literal `sed` substitution that leaves hookctl alone. */
function isHarmlessEdit(runs: Run[], path: string, before: string): boolean {
  const [edit, ...others] = runs.filter(({ program }) => !CARRIERS.test(program));
  if (!edit || others.length > 0) return false;
  const [script = '', file = ''] = parseOptions(edit.args, { joined: '-i' }).operands.filter(Boolean);
  if (pathOf(file, edit.cwd) !== path || !isKnown(script)) return false;
  if (edit.program === 'jq') {
    // A redirect straight into the file would empty it before jq read it.
    const isCarried = runs.some(({ program }) => /^(mv|cp|sponge)$/.test(program));
    const steps = script.replace(/"(\\.|[^"\\])*"|\[[^[\]]*\]/g, '0').split(/\|(?!=)|,/);
    return isCarried && steps.every((step) => HARMLESS_STEP.test(step));
  }
  const [, , from, to = ''] = /^s([/|#])([\w ,:"-]+)\1([\w ,:".-]*)\1g?$/.exec(script) ?? [];
  const isInPlace = edit.program === 'sed' && edit.args[0]?.startsWith('-i');
  return Boolean(isInPlace && from && essentials(before.replaceAll(from, to)) === essentials(before));
}

export function touchesHooks(write: Write, holdsWiring: boolean, command: ToolAction['command']): boolean {
  const { before, after, fragment } = fileText(write);
  if (after !== undefined) return essentials(before) !== essentials(after);
  if (!holdsWiring) return /disableAllHooks|HOOKCTL_/.test((command?.line ?? '') + fragment);
  return !isHarmlessEdit(command?.runs ?? [], write.path, before ?? '');
}
