import { parse } from 'unbash';
import { compileGlobs } from '../../../project/compile-globs.ts';
import { relativeTo } from '../../../project/root.ts';
import { escapeRegExp } from '../../../base/format.ts';
import { asRecord, asString } from '../../../base/records.ts';
import { commandsIn, wordsOf } from '../../../readers/shell/tree.ts';
import type { Payload } from './sample-payload.ts';
import { namesOfTool } from '../tool-names.ts';

function coversCommand(pattern: string, line: string): boolean {
  const anyArguments = /[ :]\*$/;
  const start = pattern.replace(anyArguments, '').split('*').map(escapeRegExp).join('.*');
  const covers = new RegExp(`^${start}${anyArguments.test(pattern) ? '(?: .*)?' : ''}$`, 's');
  const script = parse(line);
  if (script.errors?.length) return true;
  return commandsIn(script).some(({ node }) =>
    covers.test(
      wordsOf(node)
        .map((word) => word.text)
        .join(' '),
    ),
  );
}

function coversPath(pattern: string, path: string, root: string): boolean {
  const name = relativeTo(root, path);
  if (name === undefined || /^(~|\/\/)/.test(pattern)) return true;
  const { include } = compileGlobs([pattern.includes('/') ? pattern : `**/${pattern}`]);
  return include.some((source) => new RegExp(source).test(name));
}

/** Whether a handler's `if`, a permission rule, lets it run. In doubt it does. */
export function passesFilter(rule: string, payload: Payload, root: string): boolean {
  const [, tool = rule, pattern] = /^([^(]+)\((.*)\)$/s.exec(rule) ?? [];
  const called = asString(payload.tool_name);
  if (called === undefined) return false;
  if (!namesOfTool(called).includes(tool) && !called.startsWith(`${tool.replace(/__\*$/, '')}__`)) return false;
  const { command, file_path: path } = asRecord(payload.tool_input);
  if (pattern && typeof command === 'string') return coversCommand(pattern, command);
  return pattern && typeof path === 'string' ? coversPath(pattern, path, root) : true;
}
