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
  /**
   * The call does not give the result. `fragment` is text that is known to go in, such as sed's replacement.
   * Before the call, `workOut` may still find the whole.
   */
  | { kind: 'unknown'; fragment: string; workOut?: () => string | undefined }
  /** The file, or the folder with all in it, goes away. */
  | { kind: 'remove' };
