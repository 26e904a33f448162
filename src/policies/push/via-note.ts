import { oneLine } from '../../base/format.ts';
import { shown, type Run } from '../../readers/shell/analysis.ts';

export function viaNote({ via }: Run): string {
  return via.length > 0 ? ` (reached through ${oneLine(shown(via.join(', then ')))})` : '';
}
