import { describe, expect, test } from 'vitest';
import { inspectCopy } from '../../../src/readers/copy/inspect-copy.ts';

function reads(fileName, cases) {
  test.each(cases)('%s', async (after, expected) => {
    const report = await inspectCopy({ fileName, after });
    expect(report.isParsed).toBe(true);
    expect(report.added.map(({ text }) => text)).toEqual(expected);
  });
}

describe('JSX', () =>
  reads('page.tsx', [
    [
      '<p>Ship <b>fast</b>, and <Link href="/a">stay calm</Link>. Then rest.</p>',
      ['Ship fast, and stay calm.', 'Then rest.'],
    ],
    ["<p>\n  Read the{' '}\n  <a href='/d'>docs</a>\n  .\n</p>", ['Read the docs.']],
    ['<h1>Ship\n<span className="block">today</span></h1>', ['Ship today']],
    ['<div><span>Ship</span> <span>today</span></div>', ['Ship today']],
    ['<nav>\n<a>Home</a>\n<a>About</a>\n</nav>', ['Home', 'About']],
    ['<p>One<br />two</p>', ['One two']],
    ['<p>We&apos;re here&nbsp;&mdash; now</p>', ["We're here — now"]],
    ['<p>Hello {user.name}, you owe {format(total)} today</p>', ['Hello {user.name}, you owe {…} today']],
    ["<b>{busy ? 'saving' : 'save'}{mode === 'Dark mode' && <i>dark</i>}</b>", ['saving', 'save', 'dark']],
    ['<p>Run <code>npm leverage</code> first</p>', ['Run npm leverage first']],
    ['<><pre>{`a b`}</pre><style>{`a { color: red }`}</style></>', []],
    ['<img className="Big Photo" src="/a b.png" alt="a cat" data-testid="Hero image" />', ['a cat']],
    ['<input placeholder="email" aria-label={`Search ${site}`} name="Full name" />', ['email', 'Search {site}']],
    ['<><input type="submit" value="go" /><input type="hidden" value="Not shown" /></>', ['go']],
    ['<Card heading="pricing" variant="primary" size="Large" pitch="We do it all" />', ['pricing', 'We do it all']],
    ['<Card titleClassName="a b" classNames={{ title: "big bold" }} style={{ font: "Open Sans" }} />', []],
    ['<button onClick={() => toast.success("saved")} className={cn("a b", on && "Is on")} />', ['saved']],
    ['<p dangerouslySetInnerHTML={{ __html: "A <b>big</b> day &mdash; yes" }} />', ['A big day — yes']],
    ['<ul>{["fast", "cheap"].map((word) => <li key={word}>{word}</li>)}</ul>', ['fast', 'cheap']],
    ['<ul>{["sm", "lg"].map((size) => <Icon size={size} />)}</ul>', []],
    ['const word = "quick"; const other = "slow"; export default () => <p>{word}</p>', ['quick']],
    ['<p>{t("home.title")}{t("Welcome back")}</p>', ['Welcome back']],
    ['<p>See https://example.com/leverage.</p>', ['See https://example.com/leverage.']],
    ['<p>Step {at + 1} of {all}</p>', ['Step {…} of {all}']],
    ['const A = ({ label = "buy", kind = "solid" }) => null', ['buy']],
  ]));

describe('strings in scripts', () =>
  reads('page.ts', [
    ['"use client"; import a from "Some Package"; export * from "Other Package"; // A comment here', []],
    ['type A = "Big plan"; interface B { c: "Small plan" }; const d = <string>e as "Free plan"', []],
    [
      'export const metadata = { title: "home", openGraph: { type: "website", description: "What we do" } }',
      ['home', 'What we do'],
    ],
    [
      'const plans = [{ id: "pro", name: "Pro", href: "/pro", perks: ["cutting-edge tools"] }]',
      ['Pro', 'cutting-edge tools'],
    ],
    ['const links = { link: { label: "more" }, image: { alt: "a dog" } }', ['more', 'a dog']],
    ['const a = "Ship it " +\n "today, " + name + "!"', ['Ship it today, {name}!']],
    ['const a = `${count} items left`', ['{count} items left']],
    ['const a = "flex items-center gap-2", b = "btn btn-primary", c = `px-2 ${d}`, e = "md:w-1/2 hover:bg-[#FFF]"', []],
    ['const sizes = { label: "text-sm px-2", sm: "h-8 rounded" }; const box = "mx-auto container"', []],
    ['console.log("Got here now"); throw new Error("No provider found")', []],
    ['if (key === "Escape") go(); switch (a) { case "Big plan": break }', []],
    ['const a = css`color: red; content: "Hi there"`, b = "SELECT a FROM b", c = "1px solid red"', []],
    ['fetch("/api", { method: "POST", headers: { Accept: "Some Type" } }); A.displayName = "Button"', []],
    ['const { Title: t } = a["Some key"]; const b = { "Some other key": 1 }', []],
    ['const a = `<path d="${b}" fill="none" />`, c = "0px 4px", e = "30s to set up"', ['30s to set up']],
    ['document.title = "home"; setError("required"); setStatus("loading")', ['home', 'required']],
    ['const a = "Caf\\u00e9 is open", b = "ようこそ"', ['Café is open', 'ようこそ']],
  ]));

