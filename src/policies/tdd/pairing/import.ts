/** Something that a file imports, or runs, and that may be a module of the project. */
export interface Import {
  /** As it is written. */
  name: string;
  /** The modules that it may stand for, written or not. */
  modules: string[];
  /** It names a package of this checkout, whose package.json leads to the module. */
  isLinked?: boolean;
  /** For a re-export: the names that it passes on, or none for all. */
  reexports?: string[];
}

/** The first group of each match. */
export function captures(text: string, pattern: RegExp): string[] {
  return [...text.matchAll(pattern)].map((match) => match[1] ?? '');
}

export function wordsIn(text: string): string[] {
  return text.match(/\w+/g) ?? [];
}
