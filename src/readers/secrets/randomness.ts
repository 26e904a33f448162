/** For each letter from a to z, the letters that commonly follow it in English and in identifiers. */
const FOLLOWERS =
  'bcdgiklmnprstuvwxy aeijlorsuy acehikloprstuy abdeilorsuy acdefgilmnpqrstvwxy aefilortu aeghilnorsu aeiotu ' +
  'abcdefglmnoprstvxz aeosu aeins adefilostuy abeilmopsu acdefgiklnopstuvy bcdfgiklmnoprstuvwx aehiloprstu u ' +
  'acdegiklmnorstuvy acehiklopstuy acehiloprstuy abcdefgilmnprst aeio aehinors eipt elmnopst aeio';

const HEX = /^(?:0x)?[\da-f-]+$/i;

function isLetterPair(pair: string, followers: string[]): boolean {
  const lower = pair.toLowerCase();
  return followers[lower.charCodeAt(0) - 97]?.includes(lower.charAt(1)) ?? false;
}

/**
 * How much of a value reads as words and numbers, from 0 to 1. Counting distinct characters, as Shannon entropy
 * does, cannot tell `JsxClosingFragment2` from a key of the same length; the pairs of characters can.
 */
export function readability(value: string): number {
  const followers = FOLLOWERS.split(' ');
  let readable = 0;
  let pairs = 0;
  for (const part of value.slice(0, 200).split(/[-_./:, ]/)) {
    for (let index = 1; index < part.length; index++, pairs++) {
      const pair = part.slice(index - 1, index + 1);
      const startsWord = /^[a-z][A-Z][a-z]{2}/.test(part.slice(index - 1, index + 3));
      const isInWord = /^(?:[A-Za-z][a-z]|[A-Z]{2})$/.test(pair) && isLetterPair(pair, followers);
      if (startsWord || isInWord || /^\d\d$/.test(pair)) readable++;
    }
  }
  return pairs === 0 ? 1 : readable / pairs;
}

/** A long key can read well by chance, but unlike a name it falls into pieces of two or three characters. */
function isChoppy(value: string): boolean {
  if (value.length < 24 || !/^(?=.*[a-z])(?=.*[A-Z])[A-Za-z\d]+$/.test(value)) return false;
  return value.length / (value.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g) ?? []).length < 2.6;
}

/** Whether a value looks generated, and not written by a person. */
export function looksRandom(value: string): boolean {
  if (!/[a-z]/i.test(value) || new Set(value).size < 7) return false;
  if (HEX.test(value)) return value.length >= 16 && /\d/.test(value);
  // A short name can be unreadable too, but seldom has digits, symbols or stray capitals in among its letters.
  const isMixed = /[^A-Za-z_./-][A-Za-z]|[a-z][A-Z]{2}.{0,9}[a-z][A-Z]/.test(value);
  return readability(value) < (isMixed || value.length >= 20 ? 0.64 : 0.45) || isChoppy(value);
}