describe('Markdown', () =>
  reads('post.md', [
    ['# A *big* day #\n\nOne **two**\nthree. Four, e.g. Five.', ['A big day', 'One two three.', 'Four, e.g. Five.']],
    ['Title\n=====\n\n> Quoted\n> text\n\n- [ ] One\n- Two', ['Title', 'Quoted text', 'One', 'Two']],
    ['```js\nconst a = "Hi there"\n```\n\n    indented code\n\n`only code`\n\n<https://example.com>', []],
    ['See [the docs](/a-b "A tip") and [more][ref].\n\n[ref]: /leverage', ['See the docs and more.', 'A tip']],
    ['![A cat](cat.png)', ['A cat']],
    ['| A | B |\n|---|---|\n| one | two |', ['A', 'B', 'one', 'two']],
    ['A &amp; B \\* C&#8212;D', ['A & B * C—D']],
    [
      '<div class="a b">\nIn <b>HTML</b>\n</div>\n\n<!-- A note -->\n\nA <em title="tip">b</em> c',
      ['In HTML', 'A b c', 'tip'],
    ],
    [
      '---\ntitle: "A \\"big\\" day"\nslug: a-big-day\ndate: 2024-01-01\ntags:\n  - one two three\n---\nBody',
      ['A "big" day', 'Body'],
    ],
    [
      "---\nseo:\n  description: >-\n    One\n    two: three\n  image: /a.png\nsubtitle: 'It''s on' # note\n---",
      ['One two: three', "It's on"],
    ],
    [
      '---\ntitle: One\n  two # note\nsummary:\n  Three four\ndraft: true\nauthor: A B C\n---',
      ['One two', 'Three four'],
    ],
    [
      '---\nfaq:\n  - question: Why?\n    id: a\n  - answer: So.\nfeatures:\n- fast\n- cheap\n---',
      ['Why?', 'So.', 'fast', 'cheap'],
    ],
    [
      '---\nseo: { title: "Big day", image: a.png }\ntags: [a, b, c]\nfeatures: [fast, "a, b"]\n---',
      ['Big day', 'fast', 'a, b'],
    ],
    ['+++\ntitle = "Big day"\n[params]\nlayout = "a b c"\n+++\nBody', ['Big day', 'Body']],
    ['---\ntitle: Part one: the start\ntitle: Again\n---', ['Part one: the start', 'Again']],
    ['---\ntitle: &name !!str Big day\nsubtitle: *name\nsummary: | # note\n  So it is\n---', ['Big day', 'So it is']],
    [
      '+++\nseo = { title = \'Big day\' }\nfeatures = [\n  "fast",\n]\nsummary = """\nSo it is"""\n+++',
      ['Big day', 'fast', 'So it is'],
    ],
    ['---\nJust a rule above\n\n---\n', ['Just a rule above']],
    ['{% include note.html %}\n\nHello {{ name }}', ['Hello {{ name }}']],
  ]));

describe('MDX', () =>
  reads('post.mdx', [
    ['import A from "Some Package"\nexport const meta = {\n\n  title: "big",\n}\n\n# Hi {name}', ['big', 'Hi {name}']],
    ['<Note title="tip" className="a b">\n    Some *text*\n</Note>\nMore', ['tip', 'Some text', 'More']],
    ['<Chart\n  data={[1 > 0, "}"]}\n\n  label="sales"\n/>', ['sales']],
    ['One <Badge kind="a">two</Badge> three {/* A note */} < 4', ['One two three < 4']],
    ['{/* A\n\nnote */}\n\n```jsx\n<A b={>\n```\n\nUse `{` here', ['Use { here']],
    ['{items.map((item) => (\n  <li>Buy {item}</li>\n))}', ['Buy {item}']],
    ['<>One</>', ['One']],
    ['## Setup {#setup}', ['Setup']],
    ['- <b>One</b>\n- Two', ['One', 'Two']],
  ]));

