import { basename, join } from 'node:path';
import { readBytes } from '../../base/encoding.ts';
import { POLICIES } from '../../policies/table.ts';
import { loadConfig } from '../../project/config/load-config.ts';
import { findProject } from '../../project/root.ts';
import { writePrivately } from '../../project/state/write-atomically.ts';
import type { DoorCall } from './protocol.ts';
import { renderTable, stampOf } from './render-table.ts';

/** Latin-1 keeps each byte as the door will read it. */
function readStamp({ version, sources }: DoorCall): string {
  const files = sources.flatMap((path) => {
    const text = readBytes(path)?.toString('latin1');
    return text === undefined ? [] : [{ name: basename(path), text }];
  });
  return stampOf(version, files);
}

/** Writes the table for the config as it is now. Throws if that is not valid. */
export async function saveTable(call: DoorCall, folder: string): Promise<void> {
  const stamp = readStamp(call);
  const configs = await Promise.all([...new Set([call.root, call.here])].map((each) => loadConfig(findProject(each))));
  const table = renderTable(POLICIES, configs, stamp);
  const path = join(folder, 'tables', call.here, 'table');
  const isCurrent = readBytes(path)?.toString('latin1') === table;
  if (!isCurrent && readStamp(call) === stamp) writePrivately(path, Buffer.from(table, 'latin1'));
}
