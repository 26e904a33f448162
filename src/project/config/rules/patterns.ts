import { Script } from 'node:vm';
import { codeOf, UserError } from '../../../base/errors.ts';

const LIMIT_MS = 1000;
const ALL_LIMITS_MS = 5000;
const IGNORE_CASE = '(?i)';

/** `^` and `$` hold at each line. */
export function compilePattern(source: string): RegExp {
  const ignoresCase = source.startsWith(IGNORE_CASE);
  // The Unicode flag refuses harmless escapes such as \-, so it is set only where it is needed.
  const flags = `gm${ignoresCase ? 'i' : ''}${/\\[pPu]\{/.test(source) ? 'u' : ''}`;
  return new RegExp(ignoresCase ? source.slice(IGNORE_CASE.length) : source, flags);
}

/** Runs users' regular expressions for one call. Claude Code lets a call through when a hook runs out of time. */
export class PatternClock {
  private millisecondsLeft = ALL_LIMITS_MS;

  /** Throws a `UserError` when `search` takes too long. Only node:vm can interrupt a regular expression. */
  limit<T>(search: () => T): T {
    const timeout = Math.min(LIMIT_MS, this.millisecondsLeft);
    if (timeout <= 0) throw new UserError(`the rules' regular expressions took over ${ALL_LIMITS_MS / 1000} s in all`);
    const start = Date.now();
    try {
      return new Script('search()').runInNewContext({ search }, { timeout }) as T;
    } catch (error) {
      if (codeOf(error) !== 'ERR_SCRIPT_EXECUTION_TIMEOUT') throw error;
      throw new UserError(
        `its regular expression ran out of time (the limit is ${LIMIT_MS / 1000} s); a repeat inside a repeat, such as (a+)+, is the usual cause`,
      );
    } finally {
      this.millisecondsLeft -= Math.max(0, Date.now() - start);
    }
  }
}

export function anyMatches(sources: string[], texts: string[]): boolean {
  return sources.map(compilePattern).some((pattern) => texts.some((text) => text.search(pattern) !== -1));
}

/** The whole lines of each match, trimmed. */
function* matchingLines(pattern: RegExp, text: string): Generator<string> {
  pattern.lastIndex = 0;
  for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
    const start = match.index === 0 ? 0 : text.lastIndexOf('\n', match.index - 1) + 1;
    const end = text.indexOf('\n', Math.max(match.index, pattern.lastIndex - 1));
    yield text.slice(start, end === -1 ? undefined : end).trim();
    if (end === -1) return;
    pattern.lastIndex = end + 1;
  }
}

/** Whether `after` has a matching line that `before` lacks, so that old matches do not lock a file. */
export function addsMatch(sources: string[], before: string, after: string): boolean {
  return sources.map(compilePattern).some((pattern) => {
    if (after === '' || after.search(pattern) === -1) return false;
    const old = new Map<string, number>();
    if (before) for (const line of matchingLines(pattern, before)) old.set(line, (old.get(line) ?? 0) + 1);
    for (const line of matchingLines(pattern, after)) {
      const count = old.get(line);
      if (!count) return true;
      old.set(line, count - 1);
    }
    return false;
  });
}
