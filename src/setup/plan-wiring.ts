import { nodeAt } from '../base/edit-json.ts';
import type { Draft } from './draft.ts';
import { readConfig } from './init-context.ts';
import { addReversibly, takeBack } from './reversible-json.ts';
import { readSettings } from './settings.ts';
import type { FoundHook, WiredHook, Wiring } from '../core/wiring.ts';
import type { Need } from '../core/trigger.ts';

function removeHook(draft: Draft, file: string, { event, groupIndex, handlerIndex }: FoundHook): void {
  const group = ['hooks', event, groupIndex];
  const isAlone = nodeAt(draft.read(file) ?? '', [...group, 'hooks'])?.children?.length === 1;
  takeBack(draft, file, isAlone ? group : [...group, 'hooks', handlerIndex]);
}

const runsInPowerShell = ({ handler }: FoundHook): boolean => handler.shell === 'powershell';

/** Makes hookctl's own entries in the settings exactly what is needed, and touches nothing else. */
export function planWiring(draft: Draft, { file, desired, findOwn, fulfils }: Wiring, needs: Need[]): void {
  // Taking the wiring out must not wait on a broken config.
  const launch = needs.length > 0 ? readConfig(draft).wiring : undefined;
  const found = findOwn(readSettings(draft, file));
  const wanted = desired(needs, launch ?? (found.some(runsInPowerShell) ? 'node' : 'sh'));
  const isExactly = (hook: WiredHook) => (candidate: FoundHook) =>
    fulfils(candidate, hook) && candidate.handler.command === hook.handler.command;
  const kept = wanted.map((hook) => found.find(isExactly(hook)));
  const shell = launch !== 'sh' && found.some(runsInPowerShell) ? { shell: 'powershell' } : {};
  // Adding first keeps an event's place in the file when its only entry is replaced.
  for (const { event, matcher, handler } of wanted.filter((_, index) => !kept[index])) {
    addReversibly(draft, file, ['hooks', event, -1], { matcher, hooks: [{ ...handler, ...shell }] });
  }
  for (const hook of found.toReversed()) if (!kept.includes(hook)) removeHook(draft, file, hook);
}
