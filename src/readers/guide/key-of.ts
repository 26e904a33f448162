import { joinKeys, tokenise } from '../copy/words.ts';

/** The tokens by which a phrase is found. */
export const keyOf = (phrase: string): string => joinKeys(tokenise(phrase));
