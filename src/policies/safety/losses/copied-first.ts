// `cp a.js /tmp/a.js && git checkout a.js` and `mv old/* new/ && rm -r old` lose nothing.
import { realPath } from '../../../project/root.ts';
import type { Run } from '../../../readers/shell/analysis.ts';
import { hasWildcard, matchFiles, pathOf } from '../../../readers/shell/files.ts';
import { parseOptions } from '../../../readers/shell/options.ts';

/** The files and folders that these runs copy or move to a place that is not at risk. */
export function copiedFirst(earlier: Run[], isAtRisk: (path: string) => boolean): string[] {
  return earlier.flatMap(({ program, args, cwd }) => {
    if (program !== 'cp' && program !== 'mv') return [];
    const { operands, has } = parseOptions(args);
    const destination = pathOf(operands.at(-1) ?? '', cwd);
    if (destination === undefined || destination.startsWith('/dev/') || has('-t', '--target-directory')) return [];
    if (isAtRisk(realPath(destination))) return [];
    return operands
      .slice(0, -1)
      .flatMap((word) => pathOf(word, cwd) ?? [])
      .flatMap((path) => (hasWildcard(path) ? matchFiles(path) : path))
      .map((path) => realPath(path));
  });
}
