import { asArray, asRecord } from '../base/records.ts';
import { parseSettings, type Wiring } from '../core/wiring.ts';
import { isGenerated } from './seal.ts';

/** Whether an agent's settings hold hookctl's hooks and nothing else, and so nothing private. */
export function isOnlyWiring(wiring: Wiring, text = ''): boolean {
  if (wiring.plugin) return isGenerated(text);
  const settings = parseSettings({ allowsComments: false }, text);
  const { hooks, ...others } = asRecord(settings);
  const groups = Object.values(asRecord(hooks)).flatMap(asArray);
  const handlers = groups.flatMap((group) => asArray(asRecord(group).hooks));
  return Object.keys(others).length === 0 && handlers.length > 0 && wiring.findOwn(settings).length === handlers.length;
}
