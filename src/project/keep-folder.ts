import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ENTRY_FILE } from './paths.ts';

/** If git removes .claude/ on the way to an old branch, the agent never sees its settings come back. */
export const KEEPER = {
  file: '.claude/hookctl-keep/.gitignore',
  text: '# hookctl keeps this untracked file here, so that changing branch never removes .claude/.\n*\n',
};

/** For a clone or a worktree in which `init` never ran. */
export function keepFolder(root: string): void {
  const path = join(root, KEEPER.file);
  if (existsSync(path) || !existsSync(join(root, ENTRY_FILE))) return;
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, KEEPER.text);
  } catch {
    // Git cannot change a read-only checkout either.
  }
}
