import { join } from 'node:path';
import { oneLine } from '../../../base/format.ts';
import { namesIn } from '../../../base/list-folder.ts';
import { statOf } from '../../../base/stat-of.ts';
import type { Showing, ToolAction } from '../../../core/action.ts';
import type { Decision } from '../../../core/decision.ts';
import type { Context } from '../../../core/policy.ts';
import { realPath } from '../../../project/root.ts';
import { hasWildcard, isFolder, matchFiles } from '../../../readers/shell/files.ts';
import { coveredBy, nameOf, placeOf } from '../places.ts';
import { secretKindOf } from './recognise.ts';
import { shownFiles } from './shown-files.ts';

function withoutBraces(glob: string): string[] {
  const [, start, choices, end] = /^([^{]*)\{([^}]*)\}(.*)$/.exec(glob) ?? [];
  return choices?.split(',').map((choice) => `${start}${choice}${end}`) ?? [glob];
}

/** A search that is narrowed to some names finds them even where git ignores them. */
function searchedBy({ path, glob }: Showing): string[] {
  if (!isFolder(path)) return [path];
  if (!glob) return /[\\/]\.(ssh|aws|kube)$/.test(path) ? namesIn(path).map((name) => join(path, name)) : [];
  if (glob.startsWith('!')) return [];
  return withoutBraces(glob.replace(/^(\*\*\/)+/, '')).flatMap((name) =>
    matchFiles(join(path, hasWildcard(name) || !name.includes('/') ? '**' : '', name)),
  );
}

const namedBy = ({ others = [] }: Showing): string[] =>
  others.flatMap((path) => (hasWildcard(path) ? matchFiles(path) : path));

export async function gateShowing({ shows, command }: ToolAction, context: Context): Promise<Decision[]> {
  const paths = new Set(shows ? [...searchedBy(shows), ...namedBy(shows)] : shownFiles(command?.runs ?? []));
  if (paths.size === 0) return [];
  const { secretFiles, allowPaths } = context.config.safety;
  const exclusions = secretFiles.filter((glob) => glob.startsWith('!')).map((glob) => glob.slice(1));
  const isListed = await coveredBy(secretFiles, context);
  const isAllowed = await coveredBy([...allowPaths, ...exclusions], context);

  for (const path of paths) {
    const real = realPath(path);
    const kind = secretKindOf(path) ?? secretKindOf(real) ?? (isListed(path) && 'listed in safety.secretFiles');
    if (!kind || isAllowed(path) || isFolder(path)) continue;
    // Looking for the person's own credentials is worth a question even where there are none.
    if (!statOf(path) && placeOf(real, context) !== 'outside') continue;
    const subject = oneLine(nameOf(real, context));
    const reason = `This shows ${subject} to the model, and it is ${kind}. If it holds no secret, safety.allowPaths lets it through.`;
    return [{ kind: 'ask', rule: 'secret-file', subject, reason }];
  }
  return [];
}
