import { nodeAt } from '../base/edit-json.ts';
import { UserError } from '../base/errors.ts';
import { oneLine } from '../base/format.ts';
import { asRecord } from '../base/records.ts';
import { POLICIES } from '../policies/table.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import { readConfig, type ConfigContext } from './init-context.ts';
import { sectionOf } from '../project/config/settings.ts';

/** What `--only` and `--without` name: the policies, and the skill. */
const PARTS = [...POLICIES.map(({ name }) => name), 'hooks-builder'];

function partNamed(name: string): string {
  const part = PARTS.find((each) => each === name || sectionOf(each) === name);
  if (part) return part;
  throw new UserError(`There is no part "${oneLine(name)}". Choose from ${PARTS.join(', ')}.`);
}

/** Records the flags in the config, so that a later `init` without them keeps to the choice. */
export function planParts({ draft, options }: ConfigContext): void {
  const config = asRecord(readConfig(draft));
  const isOn = (part: string): unknown => asRecord(config[sectionOf(part)]).enabled;
  const wanted = [...(options.only ?? []), ...(options.tdd ? ['tdd'] : [])].map(partNamed);
  const unwanted = (options.without ?? []).map(partNamed);
  for (const part of unwanted) {
    if (wanted.includes(part)) throw new UserError(`${part} cannot be both on and off. Name it once.`);
    if (isOn(part) === undefined) throw new UserError(`${part} has no switch. Leave it out of --without.`);
  }

  for (const part of PARTS.filter((each) => isOn(each) !== undefined)) {
    const path = [sectionOf(part), 'enabled'];
    if (wanted.includes(part)) {
      if (!isOn(part)) draft.setJson(CONFIG_FILE, path, true);
    } else if (options.only || unwanted.includes(part)) {
      if (nodeAt(draft.read(CONFIG_FILE) ?? '', path)?.value !== false) draft.setJson(CONFIG_FILE, path, false);
    }
  }
}
