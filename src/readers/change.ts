export interface Replacement {
  oldText: string;
  newText: string;
  isEverywhere: boolean;
}

export type Change =
  | { kind: 'content'; text: string }
  | { kind: 'append'; text: string }
  | { kind: 'edits'; edits: Replacement[] }
  /** The file gets the content of another, by `cp` or `mv`. */
  | { kind: 'copy'; from: string }
  /** The result cannot be worked out. `fragment` is text that is known to go in, such as sed's replacement. */
  | { kind: 'unknown'; fragment: string }
  /** The file, or the folder with all in it, goes away. */
  | { kind: 'remove' };
