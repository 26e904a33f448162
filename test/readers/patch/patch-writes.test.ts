import { relative } from 'node:path';
import { expect, test } from 'vitest';
import { fileText } from '../../../src/core/file-text.ts';
import { patchWrites } from '../../../src/readers/patch/patch-writes.ts';
import { makeFolder } from '../../support/scratch.ts';

const FILES = {
  'a.txt': 'one\ntwo\nthree\n',
  'twice.txt': 'first:\nx\nsecond:\nx\n',
  'crlf.txt': '\ufeff“a”  \r\nb\r\n',
};

function resultOf(lines, lineEnd = '\n') {
  const folder = makeFolder(FILES);
  const patch = ['*** Begin Patch', ...lines, '*** End Patch', ''].join(lineEnd);
  const writes = patchWrites(patch, (name) => folder.path(name));
  return Object.fromEntries(
    writes.map((write) => [
      relative(folder.root, write.path),
      write.change.kind === 'remove' ? null : fileText(write).after,
    ]),
  );
}

test.each([
  ['a new file', ['*** Add File: new file.txt', '+a', '+', '+b'], { 'new file.txt': 'a\n\nb\n' }],
  [
    'many files',
    ['*** Add File: n', '+a', '*** Update File: a.txt', '@@', ' one', '-two', '+2', '*** Delete File: twice.txt'],
    { n: 'a\n', 'a.txt': 'one\n2\nthree\n', 'twice.txt': null },
  ],
  [
    'two hunks, the first with no header',
    ['*** Update File: a.txt', '-one', '+1', '', '@@', '-three', '+3'],
    { 'a.txt': '1\ntwo\n3\n' },
  ],
  ['an anchor', ['*** Update File: twice.txt', '@@ second:', '-x', '+y'], { 'twice.txt': 'first:\nx\nsecond:\ny\n' }],
  [
    'the end of the file',
    ['*** Update File: twice.txt', '@@', '-x', '+y', '*** End of File'],
    { 'twice.txt': 'first:\nx\nsecond:\ny\n' },
  ],
  ['lines that are only added', ['*** Update File: a.txt', '@@', '+four'], { 'a.txt': 'one\ntwo\nthree\nfour\n' }],
  ['a loose match', ['*** Update File: crlf.txt', '@@', '-"a"', '+c'], { 'crlf.txt': 'c\nb\n' }],
  [
    'a move with a change',
    ['*** Update File: a.txt', '*** Move to: b.txt', '@@', '-one', '+1'],
    { 'a.txt': null, 'b.txt': '1\ntwo\nthree\n' },
  ],
  ['a move alone', ['*** Update File: a.txt', '*** Move to: b.txt'], { 'a.txt': null, 'b.txt': FILES['a.txt'] }],
  ['a file that is replaced', ['*** Delete File: a.txt', '*** Add File: a.txt', '+new'], { 'a.txt': 'new\n' }],
  ['a file that is added and changed', ['*** Add File: n', '+a', '*** Update File: n', '@@', '-a', '+b'], { n: 'b\n' }],
  ['an indented header', ['  *** Add File: n', '+a'], { n: 'a\n' }],
  ['a header as text', ['*** Add File: n', '+*** Delete File: a.txt'], { n: '*** Delete File: a.txt\n' }],
  ['a hunk that does not fit', ['*** Update File: a.txt', '@@', '-none', '+1'], { 'a.txt': undefined }],
])('%s', (_, lines, expected) => {
  expect(resultOf(lines)).toStrictEqual(expected);
  expect(resultOf(lines, '\r\n')).toStrictEqual(expected);
});
