import { basename, join } from 'node:path';
import { readBytes } from '../../base/encoding.ts';
import { POLICIES } from '../../policies/table.ts';
import { writePrivately } from '../../project/state/write-atomically.ts';
import { configsAround, doorFolder } from './after-call.ts';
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
export async function saveTable(call: DoorCall): Promise<void> {
  const stamp = readStamp(call);
  const table = renderTable(POLICIES, await configsAround([call.root, call.here]), stamp);
  const path = join(doorFolder(), 'tables', call.here, 'table');
  const isCurrent = readBytes(path)?.toString('latin1') === table;
  if (!isCurrent && readStamp(call) === stamp) writePrivately(path, Buffer.from(table, 'latin1'));
}
