// Go and Rust, read as far as their brackets and separators show: lists of items, which hold words and further lists.
import { isPruning } from './is-pruning.ts';
import type { Token } from './tokens.ts';

type Item = (string | Item[])[];

const OPENERS = ['(', '[', '{'];
const CLOSERS = [')', ']', '}'];
const ENDS_GO_LINE = /[\p{L}\p{N}_"'`)\]}]$/u;
const STARTS_RUST_ITEM = /^(?!(?:else|as)$)[\p{L}_#]/u;
const IMPORT = /^(?:import|use) /;
// A new Rust file's tests are compiled only once its module is declared.
const MODULE = /^(?:package|(?:pub (?:\( )?)?mod) \w+$/;
const DECLARATION = /^(?:# \[ )*(?:pub (?:\( )?)?(type|struct|enum|trait) (\S+)/;

/** Whether an item ends between two tokens with no separator. */
function endsBetween(token: Token, next: Token | undefined, isGo: boolean): boolean {
  if (!next) return false;
  return isGo
    ? next.line > token.line && ENDS_GO_LINE.test(token.text)
    : token.text === '}' && STARTS_RUST_ITEM.test(next.text);
}

function itemsOf(tokens: Token[], isGo: boolean): Item[] {
  const top: Item[] = [[]];
  const open = [top];
  tokens.forEach((token, index) => {
    const list = open.at(-1) ?? top;
    // At the top, a comma parts only the parameters of a generic.
    if (token.text === ';' || (token.text === ',' && list !== top)) list.push([]);
    else if (CLOSERS.includes(token.text)) open.pop();
    else list.at(-1)?.push(token.text);
    if (OPENERS.includes(token.text)) {
      const inner: Item[] = [[]];
      list.at(-1)?.push(inner);
      open.push(inner);
    }
    if (endsBetween(token, tokens[index + 1], isGo)) open.at(-1)?.push([]);
  });
  return top;
}

/** An item's own words, without what its brackets hold. */
const headOf = (item: Item): string => item.filter((part) => typeof part === 'string').join(' ');
const wordsOf = (item: Item): string[] =>
  item.flatMap((part) => (typeof part === 'string' ? part : part.flatMap(wordsOf)));
const listsOf = (item: Item): Item[] => item.flatMap((part) => (typeof part === 'string' ? [] : part));

/** What is left of an item when its types are gone. `declared` are the types that code may use already. */
function withoutTypes(item: Item, declared: Set<string | undefined>): Item[] {
  const [, keyword, name] = DECLARATION.exec(headOf(item)) ?? [];
  if (!keyword) return [item];
  if (keyword === 'trait') return listsOf(item).some((member) => member.includes('{')) ? [item] : [];
  if (!declared.has(name)) return [];
  // The tag of a Go field says how it is encoded.
  return keyword === 'type' ? listsOf(item).filter((field) => /["`]$/.test(headOf(field))) : [item];
}

/** As a record, so that a list inside it can lose an item but it cannot lose a word. */
function toNode(item: Item): unknown {
  const head = headOf(item)
    .replace(/^(let (?:mut )?\w+) : (?!:).*? =/, '$1 =')
    .replaceAll('interface {', 'any');
  const isAny = (index: number): boolean => item[index - 2] === 'interface';
  const lists = item.flatMap((part, index) => (typeof part === 'string' || isAny(index) ? [] : [toNodes(part)]));
  return { head, ...Object.fromEntries(lists.entries()) };
}

const toNodes = (items: Item[]): unknown[] => items.filter((item) => item.length > 0).map(toNode);

/** An import alone does nothing, unless it takes another's place or is there for its side effects. */
function areImportsHarmless(after: Item[], before: Item[]): boolean {
  const [now = [], earlier = []] = [after, before].map((items) =>
    items.filter((item) => IMPORT.test(headOf(item))).flatMap(wordsOf),
  );
  const names = (words: string[]): string[] => words.filter((word) => !OPENERS.includes(word));
  const blanks = (words: string[]): number => words.filter((word) => word === '_').length;
  const holds = (all: string[], some: string[]): boolean => names(some).every((word) => all.includes(word));
  return blanks(now) <= blanks(earlier) && (holds(now, earlier) || holds(earlier, now));
}

/** Whether an edit to Go or Rust only deletes items, lays them out anew or declares types. */
export function isHarmlessByBraces(afterTokens: Token[], beforeTokens: Token[], isGo: boolean): boolean {
  const [after = [], before = []] = [afterTokens, beforeTokens].map((tokens) => itemsOf(tokens, isGo));
  const declared = new Set(before.map((item) => DECLARATION.exec(headOf(item))?.[2]));
  const [kept, whole] = [after, before].map((items) =>
    toNodes(
      items
        .filter((item) => ![IMPORT, MODULE].some((pattern) => pattern.test(headOf(item))))
        .flatMap((item) => withoutTypes(item, declared)),
    ),
  );
  return areImportsHarmless(after, before) && isPruning(kept, whole);
}
