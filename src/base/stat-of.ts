import { statSync, type Stats } from 'node:fs';

/** Gives nothing for a path that cannot be looked at, whatever the reason. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}