describe('HTML', () =>
  reads('index.html', [
    [
      '<!doctype html><TITLE>Home &amp; away</TITLE><meta name="description" content="About us"><meta name=viewport content="a b">',
      ['Home & away', 'About us'],
    ],
    ['<p>One <a href="/x" title="tip">two</a><p>Three<ul><li>A<li>B</ul>', ['One two', 'tip', 'Three', 'A', 'B']],
    ['<script>let a = "<p>Hi there</p>"</script><style>p { a: b }</style><!-- A note --><pre>Some code</pre>', []],
    ['<div>a < b &times; {{ c }}</div>', ['a < b × {{ c }}']],
  ]));

describe('Vue', () =>
  reads('Page.vue', [
    [
      '<template><p :class="{ a: b > 1 }" @click="n++">Hi {{ name }}, {{ n < 2 ? "one" : "many" }} left</p></template>',
      ['Hi {name}, {…} left', 'one', 'many'],
    ],
    [
      '<template><my-card title="tip" :label="on ? \'yes\' : \'no\'" :id="`Big ${a}`" v-if="a === \'Big plan\'" /></template>',
      ['tip', 'yes', 'no'],
    ],
    [
      '<script setup lang="ts">\nconst word = ref<string>("quick")\n</script>\n<template>{{ word }}</template>\n<style>a { b: c }</style>',
      ['quick'],
    ],
    ['<template><Textarea /><Title>A <b>b</b></Title><code>Some code</code></template>', ['A b']],
    ['<template><p>{{ $t("a.b", { n: 1 }) }} left</p></template>', ['left']],
  ]));

describe('Svelte', () =>
  reads('Page.svelte', [
    [
      '<script>\n  export let title = "home";\n  $: a = 1 < 2;\n</script>\n<h1 class="a {b}" on:click={() => a > 1}>Hi {name}</h1><style>a { b: c }</style>',
      ['home', 'Hi {name}'],
    ],
    ['{#if a < 1}Sold out{:else if b}Few left{:else}<p>In stock</p>{/if}', ['Sold out', 'Few left', 'In stock']],
    ['{#each items as { id }, i (id)}<img {src} {...rest} alt="Photo of {id}">{/each}', ['Photo of {id}']],
    ['<p>{a ? "it\'s }" : "no"}{@html b}</p><!-- { -->', ["it's }", 'no']],
    ['<p>Set a="{b}" now</p>', ['Set a="{b}" now']],
  ]));

describe('Astro', () =>
  reads('page.astro', [
    [
      '---\nimport A from "./A.astro"\nconst title = "home"\n---\n<A title={title} client:load class:list={["a b"]}>Hi</A>',
      ['home', 'Hi'],
    ],
    ['<ul data-a="{">{items.map((item) => <li>It\'s {item}</li>)}</ul>', ["It's {item}"]],
    ['{open && (<!-- A note --><p>One<br>two</p><p>Three</p>)}', ['One two', 'Three']],
    ['<script set:html={`a > b`}></script>{on && (<>{all.map((href) => <a {href}>Go</a>)}</>)}', ['Go']],
    ['<script is:inline src="a.js" /><p>Hi</p><style>a { b: c }</style>', ['Hi']],
  ]));

describe('JSON', () =>
  reads('en.json', [
    [
      '{ "Some key": { "a": "save", "b": ["One. Two.", 3, null] }, "url": "https://example.com" }',
      ['save', 'One.', 'Two.'],
    ],
    ['{ "a": "A <b>big</b> day \\u2014 for {name} &amp; you", }', ['A big day — for {name} & you']],
  ]));

test.each([
  ['page.tsx', '<p>Open'],
  ['page.tsx', `const a = ${'['.repeat(50_000)}`],
  ['en.json', '{ "a": '],
  ['post.mdx', 'An { open brace'],
  ['post.mdx', '<Note title="a"'],
  ['post.md', '---\ntitle: "Open\n---'],
  ['Page.vue', '<template>{{ a b }}</template>'],
  ['Page.vue', '<template lang="pug">\np Hi\n</template>'],
  ['Page.svelte', '<script>let = =</script>'],
  ['page.astro', '---\nconst = 1\n---'],
  ['post.md', 'a* b] '.repeat(2000)],
  ['page.haml', 'Hello'],
])('a broken or unknown %s counts as copy (case %#)', async (fileName, after) => {
  const report = await inspectCopy({ fileName, after });
  expect(report.isParsed).toBe(false);
  expect(report.added).not.toEqual([]);
});
