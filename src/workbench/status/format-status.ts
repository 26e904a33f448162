import { style } from '../../base/terminal.ts';
import type { Context } from '../../core/policy.ts';
import { age, oneLine, plural } from '../../base/format.ts';
import { describeRelease, isOverdue, isPiledUp, type Queue } from '../../ship/remote-queues.ts';
import type { GateState, Status } from './read-status.ts';
import { timeLeft } from '../../core/pauses.ts';
import { describeSettings } from '../describe-settings.ts';
import { CONFIG_FILE } from '../../project/paths.ts';

interface Cell {
  text: string;
  isOverLimit?: boolean;
}

const LABEL_WIDTH = 14;
const MAX_TEXT_LENGTH = 400;

function row(label: string, { text, isOverLimit }: Cell): string {
  const line = `${label.padEnd(LABEL_WIDTH)}${oneLine(text, MAX_TEXT_LENGTH)}`;
  return isOverLimit ? style.yellow(`! ${line}`) : `  ${line}`;
}

function remoteCell<T>(queue: Queue<T>, cell: (value: T) => Cell): Cell {
  if (queue.kind === 'measured') return cell(queue.value);
  return { text: queue.kind === 'unused' ? (queue.note ?? 'no release pipeline') : `not known: ${queue.reason}` };
}

function queueRows(
  { uncommitted, unpushed, withoutChangeset, release }: Status,
  { config: { wip } }: Context,
): string[] {
  const size = uncommitted && `${plural(uncommitted.lines, 'line')} in ${plural(uncommitted.files, 'file')}`;
  const local = [
    row('Uncommitted', {
      text: size ? `${uncommitted.isLowerBound ? 'at least ' : ''}${size}` : 'no repository or no commit yet',
      isOverLimit: uncommitted && uncommitted.lines >= wip.lines,
    }),
    row('Unpushed', {
      text: unpushed
        ? `${plural(unpushed.commits, 'commit')} on ${unpushed.branch ?? 'a detached HEAD'}`
        : 'nowhere to push',
      isOverLimit: unpushed && unpushed.commits >= wip.commits,
    }),
  ];
  if (withoutChangeset.kind === 'unknown' && release.kind === 'unknown') {
    const reasons = [...new Set([withoutChangeset.reason, release.reason])];
    return [...local, '  Offline: only the local queues are shown.', ...reasons.map((text) => row('', { text }))];
  }
  const pushed = remoteCell(withoutChangeset, (value) => ({
    text:
      plural(value.commits, 'pushed commit') +
      (value.oldestAt ? `, the oldest ${age(Date.now() - value.oldestAt)} old` : ''),
    isOverLimit: isPiledUp(value, wip),
  }));
  const waiting = remoteCell(release, (value) =>
    value ? { text: describeRelease(value), isOverLimit: isOverdue(value, wip) } : { text: 'none is open' },
  );
  return [...local, row('No changeset', pushed), row('Release PR', waiting)];
}

function gateRow({ name, enabled, state, summary, locked, pausedUntil, source }: GateState): string {
  if (!enabled) return style.dim(row(name, { text: source && source !== CONFIG_FILE ? `off, by ${source}` : 'off' }));
  if (pausedUntil) return row(name, { text: `paused for ${timeLeft(Date.parse(pausedUntil))}`, isOverLimit: true });
  return row(name, { text: `on${locked ? ', locked' : ''}: ${state ?? summary}` });
}

export function formatStatus(status: Status, context: Context): string[] {
  const gates = status.gates.map(gateRow);
  const settings = describeSettings(status.settings).map((line) => `  ${line}`);
  const tests = status.structuralTests.map(({ file, verdict }) => row(verdict, { text: file }));
  return [
    style.bold('Queues'),
    ...queueRows(status, context),
    '',
    style.bold('Gates and nudges'),
    ...(status.isSetUp ? gates : [`  None runs here yet. Set them up with: ${context.hint('init')}`]),
    ...(settings.length > 0 ? ['', style.bold('Settings'), ...settings] : []),
    ...(tests.length > 0 ? ['', style.bold('Tests that check structure, not behaviour'), ...tests] : []),
  ];
}
