// Programs that write, copy or remove files.
import { basename, join, relative } from 'node:path';
import { ancestors, findProject, realPath, relativeTo } from '../../../project/root.ts';
import { statAt } from '../disk.ts';
import { UNKNOWN } from '../analysis.ts';
import { folderExists, isFolder, matchFiles, pathOf, targetsOf, topFolder } from '../files.ts';
import { parseOptions } from '../options.ts';
import { prints, type Outcome, type Scope } from '../scope.ts';
import { applyPatch } from './apply-patch.ts';
import { addUnknownWrites, patch, sd, sed } from './editors.ts';
import { noteInlineCode } from './interpreters.ts';
import { filterList } from './searches.ts';
import { named, type Call, type Programs } from './program.ts';

function tee({ args, scope }: Call): Outcome {
  const { operands, has } = parseOptions(args);
  const input = scope.stdin ?? ((): string => UNKNOWN);
  for (const path of operands.flatMap((word) => targetsOf(word, scope))) {
    scope.trace.addTextWrite(path, input(), has('-a', '--append'));
  }
  return prints(input);
}

function copyOne(source: string | undefined, target: string, scope: Scope, isLink = false): void {
  const { trace } = scope;
  if (source !== undefined && folderExists(source, trace)) {
    // A folder's files matter only where a gate could apply to them.
    const landsIn = findProject(target);
    const inside =
      relativeTo(topFolder(trace), target) ??
      (landsIn.isSetUp ? relativeTo(landsIn.root, realPath(target)) : undefined);
    const isGated = !isLink && inside !== undefined && !/(^|\/)(node_modules|\.?venv)(\/|$)/.test(inside);
    if (!isGated) return trace.addWrite(target, { kind: 'unknown', fragment: '' });
    for (const from of new Set([...matchFiles(join(source, '**')), ...trace.writtenInside(source)]))
      if (!isFolder(from)) copyOne(from, join(target, relative(source, from)), scope);
  } else if (source === undefined) {
    trace.addWrite(target, { kind: 'unknown', fragment: '' });
  } else if (trace.isWritten(source)) {
    trace.addTextWrite(target, trace.fileText(source)(), false);
  } else {
    trace.addWrite(target, { kind: 'copy', from: source });
  }
}

function copy({ program, args, scope }: Call): void {
  const values = { install: '-t -m -o -g', rsync: '-e -f --exclude --include' }[program] ?? '-t -S --suffix';
  const { operands, value, has } = parseOptions(args, { values: `${values} --target-directory` });
  if (has('--dry-run', '--help') || has({ install: '-d', rsync: '-n' }[program] ?? '')) return;
  const intoOption = value('-t', '--target-directory');
  const destinationWord = intoOption ?? operands.at(-1) ?? '';
  const words = intoOption === undefined ? operands.slice(0, -1) : operands;
  if (program === 'rsync' && /^[^/]{2,}:/.test(destinationWord)) return;
  const [destination] = targetsOf(destinationWord, scope);
  const sources = words.flatMap((word): { path?: string; name: string }[] => {
    const paths = targetsOf(word, scope);
    const isContents = word.endsWith('/.') || (program === 'rsync' && word.endsWith('/'));
    const nameOf = (path: string): string => (isContents ? '' : basename(pathOf(`/${path}`, '/') ?? ''));
    return paths.length > 0 ? paths.map((path) => ({ path, name: nameOf(path) })) : [{ name: nameOf(word) }];
  });

  const isInto = intoOption !== undefined || sources.length > 1 || destinationWord.endsWith('/');
  for (const { path, name } of sources) {
    if (destination !== undefined) {
      const goesInside = !has('-T', '--no-target-directory') && (isInto || folderExists(destination, scope.trace));
      copyOne(path, goesInside ? join(destination, name) : destination, scope, program === 'ln');
    }
    if (program === 'mv' && path !== undefined) scope.trace.addWrite(path, { kind: 'remove' });
  }
}

/** A search of the whole tree is slow, and of removals only those of hookctl's own files matter. */
function ownFilesAmong(glob: string): string[] {
  if (/\.(claude|codex|gemini|opencode)/.test(glob)) return [glob];
  // With no name to go by, the search picks its files by some other test.
  const name = /^\.\/+\*\*\/(?!\*$)(.+)/.exec(glob)?.[1];
  return name ? [`.claude/**/${name}`, name] : [];
}

function remove({ args, scope }: Call): void {
  for (const word of parseOptions(args).operands) {
    const words = word.includes('**') ? ownFilesAmong(word) : [word];
    for (const path of words.flatMap((each) => targetsOf(each, scope))) scope.trace.addWrite(path, { kind: 'remove' });
  }
}

/** A program that writes its result to the file that one of these options names. */
function outputOption(names: string, otherValues = ''): (call: Call) => void {
  return ({ args, scope }) => {
    const files = parseOptions(args, { values: `${names} ${otherValues}` }).values(...names.split(' '));
    addUnknownWrites(
      files.filter((file) => file !== '-'),
      scope,
    );
  };
}

function awk(call: Call): void {
  const { operands, values, has } = parseOptions(call.args, { values: '-i -f -v -F' });
  const [script = '', ...files] = has('-f') ? ['', ...operands] : operands;
  if (values('-i').includes('inplace')) addUnknownWrites(files, call.scope);
  addUnknownWrites(
    [...script.matchAll(/\bprintf?\b[^;{}>]{0,300}>>?\s*"([^"]+)"/g)].map((match) => match[1] ?? ''),
    call.scope,
  );
  noteInlineCode(script, call);
}

export const WRITERS: Programs = {
  ...named('tee sponge', tee),
  ...named('cp mv install ln rsync', copy),
  ...named('rm unlink shred trash rimraf', remove),
  ...named('sed gsed', sed),
  ...named('awk gawk mawk', awk),
  ...named('ed ex vi vim nvim', ({ args, scope }) =>
    args.includes('-R')
      ? undefined
      : addUnknownWrites(parseOptions(args, { values: '-c -u' }).operands.slice(-1), scope),
  ),
  patch,
  ...named('apply_patch applypatch', applyPatch),
  curl: outputOption('-o --output', '-X -H -d -u -A'),
  wget: outputOption('-O --output-document'),
  sort(call) {
    outputOption('-o --output', '-k -t')(call);
    return filterList(call);
  },
  sd,
  mkdir({ args, scope }) {
    const paths = parseOptions(args, { values: '-m' }).operands.flatMap((word) => targetsOf(word, scope));
    for (const folder of paths.flatMap(ancestors)) scope.trace.madeFolders.add(folder);
  },
  pandoc: outputOption('-o --output', '-f -t'),
  iconv: outputOption('-o --output', '-f -t'),
  truncate: ({ args, scope }) => addUnknownWrites(parseOptions(args, { values: '-s -r --size' }).operands, scope),
  yq({ args, scope }) {
    const { operands, has } = parseOptions(args);
    if (has('-i', '--inplace')) addUnknownWrites(operands.slice(-1), scope);
  },
  touch({ args, scope }) {
    const paths = parseOptions(args, { values: '-d -r -t' }).operands.flatMap((word) => targetsOf(word, scope));
    for (const path of paths) if (!statAt(path)) scope.trace.addTextWrite(path, '', true);
  },
  dd({ args, scope }) {
    const operand = (name: string): string | undefined => args.find((arg) => arg.startsWith(`${name}=`))?.slice(3);
    const input = operand('if') === undefined ? scope.stdin?.() : undefined;
    for (const path of targetsOf(operand('of') ?? '', scope)) scope.trace.addTextWrite(path, input ?? UNKNOWN, false);
  },
};
