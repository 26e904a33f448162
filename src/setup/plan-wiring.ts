import { nodeAt } from '../base/edit-json.ts';
import type { Draft } from './draft.ts';
import { addReversibly, takeBack } from './reversible-json.ts';
import { readSettings } from './settings.ts';
import type { FoundHook, Wiring } from '../core/wiring.ts';
import type { Need } from '../core/trigger.ts';

function removeHook(draft: Draft, file: string, { event, groupIndex, handlerIndex }: FoundHook): void {
  const group = ['hooks', event, groupIndex];
  const isAlone = nodeAt(draft.read(file) ?? '', [...group, 'hooks'])?.children?.length === 1;
  takeBack(draft, file, isAlone ? group : [...group, 'hooks', handlerIndex]);
}

/** Makes hookctl's own entries in the settings exactly what is needed, and touches nothing else. */
export function planWiring(draft: Draft, { file, desired, findOwn, fulfils }: Wiring, needs: Need[]): void {
  const wanted = desired(needs);
  const found = findOwn(readSettings(draft, file));
  const kept = wanted.map((hook) => found.find((candidate) => fulfils(candidate, hook)));
  // Adding first keeps an event's place in the file when its only entry is replaced.
  for (const { event, matcher, handler } of wanted.filter((_, index) => !kept[index])) {
    addReversibly(draft, file, ['hooks', event, -1], { matcher, hooks: [handler] });
  }
  for (const hook of found.toReversed()) if (!kept.includes(hook)) removeHook(draft, file, hook);
}
