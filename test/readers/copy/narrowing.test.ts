import fc from 'fast-check';
import { expect, test } from 'vitest';
import { narrowEdit } from '../../../src/readers/copy/formats/narrow-edit.ts';
import { inspectCopy } from '../../../src/readers/copy/inspect-copy.ts';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';
import { settings } from '../../support/property-settings.ts';

const rules = parseGuide('## Banned patterns\n\n- "deep dive"\n');
const PAGE = `const label = 'go';
export default ({ items }) => (
  <main className="page">
    <h1 title="A deep look">Plans. Take a deep <b>breath</b> now</h1>
    <p>Plans. <a href="/x">Dive in</a> and {label} on.</p>
    <pre><div>deep code</div></pre>
    <ul>{items.map((item) => <li key={item}>One {item} more</li>)}</ul>
    <Card title="Team plan"><div>Seats <code>deep</code></div></Card>
  </main>
);
`;
const INSERTS = [
  '',
  ' dive',
  'dive ',
  'New words. ',
  '<p>Hi there</p>',
  '<br />',
  '</p><p>',
  '{label}',
  '"',
  '<',
  '\n',
  ' alt="A deep dive"',
  '<b>',
];

// A .js file is read with the same parser, but always whole.
test('comparing only the changed block gives what comparing the whole file does', async () => {
  let narrowed = 0;
  const edits = fc.tuple(
    fc.nat(PAGE.length),
    fc.constantFrom(0, 0, 1, 5, 12),
    fc.constantFrom(...INSERTS),
    fc.boolean(),
  );
  const agrees = fc.asyncProperty(edits, async ([at, removed, insert, isUndone]) => {
    const edited = PAGE.slice(0, at) + insert + PAGE.slice(at + removed);
    const versions = isUndone ? { before: edited, after: PAGE } : { before: PAGE, after: edited };
    const [tsx, js] = await Promise.all(
      ['a.tsx', 'a.js'].map((fileName) => inspectCopy({ fileName, rules, ...versions })),
    );
    if (narrowEdit(versions)) narrowed++;
    expect(tsx).toEqual(js);
  });
  await fc.assert(agrees, settings(1000));
  expect(narrowed).toBeGreaterThan(100);
});
