import { UNSTRESS } from './emphasis.ts';
import { QUOTED } from './quotes.ts';

export const CROSS = /^(\ue001?)(?:[\u274c\u274e\u2715-\u2718\u00d7\u{1f6ab}\u26d4]|:x:)\ufe0f?\s*/u;
export const TICK = /^\ue001?(?:[\u2705\u2713\u2714]|:white_check_mark:)\ufe0f?\s*/u;
/** A colon inside brackets, as in "foster (instead: grow)", ends no label. */
export const LABEL = new RegExp(`^(?![^:]*\\([^:)]*:)(?<label>[^:${QUOTED}]{1,60}?)${UNSTRESS}?:${UNSTRESS}? +(?=\\S)`);
