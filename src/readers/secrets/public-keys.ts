import type { Assignment } from './assignments.ts';
import { supabaseRole } from './supabase-role.ts';
import { lineBefore, nearby } from './surroundings.ts';

const NEARBY = 400;
const PRIVILEGED = /admin|master|secret|private|crawler|indexing|server|personal|pass/i;
const SEARCH_SERVICE = /algolia|docsearch|typesense|meili|orama|inkeep|swiftype/i;
/** What stands beside the key in the settings of a search box. */
const SEARCH_BOX =
  /index[_-]?name|typesense\w*(?:Config|CollectionName)|docsearch|algolia["']?[:\]]|instant_?(?:meili)?search|inkeep|orama\.run/i;
const FILLS_INDEX = /saveObjects?\b|save_objects?\b|addDocuments|replaceAllObjects/;
/** Build tools hand a variable with such a prefix to the browser. That is a leak, unless the key is made for it. */
const BROWSER_VARIABLE = /^(?:VITE|REACT_APP|GATSBY|VUE_APP|NUXT_ENV)_/;

/** Names that say so by themselves. */
const FOR_BROWSERS =
  /storefront_?(?:api_?)?(?:access_?)?token|vapid_?key|applicationServerKey|search[_-]?only|docsearch|content_?api_?key|index_?now|bugsnag|site[_-]?verification|(?:csrf|xsrf|authenticity|\bform|RequestVerification)[_-]?(?:middleware)?token|(?:amplitude|posthog|tinymce)_?(?:api_?)?key|mixpanel_?(?:project_?)?token|pusher_?(?:app_?)?key|segment_?write_?key/i;
/** Values that their issuer marks as public: Stripe, Mapbox, PostHog, Supabase, Datadog, New Relic and Elastic. */
const MARKED_PUBLIC = /^(?:pk[_.]|phc_|sb_publishable_|pub[\da-f]{32}$|NR(?:JS|BR)-|search-[a-z\d]{24}$)/;

/** The name that a service gives its browser key, and what stands near it. */
const BROWSER_SETTINGS: [name: RegExp, service: RegExp][] = [
  [/(?:^|\.)api_?key$/i, /bugsnag\w*\.(?:start|configure)|amplitude\.|esriConfig|Honeybadger\.configure\(\{|rg4js/i],
  [/^(?:analytics\.)?_?write_?key$/i, /segment|analytics|rudder/i],
  [/client_?key$/i, /adyen|authorize\.net|apiLoginID|statsig|growthbook|unleash/i],
  [/^(?:data-)?token$/, /data-cf-beacon|mixpanel|Paddle\.(?:Initialize|Setup)/],
  [/^accessToken$/, /captureUncaught/],
  [/^licenseKey$/, /NREUM/],
  [/^access_key$/, /web3forms|type=["']hidden/],
  [/^key$/i, /indexnow|keyLocation|pusher|GhostContentAPI/i],
  [/engine_?key$/i, /swiftype/i],
  [/^(?:data-)?(?:api-)?key$/, /snipcart/],
];
/** An address that the visitor's browser fetches: a script, a frame, an image or a map's tiles. */
const FETCHED_URL = /(?:\bsrc=["'][^"'\s]*|\{z\}\/\{x\}\/\{y\}\S*|maptiler\.com\/\S*)[?&;][\w-]+=$/;
/** A signed link, or a shop's referral link, names its key and session to whoever holds it. The secret that signed it stays behind. */
const SIGNED_LINK =
  /(?:[?&;]|\\u0026)(?:X-(?:Amz|Goog)-(?:Credential|Security-Token)|AWSAccessKeyId|SubscriptionId)=$/i;

const isInSignedLink = (text: string, start: number): boolean => SIGNED_LINK.test(lineBefore(text, start, 40));

function isSearchKey(name: string, around: string): boolean {
  if (!/key$/i.test(name) || /write/i.test(name) || FILLS_INDEX.test(around)) return false;
  if (/(?<!meili_?)search[_-]?(?:api[_-]?)?key$/i.test(name))
    return SEARCH_SERVICE.test(around) || SEARCH_BOX.test(around);
  if (BROWSER_VARIABLE.test(name)) return SEARCH_SERVICE.test(name);
  // A variable such as ALGOLIA_API_KEY is as often the admin key.
  const isSetting = /^(?:data-)?(?:algolia[._-]?)?api[_-]?key$/i.test(name) && name !== name.toUpperCase();
  return (
    isSetting && SEARCH_BOX.test(around) && (SEARCH_SERVICE.test(around) || /app(?:lication)?[_-]?id/i.test(around))
  );
}

/** A key that a page hands to every visitor, such as that of its search box. */
export function isPublicKey({ name, value, start }: Assignment, text: string): boolean {
  if (MARKED_PUBLIC.test(value) || supabaseRole(value) === 'public') return true;
  if (PRIVILEGED.test(name.replace('applicationServer', ''))) return false;
  if (FOR_BROWSERS.test(name) || FETCHED_URL.test(lineBefore(text, start)) || isInSignedLink(text, start)) return true;
  const around = nearby(text, start, NEARBY);
  if (/^[A-Za-z\d=]+$/.test(value) && isSearchKey(name, around)) return true;
  return BROWSER_SETTINGS.some(([key, service]) => key.test(name) && service.test(around));
}
