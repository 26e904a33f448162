import { relative } from 'node:path';
import { style } from '../../base/terminal.ts';
import type { PolicyDecision } from '../../core/decision.ts';
import { oneLine, printable, shellQuote } from '../../base/format.ts';
import type { Explanation } from './explanation.ts';
import type { Change } from '../../readers/change.ts';
import { describeSettings } from '../describe-settings.ts';

const COLOURS = { deny: 'red', ask: 'yellow', pass: 'green' } as const;
const CHANGES: Record<Change['kind'], string> = {
  content: 'replaced',
  append: 'added to',
  edits: 'edited',
  copy: 'copied over',
  unknown: 'text not known',
  remove: 'removed',
};

function section(title: string, lines: string[]): string[] {
  const body = lines.flatMap((line) => printable(line).split('\n')).map((line) => `  ${line}`.trimEnd());
  return body.length === 0 ? [] : ['', style.bold(printable(title)), ...body];
}

function describeDecision(decision: PolicyDecision): string[] {
  const { policy } = decision;
  if (decision.kind === 'rewrite') {
    const { command } = decision.input;
    return section(`${policy} rewrites the call`, [
      typeof command === 'string' ? command : JSON.stringify(decision.input),
    ]);
  }
  if (decision.kind === 'inform') {
    const { agent, person } = decision;
    return section(`${policy} ${agent ? 'tells the agent' : 'notes'}`, [agent ?? person ?? '']);
  }
  return section(`${policy} ${decision.kind === 'deny' ? 'denies' : 'asks'} (${decision.rule})`, [decision.reason]);
}

function describeRun({ program, args, cwd, via }: Explanation['runs'][number], start: string): string {
  const folder = cwd === null ? 'a folder that is not known' : relative(start, cwd);
  const notes = [folder && `in ${folder}`, via.length > 0 && `via ${via.join(' > ')}`].filter(Boolean);
  const words = oneLine([program, ...args].map((word) => (word === '…' ? word : shellQuote(word))).join(' '));
  return notes.length > 0 ? `${words}  (${oneLine(notes.join(', '))})` : words;
}

function describeProject({ root, paused, settings }: Explanation['projects'][number], index: number): string[] {
  const lines = [...describeSettings(settings), ...paused.map((gate) => `${gate} is paused`)];
  return section(index === 0 ? 'Settings' : `Settings of ${root}`, lines);
}

export function formatExplanation(explanation: Explanation, cwd: string, agentTitle: string): string[] {
  const { decision, decisions } = explanation;
  const runs = explanation.runs.map((run) => describeRun(run, cwd));
  const writes = explanation.writes.map(({ path, change }) => `${oneLine(path)}  (${CHANGES[change]})`);
  const blindSpots = explanation.blindSpots.map(({ text, why }) => `${oneLine(text, 80)}  (${oneLine(why)})`);
  const meaning = decision === 'pass' ? ` (no gate objects; ${agentTitle}'s own permissions apply)` : '';
  return [
    `Decision: ${style[COLOURS[decision]].bold(decision)}${meaning}`,
    ...decisions.flatMap(describeDecision),
    ...section('Runs', runs),
    ...section('Writes', writes),
    ...section('Not readable', blindSpots),
    ...explanation.projects.flatMap(describeProject),
  ];
}
