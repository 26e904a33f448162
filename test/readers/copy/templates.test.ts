import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { inspectCopy } from '../../../src/readers/copy/inspect-copy.ts';
import { parseGuide } from '../../../src/readers/guide/parse-guide.ts';

const rules = parseGuide('## Banned patterns\n\n| Pattern | Why |\n|---|---|\n| "synergy" | Hype |\n');

async function added(fileName, before, after) {
  const report = await inspectCopy({ fileName, before, after });
  expect(report.isParsed).toBe(true);
  return report.added.map(({ text }) => text);
}

test.each([
  ['a.html.erb', '<%# A note %><% if a > 1 %><p>Hi <%= name %>!</p><% end %>', ['Hi <%= name %>!']],
  ['a.html.erb', '<%= link_to "Sign up", root_path, class: "Big Button", title: "join" %>', ['Sign up', 'join']],
  ['a.html.erb', '<%= t(".title") %><%= t "home.lead" %><%= render "shared/nav" %><%= at.strftime("%B %d") %>', []],
  ['a.html.erb', '<% @title = "All #{kind} plans" %><% if plan == "Big plan" %><% end %>', ['All #{kind} plans']],
  ['a.blade.php', "@extends('layouts.app')\n@section('title', 'Our plans')\n{{-- A note --}}\n@csrf", ['Our plans']],
  ['a.blade.php', "@if (count($a) > f(')'))Sold out @else In stock @endif", ['Sold out', 'In stock']],
  ['a.blade.php', '<x-button :label="__(\'Save\')" @click="a > 1" @class([\'p-4 big\'])>Go</x-button>', ['Save', 'Go']],
  [
    'a.blade.php',
    '@php $a = $b->c; @endphp<p>Ask me@example.com or @shop now</p>',
    ['Ask me@example.com or @shop now'],
  ],
  ['a.php', "<?php // It's a note\n$a = 1; ?><h1><?php _e('Our plans', 'shop'); ?></h1>", ['Our plans']],
  ['a.liquid', '{% comment %}A note{% endcomment %}{{ a | default: "No name" | date: "%b %d" }}', ['No name']],
  ['a.njk', '{{ button({ text: "Save", data: { id: "A b" }}) }}', ['Save']],
  ['a.html', "{% trans 'save' %}{{ _('Go on') }}{% url 'a:b' %}{{ at|date:\"F j, Y\" }}", ['save', 'Go on']],
  [
    'a.html',
    '{% blocktranslate %}Hi {{ a }}{% endblocktranslate %}{% block body_class %}wide{% endblock %}',
    ['Hi {{ a }}'],
  ],
  ['a.html', '<a {% if a > 1 %}title="Next"{% endif %} class="{{ f(\'Big one\') }}"></a>', ['Next']],
  ['a.html', '<script>a("{% trans "Saved" %}")</script><!-- {% trans "Old" %} -->', ['Saved']],
  ['a.html.twig', "{{ 'home.title'|trans }}{{ 'Our plans'|trans }}{# A note #}", ['Our plans']],
  [
    'a.hbs',
    '{{!-- A }} note --}}{{#if a}}One{{else}}Two{{/if}}{{> "card" title="Our plans"}}',
    ['One', 'Two', 'Our plans'],
  ],
  [
    'a.html',
    '{{/* A note */}}{{ if eq .Kind "Big one" }}{{ partial "a.html" (dict "title" "Plans") }}{{ end }}',
    ['Plans'],
  ],
  [
    'a.html',
    '@if (a < 1) {Sold out} @else if (b) {Few left} @else {<p>In stock</p>}',
    ['Sold out', 'Few left', 'In stock'],
  ],
  ['a.html', '<a [title]="a ? \'Open\' : b" [ngClass]="\'Big one\'" (click)="go(\'Home\')"></a>', ['Open']],
  ['a.ts', '@Component({ template: `@for (a of b; track a) {<li class="x y">Buy</li>}` }) class A {}', ['Buy']],
  [
    'a.md',
    '{{< figure src="a.png" caption="A harbour" >}}\n\n{% comment %}\nA\n\nnote\n{% endcomment %}',
    ['A harbour'],
  ],
  ['a.md', '## Setup {#setup}\n\n```\n{{ a\n```\n\n[Go]({{ site.url }}/a){: .big} }}', ['Setup', 'Go }}']],
  ['a.hbs', '{{#match style "Stacked"}}{{#get "posts" filter="id:-{{id}}" limit="3"}}{{/get}}{{/match}}', []],
  ['app/views/a.rb', 'h1(class: "big wide") { "Our plans" } # It is "A note"', ['Our plans']],
  ['a.md', 'import Tabs from "@theme/Tabs";\n\n:::note\nOne\n:::', ['One']],
  ['a.blade.php', '<div>\n  @php\n    $a = $b->all();\n  @endphp\n  @livewireStyles\n</div>', []],
  ['a.njk', '{%- css %}a { b: c }{% endcss %}{{ at | readable("LLLL yyyy") }}', []],
  ['a.njk', '{% set tagUrl %}/tags/{{ tag }}/{% endset %}', []],
  ['a.ts', 'const html = `<style>a { color: ${b} }</style>`', []],
  ['a.ts', 'const form = { url: text().refine(isWeb, "Give a web address") }', ['Give a web address']],
  ['a.md', '---js\nconst layout = "base page";\nconst title = "About us";\n---\nHi', ['About us', 'Hi']],
  [
    'locales/en.yml',
    'en:\n  id_hint: save\n  day: "%b %d"\n  on: true\n  long: >\n    One\n    two',
    ['save', 'One two'],
  ],
  ['_data/nav.yml', '- title: Plans\n  url: /plans\n  icon: big star', ['Plans']],
  ['i18n/en.toml', '[save]\nother = "save"', ['save']],
  ['lang/en/auth.php', "<?php\n// It's a note\nreturn ['Some key' => 'try again'];", ['try again']],
  ['dictionaries/en.ts', 'export default { save: "save" }', ['save']],
  [
    'a.po',
    'msgid ""\nmsgstr "Language: en"\n\n#: a.py\nmsgid "Key"\nmsgstr ""\n"One "\n"two"\n\nmsgid "Plain"\nmsgstr ""',
    ['One two', 'Plain'],
  ],
  [
    'a.xlf',
    '<source>a.b</source><target state="new">Hi <x id="A"/> &amp; bye</target><note>A note</note><source>Plain</source><target/><source>c</source><target><![CDATA[<b>Big</b>]]></target>',
    ['Hi & bye', 'Plain', 'Big'],
  ],
  [
    'locales/en/a.ftl',
    '# A note\nhi = Hi { $name },\n  welcome\n  .title = Home\nn = { $n ->\n  [one] An order\n *[other] Orders\n}',
    ['Hi { $name }, welcome', 'Home', 'An order', 'Orders'],
  ],
  ['app_en.arb', '{ "@@locale": "en", "a": "Save", "@a": { "description": "A note" } }', ['Save']],
])('%s: %s', async (fileName, after, expected) => {
  expect(await added(fileName, undefined, after)).toEqual(expected);
});

