import { join } from 'node:path';
import { ancestors } from '../../../project/root.ts';
import { statAt } from '../disk.ts';
import { likelyFolder } from '../files.ts';
import type { Scope } from '../scope.ts';

/** Each package manager's own commands, which it runs even where a script has the same name. */
const OWN_COMMANDS: Record<string, string> = {
  bun: 'a add audit build c create help info init link outdated patch pm remove repl rm test unlink update upgrade why',
  pnpm: `access add adduser approve-builds audit bin bugs c cache config create dedupe deprecate dist-tag docs doctor
    env fetch get help import info init la licenses link list ll ln login logout ls outdated owner patch patch-commit
    patch-remove ping pkg prune remove repo rm root search self-update server set show store team token un uninstall
    unlink unpublish up update upgrade view whoami why`,
  yarn: 'add bin cache config create help info init link remove unlink unplug upgrade-interactive why',
};
const YARN_CLASSIC =
  'audit autoclean check global import licenses list login logout outdated owner policies tag team upgrade versions';
const YARN_MODERN = 'constraints dedupe explain patch patch-commit plugin rebuild search set stage up';

const holds = (list: string | undefined, command: string): boolean => list?.split(/\s+/).includes(command) ?? false;

export function isOwnCommand(program: string, command: string, scope: Scope): boolean {
  if (holds(OWN_COMMANDS[program], command)) return true;
  if (program !== 'yarn' || !holds(`${YARN_CLASSIC} ${YARN_MODERN}`, command)) return false;
  const isModern = ancestors(likelyFolder(scope)).some((folder) => statAt(join(folder, '.yarnrc.yml')));
  return holds(isModern ? YARN_MODERN : YARN_CLASSIC, command);
}
