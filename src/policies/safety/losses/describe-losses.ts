import { oneLine, plural } from '../../../base/format.ts';
import type { Context } from '../../../core/policy.ts';
import { nameOf } from '../places.ts';
import type { Loss } from './loss.ts';

const MAX_NAMED = 3;

function ofKind<Kind extends Loss['kind']>(losses: Loss[], kind: Kind): Extract<Loss, { kind: Kind }>[] {
  return losses.filter((loss): loss is Extract<Loss, { kind: Kind }> => loss.kind === kind);
}

function some(names: string[]): string {
  const more = names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '';
  return (
    names
      .slice(0, MAX_NAMED)
      .map((name) => oneLine(name, 80))
      .join(', ') + more
  );
}

/** Completes a sentence about a command, such as "discards 140 uncommitted lines in 3 files (…)". */
export function describeLosses(losses: Loss[], context: Context): string {
  const namesOf = (kind: 'changes' | 'untracked' | 'secret' | 'outside'): string[] => [
    ...new Set(ofKind(losses, kind).map(({ path }) => nameOf(path, context))),
  ];
  const [changed, untracked, secrets, outside] = [
    namesOf('changes'),
    namesOf('untracked'),
    namesOf('secret'),
    namesOf('outside'),
  ];
  const lines = ofKind(losses, 'changes').reduce((sum, loss) => sum + loss.lines, 0);
  const stashes = ofKind(losses, 'stash').map(({ name, message }) => `${name} "${message}"`);
  const amount = lines > 0 ? plural(lines, 'uncommitted line') : 'uncommitted changes';
  return [
    changed.length > 0 && `discards ${amount} in ${plural(changed.length, 'file')} (${some(changed)})`,
    untracked.length > 0 && `deletes ${plural(untracked.length, 'untracked file')} (${some(untracked)})`,
    secrets.length > 0 && `deletes ${some(secrets)}, which git ignores and no build makes again`,
    stashes.length > 0 && `drops ${plural(stashes.length, 'stash', 'stashes')} (${some(stashes)})`,
    ...ofKind(losses, 'commits')
      .slice(0, MAX_NAMED)
      .map(
        ({ ref, count, newest }) =>
          `loses ${plural(count, 'commit')} that only ${oneLine(ref)} has (the newest is "${oneLine(newest, 80)}")`,
      ),
    outside.length > 0 && `removes ${some(outside)}, outside the project and the temp folder`,
  ]
    .filter(Boolean)
    .join(', and ');
}
