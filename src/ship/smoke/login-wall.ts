import type { Outcome } from './send.ts';

/** For `init`, `doctor` and the report of `smoke`. */
export const MAKE_NETLIFY_PUBLIC =
  'In Netlify, under Project configuration > General > Visitor access, make production and previews public. ' +
  'Netlify allows that only after one production deploy, so in a new project first publish any page by hand.';

export const NETLIFY_IS_PRIVATE = `This Netlify project is private, so its login page answered in place of the deploy. ${MAKE_NETLIFY_PUBLIC}`;

/** Whether Netlify answered in place of the deploy. Even a check that expects 401 has then shown nothing. */
export function isNetlifyLogin(outcome: Outcome): boolean {
  return outcome.kind === 'answer' && outcome.status === 401 && /<title>\s*Login Redirect\s*</i.test(outcome.text);
}