test.each([
  ['a separator', 'a.html', '<p>Name</p>', '<p>Name:</p><i>|</i><i>&raquo;</i>', []],
  ['logic around words', 'a.html', '<p>Hi there you</p>', '<p>Hi {% if a %}there{% endif %} you</p>', []],
  ['a route', 'a.vue', '', '<template><A :to="{ name: \'Home\' }" text="sm red" />{{ a.name }}</template>', []],
  ['a split, with a removal', 'a.html', '<p>One two</p><p>Old</p>', '<p>One</p><p>two</p>', []],
  ['an exclamation', 'a.md', 'Done.', 'Done!', ['Done!']],
  ['an emoji', 'a.html', '', '<i>🎉</i>', ['🎉']],
  ['a decimal point', 'a.md', '$150', '$1.50', ['$1.50']],
  ['a capital', 'a.md', 'Sign in', 'Sign In', ['Sign In']],
])('adding %s', async (_, fileName, before, after, expected) => {
  expect(await added(fileName, before, after)).toEqual(expected);
});

describe.each([
  ['a.md', (lines) => lines.join('\n'), (text) => text],
  ['a.tsx', (lines) => `<ul>\n${lines.join('\n')}\n</ul>`, (text) => `<li>${text}</li>`],
  ['en.json', (lines) => `[\n${lines.join('\n')}\n]`, (text) => `"${text}",`],
])('a merge conflict in %s', (fileName, file, item) => {
  const [ours, theirs, fresh] = ['Our synergy.', 'Their words.', 'Fresh words.'].map(item);
  const conflict = ['<<<<<<< HEAD', ours, '||||||| base', '=======', theirs, '>>>>>>> other'];

  test.each([
    ['both sides', [ours, theirs], []],
    ['both, the other way round', [theirs, ours], []],
    ['both, with another conflict left', [ours, theirs, ...conflict], []],
    ['new words', [ours, fresh], ['Fresh words.']],
    ['new words in the conflict that is left', [ours, ...conflict.with(4, fresh)], ['Fresh words.']],
  ])('keeping %s', async (_, lines, expected) => {
    const report = await inspectCopy({ fileName, before: file([...conflict, ...conflict]), after: file(lines), rules });
    expect(report).toMatchObject({ isParsed: true, hits: [], added: expected.map((text) => ({ text })) });
  });
});

test('a comment of the template language can exempt a passage', async () => {
  const after = '{# voice-ignore #}\n<p>synergy</p>\n<p>synergy</p>';
  expect(await inspectCopy({ fileName: 'a.njk', after, rules })).toMatchObject({
    addsExemption: true,
    hits: [{ line: 3 }],
  });
});

test('any mix of delimiters gives a report whose hits point at their words', async () => {
  const parts = '<p> <a b=" > { } {{ }} {% %} {# #} <% %> @if( ) " \' \\ ` _( synergy a: msgid'.split(' ');
  const text = fc
    .array(fc.constantFrom(...parts, ' ', '\n'), { maxLength: 16, size: 'max' })
    .map((all) => all.join(''));
  const format = fc.constantFrom('html', 'erb', 'blade.php', 'md', 'po', 'yml');
  const property = fc.asyncProperty(format, text, async (extension, after) => {
    for (const { line, column } of (await inspectCopy({ fileName: `a.${extension}`, after, rules })).hits) {
      expect(after.split('\n')[line - 1].slice(column - 1)).toMatch(/^\\?synergy/);
    }
  });
  await fc.assert(property, { seed: 4, numRuns: 600 });
});
