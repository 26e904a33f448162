import { join } from 'node:path';
import { readText } from '../../base/encoding.ts';
import { asRecord } from '../../base/records.ts';
import { parseSettings } from '../../core/wiring.ts';
import { homeFolder } from '../../project/state/folders.ts';

export const inHome = (...names: string[]): string => join(homeFolder(), ...names);

/** Empty for a file that is missing or not valid. */
export function readJson(path: string): Record<string, unknown> {
  return asRecord(parseSettings({ allowsComments: true }, readText(path) ?? ''));
}
