import { SETTINGS_FILE } from '../project/paths.ts';
import { nodeAt } from '../base/edit-json.ts';
import type { Draft } from './draft.ts';
import { addReversibly, takeBack } from './reversible-json.ts';
import { readSettings } from './settings.ts';
import { findOwnHooks, fulfils, type FoundHook, type WiredHook } from '../agents/claude/wiring.ts';

function removeHook(draft: Draft, { event, groupIndex, handlerIndex }: FoundHook): void {
  const group = ['hooks', event, groupIndex];
  const isAlone = nodeAt(draft.read(SETTINGS_FILE) ?? '', [...group, 'hooks'])?.children?.length === 1;
  takeBack(draft, SETTINGS_FILE, isAlone ? group : [...group, 'hooks', handlerIndex]);
}

/** Makes hookctl's own entries in the settings exactly `wanted`, and touches nothing else. */
export function planWiring(draft: Draft, wanted: WiredHook[]): void {
  const found = findOwnHooks(readSettings(draft, SETTINGS_FILE));
  const kept = wanted.map((hook) => found.find((candidate) => fulfils(candidate, hook)));
  // Adding first keeps an event's place in the file when its only entry is replaced.
  for (const { event, matcher, handler } of wanted.filter((_, index) => !kept[index])) {
    addReversibly(draft, SETTINGS_FILE, ['hooks', event, -1], { matcher, hooks: [handler] });
  }
  for (const hook of found.toReversed()) if (!kept.includes(hook)) removeHook(draft, hook);
}
