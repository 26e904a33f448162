import type { Assignment } from './assignments.ts';

const NEARBY = 400;
const PRIVILEGED = /admin|write|master|secret|private|crawler|indexing/i;
const SEARCH_SERVICE = /algolia|docsearch|typesense|meili|orama/i;
/** What stands beside the key in the settings of a search box, and not in a script that fills the index. */
const SEARCH_BOX = /index_?name|typesense\w*(?:Config|CollectionName)|docsearch|algolia["']?:/i;
const FOR_BROWSERS = /storefront_?(?:access_?)?token|vapid_?key|search[_-]?only/i;

/** A key that a page hands to every visitor, such as that of its search box. */
export function isPublicKey({ name, start }: Assignment, text: string): boolean {
  if (PRIVILEGED.test(name)) return false;
  if (FOR_BROWSERS.test(name)) return true;
  if (!/(?:api|search)[_-]?key$/i.test(name)) return false;
  const nearby = text.slice(Math.max(0, start - NEARBY), start + NEARBY);
  if (/(?<!meili_?)search[_-]?(?:api[_-]?)?key$/i.test(name))
    return SEARCH_SERVICE.test(nearby) || SEARCH_BOX.test(nearby);
  // A variable such as ALGOLIA_API_KEY is as often the admin key.
  const isSetting = /^api[_-]?key$/i.test(name) && name !== name.toUpperCase();
  return isSetting && SEARCH_BOX.test(nearby) && (SEARCH_SERVICE.test(nearby) || /app(?:lication)?_?id/i.test(nearby));
}
