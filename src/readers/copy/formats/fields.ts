import type { Piece, Span } from '../passage.ts';

/** A string in a data file, with the nearest key above it. */
export interface Field {
  key: string;
  value: Piece;
}

export interface Fields {
  fields: Field[];
  comments: Span[];
}
