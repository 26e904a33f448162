import { inspectCopy, type AddedText, type Hit } from '../../readers/copy/inspect-copy.ts';
import { loadGuideRules } from '../../readers/guide/load-rules.ts';
import { fileText } from '../../core/file-text.ts';
import type { Context } from '../../core/policy.ts';
import { isStrict, VOICE, type GatedWrite } from './reviewers.ts';

export interface Inspection {
  /** `added` is all that the write adds. Otherwise it is only a part, or a guess, and the write needs a review. */
  isExact: boolean;
  added: AddedText[];
  hits: Hit[];
  hints: Hit[];
  addsExemption: boolean;
}

function addedLines(before: string, after: string): AddedText[] {
  const existing = new Set(before.split('\n'));
  const lines = after.split('\n').map((source, index) => ({ source, text: source, line: index + 1 }));
  return lines.filter(({ source }) => !existing.has(source));
}

/** What a write adds: its visible text for the voice review, and its new lines for any other. */
export async function inspectWrite(
  { reviewer, write, file }: GatedWrite,
  guideText: string,
  context: Context,
): Promise<Inspection> {
  const { before, after, fragment } = fileText(write);
  const nothingFound = { hits: [], hints: [], addsExemption: false };
  if (after !== undefined && after === before) return { ...nothingFound, isExact: true, added: [] };
  if (reviewer.name !== VOICE)
    return { ...nothingFound, isExact: false, added: addedLines(before ?? '', after ?? fragment) };

  const rules = await loadGuideRules(context.project, guideText, context.config.voice);
  const texts =
    after === undefined
      ? { fileName: 'fragment', before: undefined, after: fragment }
      : { fileName: file.relative, before, after };
  const allowsReuse = !(await isStrict(file, context));
  const { isParsed, ...report } = await inspectCopy({ ...texts, rules, allowsReuse });
  return { ...report, isExact: isParsed && after !== undefined };
}
