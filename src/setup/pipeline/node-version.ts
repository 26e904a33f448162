import type { Draft } from '../draft.ts';
import { asRecord, asString } from '../../base/records.ts';
import { versionIn, type Toolchain } from './toolchain.ts';

/** The Node that the workflows run on. */
export interface NodeVersion {
  /** The line for actions/setup-node. */
  input: string;
  /** As `versionIn` gives it. */
  version: number;
}

const DEFAULT_MAJOR = 24;
const OLDEST_FOR_HOOKCTL = 20;
const VERSION_FILES = ['.nvmrc', '.node-version', '.tool-versions'];
const CODE_NAMES: Record<string, string> = { 'lts/gallium': '16', 'lts/hydrogen': '18', 'lts/iron': '20' };

const atMajor = (major: number): NodeVersion => ({ input: `node-version: ${major}`, version: major + 0.999 });

function pinnedVersion(draft: Draft, { manifest }: Toolchain): NodeVersion | undefined {
  for (const file of VERSION_FILES) {
    const text = draft.read(file)?.trim() ?? '';
    const spec = file === '.tool-versions' ? /^node(?:js)?\s+(\S+)/m.exec(text)?.[1] : text;
    if (!spec) continue;
    const version = versionIn(CODE_NAMES[spec.toLowerCase()] ?? spec) ?? DEFAULT_MAJOR;
    return { input: `node-version-file: ${file}`, version };
  }
  const range = asString(asRecord(manifest.engines).node) ?? '';
  const majors = range.split('||').map((part) => Math.floor(versionIn(part) ?? DEFAULT_MAJOR));
  const isOpenEnded = range.includes('>') && !range.includes('<');
  return range ? atMajor(Math.max(...majors, isOpenEnded ? DEFAULT_MAJOR : 0)) : undefined;
}

export function detectNodeVersion(draft: Draft, toolchain: Toolchain): NodeVersion {
  const pinned = pinnedVersion(draft, toolchain) ?? atMajor(DEFAULT_MAJOR);
  return pinned.version < OLDEST_FOR_HOOKCTL ? atMajor(OLDEST_FOR_HOOKCTL) : pinned;
}
