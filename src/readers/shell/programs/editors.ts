// Programs that change a file in a way that is not worked out.
import { isKnown } from '../analysis.ts';
import { hasWildcard, isFolder, pathOf, readOperand, targetsOf } from '../files.ts';
import { parseOptions } from '../options.ts';
import type { Scope } from '../scope.ts';
import { withoutClues } from '../trace.ts';
import type { Call } from './program.ts';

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
  const texts = patterns.map((pattern = '|') => {
    // What stands before the first choice, group, class or repeat must be there as it is.
    const head = /^(?:\^|\\[b<])?((?:[\w ,:/="'<>-]|\\\.)+)(.?.?)/.exec(pattern);
    if (!head || pattern.includes('|') || !isKnown(pattern)) return '';
    return (head[1] ?? '').replaceAll('\\', '').slice(0, /[*?{]/.test(head[2] ?? '') ? -1 : undefined);
  });
  return texts.includes('') ? undefined : texts;
}

/** `sed -i` and `perl -i`. Of the files that a glob finds, those that the script cannot match are left out. */
export function editInPlace(files: string[], scripts: string[], scope: Scope): void {
  const fragment = withoutClues(scripts.map(insertedText).join('\n'), ' ');
  const needed = scripts.flatMap((script) => neededTexts(script) ?? '');
  const mayChange = (path: string): boolean =>
    needed.length === 0 || needed.some((text) => !text || scope.trace.fileText(path)().includes(text));
  for (const word of files) {
    for (const path of targetsOf(word, scope)) {
      if (!isFolder(path) && (!hasWildcard(word) || mayChange(path)))
        scope.trace.addWrite(path, { kind: 'unknown', fragment });
    }
  }
}

export function sed({ args, scope }: Call): void {
  // BSD sed takes the backup suffix as a word of its own.
  const words = args.filter((arg, index) => !(/^-\w*[iI]$/.test(args[index - 1] ?? '') && /^(\.\w+)?$/.test(arg)));
  const { operands, values, has } = parseOptions(words, { values: '-e -f -l --expression --file', joined: '-i' });
  if (!has('-i', '-I', '--in-place')) return;
  const hasScript = has('-e', '-f', '--expression', '--file');
  editInPlace(
    operands.slice(hasScript ? 0 : 1),
    hasScript ? values('-e', '--expression') : operands.slice(0, 1),
    scope,
  );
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
