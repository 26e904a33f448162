import { join } from 'node:path';
import { readText } from '../../base/encoding.ts';
import { plural } from '../../base/format.ts';
import type { AgentSetup, ReviewerText } from '../../core/agent-setup.ts';
import { parseSettings, type Wiring } from '../../core/wiring.ts';
import { ancestors, findProject } from '../../project/root.ts';

function renderReviewer({ name, description, instructions }: ReviewerText): string {
  const lines = instructions.replace(/\\|"(?="")/g, '\\$&');
  const fields = Object.entries({ name, description, sandbox_mode: 'read-only' });
  return `${fields.map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`).join('')}developer_instructions = """\n${lines}\n"""\n`;
}

function stepsLeft(root: string, wiring: Wiring, config: string): string[] {
  // A worktree shares the trust of its main checkout.
  const roots = [root, findProject(root).mainRoot];
  const keyOf = (folder: string): string => JSON.stringify(folder).slice(1, -1);
  const tableOf = (key: string): string => config.split(/^\[/m).find((table) => table.includes(key)) ?? '';
  const isTrusted = roots.flatMap(ancestors).some((folder) => tableOf(`"${keyOf(folder)}"`).includes('"trusted"'));
  const hooks = wiring.findOwn(parseSettings(wiring, readText(join(root, wiring.file)) ?? ''));
  const unreviewed = hooks.filter(({ event, groupIndex, handlerIndex }) => {
    const place = `${event.replace(/\B[A-Z]/g, '_$&').toLowerCase()}:${groupIndex}:${handlerIndex}`;
    const tables = roots.map((folder) => tableOf(`${keyOf(join(folder, wiring.file))}:${place}"`));
    return !tables.some((table) => table.includes('trusted_hash') && !/enabled\s*=\s*false/.test(table));
  });
  return [
    ...(isTrusted ? [] : ['Start Codex here and trust this folder: until then it runs no hook.']),
    unreviewed.length > 0
      ? `Review and trust ${plural(unreviewed.length, 'hook')} with /hooks in Codex: it skips an unreviewed hook without a word.`
      : 'If a hook has changed since you trusted it, Codex skips it without a word: /hooks shows which.',
  ];
}

export function codexSetup(wiring: Wiring, userConfig: () => string): AgentSetup {
  const isOff = (path: string): boolean => /^\s*(features\.)?(codex_)?hooks\s*=\s*false/m.test(readText(path) ?? '');
  return {
    renderReviewer,
    firstStep: 'Start Codex in this folder, trust it, and review the hooks with /hooks: it skips them until you do.',
    stepsLeft: (root) => stepsLeft(root, wiring, readText(userConfig()) ?? ''),
    disablingFiles: (root) => [join(root, '.codex/config.toml'), userConfig()].filter(isOff),
    shellCall: (command, cwd) => ({ hook_event_name: 'PreToolUse', cwd, tool_name: 'Bash', tool_input: { command } }),
  };
}
