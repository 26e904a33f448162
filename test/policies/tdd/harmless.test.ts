import { expect, test } from 'vitest';
import { lacks } from '../../support/tools.ts';
import { inProcess, tddProject } from './project.ts';

const RUST = "pub fn a<'x>(s: &'x str) -> char {\n    log(s);\n    '}'\n}\n";
const RUST_TESTS = '#[cfg(test)]\nmod tests {\n    #[test]\n    fn t() { assert_eq!(super::a(r#"}"#), \'{\'); }\n}\n';
const GO = 'package a\n\nfunc A(n int) string {\n\tlog(n)\n\treturn f(n, "// a")\n}\n';
const PYTHON = 'def a(n, m=1):\n    if n:\n        log(n)\n    return f(n, "# a")\n';
const VUE = '<script setup>\nconst a = 1;\n</script>\n<template><p>{{ a }}</p></template>\n';

// The file, its text before and after, and whether that needs no test. Model-labelled.
const EDITS = [
  ['a.js', 'const a = {"b": (1+2)}\nf(x=>x)', 'const a = {\n  b: 1 + 2,\n};\n/** Why. */\nf((x) => x);\n', true],
  ['a.js', '\ufefff(1);\r\ng();\r\n', 'f(1);\n', true],
  ['a.js', 'function f() { if (a) { b(); c(); } else d(); }', 'function f() { if (a) { c(); } }', true],
  ['a.js', "import { a, b } from 'x';\nexport { a, b };", "import { a } from 'x';\nexport { a };", true],
  ['a.js', 'f("http://a");', 'f("http://b");', false],
  ['a.js', 'f(`a b`);', 'f(`a  b`);', false],
  ['a.js', 'export const a = 1;', 'const a = 1;', true],
  ['a.js', 'const a = 1;', 'export const a = 1;', false],
  ['a.js', 'f(`${a}${b} c`);', 'f(`${a} c`);', false],
  ['a.js', 'f(!a);', 'f(a);', false],
  ['a.js', 'f(a?.b);', 'f(a.b);', false],
  ['a.js', 'f(); g();', 'g(); f();', false],
  ['a.js', '// f();\n', 'f();\n', false],
  ['a.js', 'function f() { return a; }', 'function f() { return\na; }', false],
  [
    'a.ts',
    'export function f(a, b) { return a; }',
    "import { A } from './t';\ntype B = 1;\nexport function f<T>(a: A, b?: B): T { return a! as T; }",
    true,
  ],
  ['a.ts', 'class A { b = 1; }', 'class A implements I { private readonly b: number = 1; }', true],
  ['a.ts', 'class A {}', 'namespace N { export type B = 1; }\nclass A { b?: N.B; }', true],
  ['a.ts', 'class A {}', 'class A { @Column() b: string; }', false],
  ['a.js', 'if (a) { b(); } else if (c) { d(); } else { e(); }', 'if (a) { b(); } else { e(); }', true],
  ['a.ts', 'enum A { B }', 'enum A { B, C }', false],
  ['a.ts', 'f();', "import './polyfill';\nf();", false],
  ['a.ts', 'class A { constructor(b) {} }', 'class A { constructor(private b) {} }', false],
  ['a.tsx', 'f(<p>a b</p>);', 'f(\n  <p>\n    {/* why */}\n    a b\n  </p>,\n);', true],
  ['a.tsx', 'f(<p>a</p>);', 'f(<p>b</p>);', false],
  ['a.vue', VUE, VUE.replace('a = 1;', 'a: number = 1; // one').replace('<p>', '<!-- a -->\n<p>'), true],
  ['a.vue', VUE, VUE.replace('<p>', '<p @click="a++">'), false],
  [
    'a.py',
    PYTHON,
    'from typing import Any\n\ndef a(n: int, m: Any = 1) -> str:\n    """Why."""\n    if (n):  # so\n        log(n)\n    return f(\n        n,\n        \'# a\',\n    )\n',
    true,
  ],
  ['a.py', PYTHON, PYTHON.replace('    if n:\n        log(n)\n', ''), true],
  ['a.py', PYTHON, PYTHON.replace('    return', '        return'), false],
  ['a.py', PYTHON, PYTHON.replace('# a', '# b'), false],
  ['a.py', PYTHON, `from decimal import Decimal\n${PYTHON.replace('(n, m', '(n: Decimal, m')}`, true],
  ['a.py', PYTHON, `from .b import f\n${PYTHON}`, false],
  ['__init__.py', '', 'from .b import f\n', false],
  ['a.py', 'f(f"{a}{b}")', 'f(f"{a}")', false],
  ['a.py', 'if a: b()\nelif c: d()\nelse: e()\n', 'if a: b()\nelse: e()\n', true],
  ['a.py', 'if a: b()\n', 'if a: b()\nelse: e()\n', false],
  ['a.py', 'a = f(1)\n', 'from typing import cast\nB = dict[str, int]\na = cast(B, f(1))\n', true],
  ['a.py', 'a = 1\n', 'a = True\n', false],
  ['a.py', 'a = f(1)\n', 'a = f(None)\n', false],
  ['a.go', GO, GO.replace('f(n, "// a")', 'f( // why\n\t\tn,\n\t\t"// a",\n\t)'), true],
  ['a.go', GO, GO.replace('\tlog(n)\n', ''), true],
  ['a.go', GO, GO.replace('// a', '// b'), false],
  ['a.go', GO, `//go:build linux\n${GO}`, false],
  ['a.go', GO, GO.replace('n, "// a"', 'n'), true],
  ['a.go', GO, GO.replace('log(n)', 'log(-n)'), false],
  ['a.go', GO, GO.replace('\nfunc', 'import "io"\ntype B interface {\n\tC(w io.Writer)\n}\nfunc'), true],
  ['a.go', GO, GO.replace('\nfunc', 'import _ "b"\nfunc'), false],
  ['a.go', GO, `${GO}type B int\nfunc (b B) String() string { return "" }\n`, false],
  ['a.go', '', 'package a\n\ntype B struct {\n\tC int `json:"c"`\n}\n', true],
  ['a.go', 'type B struct {\n\tC int\n}\n', 'type B struct {\n\tC int\n\td []string\n}\n', true],
  ['a.go', 'type B struct {\n\tC int `json:"c"`\n}\n', 'type B struct {\n\tC int `json:"d"`\n}\n', false],
  ['a.go', 'func A(b interface{}) { c(); d() }', 'func A(b any) {\n\tc()\n\td()\n}\n', true],
  ['a.go', 'import (\n"b"\n"a"\n)\n', 'import (\n"a"\n"b"\n)\n', true],
  ['a.go', 'import "math/rand"\n', 'import "crypto/rand"\n', false],
  ['a.go', 'func A() { b(); c() }', 'func A() { c(); b() }', false],
  ['a.go', 'func A() { for { b(); c() } }', 'func A() { for { b() }; c() }', false],
  ['a.rs', 'use a::{B, C};\nfn d() { e(); f(1, 2) }', 'use a::B;\nfn d() {\n    f(1)\n}\n', true],
  ['a.rs', 'fn a() { let b = c(); }', 'pub type D = u8;\nfn a() { let b: Vec<D> = c(); }', true],
  ['a.rs', 'fn a() { let b: u8 = 1; }', 'fn a() { let b: u8 = 2; }', false],
  ['a.rs', RUST, `#[derive(Debug)]\npub struct B<C, D> { c: C, d: D }\ntrait E { fn f(&self); }\n${RUST}`, true],
  ['a.rs', RUST, `struct B {}\nimpl B { fn c() {} }\n${RUST}`, false],
  ['a.rs', RUST, `trait B { fn c() -> u8 { 1 } }\n${RUST}`, false],
  ['a.rs', 'enum A { B = 1 }', 'enum A { B = 2 }', false],
  ['a.rs', RUST, `pub use b::c;\n${RUST}`, false],
  ['a.rs', RUST, `/// Why.\n${RUST}${RUST_TESTS}`, true],
  ['a.rs', RUST, `mod b;\n${RUST}`, true],
  ['a.rs', RUST, `${RUST}${RUST_TESTS}fn b() {}\n`, false],
  ['a.rs', RUST, `${RUST}#[cfg(not(test))]\nfn b() {}\n`, false],
  ['a.rs', RUST + RUST_TESTS, RUST.replace('log(s)', 'log(1)') + RUST_TESTS, false],
  ['a.rb', 'def a\n  b\n  c\nend\n', '# Why.\ndef a\n    c\nend\n', true],
  ['a.rb', "puts 'a'\n", '=begin\nWhy.\n=end\nputs "a"\n', true],
  ['a.rb', "puts '#{a}'\n", 'puts "#{a}"\n', false],
  ['a.rb', 'puts "#{a}"\n', 'puts "#{b}"\n', false],
  ['a.sh', 'echo $# a\n', 'echo $# b\n', false],
  ['a.sh', 'rm -r a/b\n', 'rm -r a/ b\n', false],
];

test.for(EDITS)('judges an edit to %s (case %#)', async ([file, before, after, isHarmless], { skip }) => {
  skip(file.endsWith('.py') && lacks('python3'));
  const agent = inProcess(tddProject({ [file]: before }, { paths: ['*'] }));
  expect((await agent.ask(file, after)).isDenied).toBe(!isHarmless);
});
