import { nodeAt } from '../base/edit-json.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import type { ConfigContext } from './init-context.ts';

const SWITCH = ['safety', 'enabled'];

export function planSafety({ draft, isFirst }: ConfigContext): void {
  if (isFirst) draft.setJson(CONFIG_FILE, SWITCH, true);
}

/** A project that was set up without the gate hears of it until its owner has chosen. */
export function offerSafety({ draft }: ConfigContext): void {
  if (nodeAt(draft.read(CONFIG_FILE) ?? '', SWITCH)) return;
  draft.notes.push(
    'The safety gate is off. It asks before work is lost or a secret file is shown. ' +
      `To switch it on, add "safety": { "enabled": true } to ${CONFIG_FILE} and run init again.`,
  );
}
