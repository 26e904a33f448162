// Programs that change a file in place.
import { statAt } from '../disk.ts';
import { isKnown, UNKNOWN } from '../analysis.ts';
import { hasWildcard, isFolder, pathOf, readOperand, targetsOf } from '../files.ts';
import { parseOptions } from '../options.ts';
import type { Scope } from '../scope.ts';
import { withoutClues } from '../trace.ts';
import type { Call } from './program.ts';
import { sedRewrite } from './sed-script.ts';
import { byLine, isTooSlow, literalPattern, substitute, toPattern, type Rewrite } from './substitute.ts';
import { requiredTexts } from '../required-texts.ts';

const MAX_REWRITTEN_BYTES = 2_000_000;
const PLAIN_SED_OPTIONS = '-i -I --in-place -e --expression -E -r --regexp-extended -s --follow-symlinks'.split(' ');

interface Substitution {
  pattern: string;
  replacement: string;
}

function substitutionsIn(script: string): Substitution[] {
  const matches = script.matchAll(/(?:^|[;\n{\s\d$/])s([^\w\s\\])((?:\\.|(?!\1)[^\\\n])*)\1((?:\\.|(?!\1)[^\\])*)\1/g);
  return [...matches].map(([, , pattern = '', replacement = '']) => ({ pattern, replacement }));
}

/** The text that a sed or perl script puts in: its replacements, and the text of `a`, `i` and `c` commands. */
function insertedText(script: string): string {
  const replacements = substitutionsIn(script).map(({ replacement }) => replacement);
  const inserted = /^(?:[\d$,]*|\/(?:\\.|[^/\\])*\/)\s*[aic](?:\\\n?|\s)(.*)/s.exec(script)?.[1];
  return [inserted ?? replacements]
    .flat()
    .join('\n')
    .replace(/\\(.)/g, (_, char: string) => (char === 'n' ? '\n' : char));
}

export function addUnknownWrites(words: string[], scope: Scope, fragment = ''): void {
  for (const path of words.flatMap((word) => targetsOf(word, scope)))
    scope.trace.addWrite(path, { kind: 'unknown', fragment });
}

/** Text of which a file must hold one for the script to change it, if the script only has plain substitutions. */
function neededTexts(script: string): string[] | undefined {
  const patterns = script
    .split(/; ?(?=s\W)/)
    .map((each) => /^s([/|#@])((?:\\.|(?!\1)[^\\])+)\1(?:\\.|(?!\1)[^\\])*\1g?$/.exec(each)?.[2]);
  const texts = patterns.flatMap((pattern = '') => requiredTexts(pattern) ?? '');
  return texts.includes('') ? undefined : texts;
}

interface InPlaceEdit {
  /** Text that goes in. */
  fragment: string;
  /** A file without any of these stays as it is. An empty one is in every file. */
  needed: string[];
  rewrite: Rewrite | undefined;
}

/** The file as the line has left it so far, where that is known. */
function textSoFar(path: string, { trace }: Scope): () => string | undefined {
  const last = trace.isWritten(path) ? trace.analysis.writes.findLast((write) => write.path === path) : undefined;
  if (last?.change.kind === 'unknown' && last.change.workOut) return last.change.workOut;
  const read = trace.fileText(path);
  return () => {
    const text = (statAt(path)?.size ?? 0) > MAX_REWRITTEN_BYTES ? UNKNOWN : read();
    return isKnown(text) ? text : undefined;
  };
}

/** Of the files that a glob finds, those that the edit cannot match are left out. */
function addEdits(files: string[], { fragment, needed, rewrite }: InPlaceEdit, scope: Scope): void {
  const mayChange = (path: string): boolean =>
    needed.length === 0 || needed.some((text) => !text || scope.trace.fileText(path)().includes(text));
  for (const word of files) {
    for (const path of targetsOf(word, scope)) {
      if (isFolder(path) || (hasWildcard(word) && !mayChange(path))) continue;
      const read = textSoFar(path, scope);
      const workOut = (): string | undefined => {
        const text = read();
        return text === undefined ? undefined : rewrite?.(text);
      };
      scope.trace.addWrite(path, { kind: 'unknown', fragment, ...(rewrite && { workOut }) });
    }
  }
}

/** `sed -i` and `perl -i`. */
export function editInPlace(files: string[], scripts: string[], scope: Scope, rewrite?: Rewrite): void {
  const fragment = withoutClues(scripts.map(insertedText).join('\n'), ' ');
  addEdits(files, { fragment, needed: scripts.flatMap((script) => neededTexts(script) ?? ''), rewrite }, scope);
}

export function sed({ args, scope }: Call): void {
  // BSD sed takes the backup suffix as a word of its own.
  const words = args.filter((arg, index) => !(/^-\w*[iI]$/.test(args[index - 1] ?? '') && /^(\.\w+)?$/.test(arg)));
  const { operands, options, values, has } = parseOptions(words, {
    values: '-e -f -l --expression --file',
    joined: '-i',
  });
  if (!has('-i', '-I', '--in-place')) return;
  const hasScript = has('-e', '-f', '--expression', '--file');
  const scripts = hasScript ? values('-e', '--expression') : operands.slice(0, 1);
  const script = scripts.join('\n');
  const isPlain = isKnown(script) && options.every(({ name }) => PLAIN_SED_OPTIONS.includes(name));
  const rewrite = isPlain ? sedRewrite(script, has('-E', '-r', '--regexp-extended') ? 'extended' : 'basic') : undefined;
  editInPlace(operands.slice(hasScript ? 0 : 1), scripts, scope, rewrite);
}

/** A repeat may run over a line's end in some versions of sd, so only a pattern that cannot is worked out. */
function sdRewrite(find: string, text: string, isLiteral: boolean): Rewrite | undefined {
  const pattern = isLiteral ? literalPattern(find, false) : toPattern(find, 'rust', false);
  const parts = isLiteral ? [text] : text.split(/(\$\d\b|\$\{\d\})/);
  const isPlain =
    isLiteral || (!/\\s|\[\^/.test(find) && parts.every((part, at) => at % 2 === 1 || !/[$\\]/.test(part)));
  if (!pattern || !isPlain || find === '' || find.includes('\n') || !isKnown(find + text)) return undefined;
  const replacement = parts.map((part, at) => (at % 2 === 1 ? Number(part.replace(/\D/g, '')) : part));
  return byLine((line) =>
    isTooSlow(pattern, line) ? undefined : substitute(line, { pattern, replacement, most: Infinity }),
  );
}

export function sd({ args, scope }: Call): void {
  const { operands, has } = parseOptions(args, { values: '-f -n --flags --max-replacements' });
  if (has('-p', '--preview')) return;
  const [find = '', text = '', ...files] = operands;
  const isLiteral = has('-F', '-s', '--fixed-strings', '--string-mode');
  const hasFlags = has('-f', '--flags');
  const needed = hasFlags || !isKnown(find) ? [] : isLiteral ? [find] : (requiredTexts(find) ?? []);
  const rewrite = hasFlags || has('-n', '--max-replacements') ? undefined : sdRewrite(find, text, isLiteral);
  addEdits(files, { fragment: withoutClues(text, ' '), needed, rewrite }, scope);
}

/** Each file that a unified diff names gets that diff's added lines. */
export function patch({ args, scope }: Call): void {
  const { operands, value, has } = parseOptions(args, { values: '-i -p -d -o --input --strip --directory' });
  if (has('--dry-run', '--check', '--stat', '--numstat', '--cached')) return;
  const diff = readOperand(value('-i', '--input') ?? operands[1] ?? '-', scope)();
  const inside = { ...scope, cwd: pathOf(value('-d', '--directory') ?? '.', scope.cwd) };
  const sections = diff.split(/^\+\+\+ /m).slice(1);
  if (sections.length === 0) addUnknownWrites(operands.slice(0, 1), inside);
  for (const [header = '', ...lines] of sections.map((section) => section.split(/\r?\n/))) {
    const name =
      header
        .split('\t')[0]
        ?.split('/')
        .slice(Number(value('-p', '--strip') ?? 0))
        .join('/') ?? '';
    const added = lines
      .filter((line) => line.startsWith(has('-R', '--reverse') ? '-' : '+'))
      .map((line) => line.slice(1));
    if (!header.startsWith('/dev/null'))
      addUnknownWrites([operands[0] ?? name], inside, withoutClues(added.join('\n'), ' '));
  }
}
