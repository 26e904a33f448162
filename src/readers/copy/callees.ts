// What a function does with its strings, going by its name.
import { roleOfName, wordsOfName, type Role } from './roles.ts';

/** A word in the name of a function, or of its owner, that writes for developers and machines. */
const FOR_DEVELOPERS =
  /^(?:console|logger|logging|debug|trace|tracer|track|analytics|telemetry|sentry|posthog|mixpanel|plausible|gtag|capture|invariant|assert|performance|hotkeys?)$/;
/** Not `logIn`, `catalog` or `changeLog`. */
const LOGS = /^_?log(?![a-z]|In|Out)|^(?:dev|debug|server|client|write)Log$/;
/** Nothing in these is shown. An error's class has a capital; `onError` has none. */
const TAKES_CODE =
  /^(?:cn|cx|cva|tv|clsx|class[nN]ames|twMerge|twJoin|css|styled|require|fetch|RegExp|URL|Symbol|Date|(?:[A-Z]\w*)?Error|\w*Event|querySelector\w*|getElement\w+|\w+EventListener|[gs]etProperty|[gs]etHeader|closest|matches|matchMedia|includes|startsWith|endsWith|indexOf|split|match|test|get|has|warn\w*|toLocale\w+|useTranslations?|getTranslations|define(?:Emits|Options))$/;
/** These mostly take keys and names, but may be handed a phrase or a title. */
const TAKES_KEYS =
  /^(?:createElement|getAttribute|\w+Item|on|\$?emit|format|(?:create|use|get|set)Context|inject|provide)$/;
const TAKES_ROUTE = /^(?:definePage(?:Meta)?|navigate(?:To)?|route|redirect|localePath|createRouter|defineComponent)$/;

const isForDevelopers = (name: string): boolean =>
  LOGS.test(name) || wordsOfName(name).some((word) => FOR_DEVELOPERS.test(word));

/** The role of the arguments in `owner.name(…)`. */
export function roleOfCall(owner: string, name: string): Role {
  if (/^(?:alert|confirm|prompt|toast)$/.test(owner === 'toast' ? owner : name)) return 'text';
  if (/^(?:set|show)[A-Z]/.test(name) && roleOfName(name) !== 'unknown') return roleOfName(name);
  if (TAKES_ROUTE.test(name)) return 'route';
  // `performance.push` may fill a list that is shown.
  const isSink = /^(?:classList|\$?router)$/.test(owner) || (name !== 'push' && isForDevelopers(owner));
  if (isSink || TAKES_CODE.test(name) || LOGS.test(name)) return 'never';
  if (FOR_DEVELOPERS.test(wordsOfName(name.replace(/^use/, ''))[0] ?? '')) return 'never';
  return TAKES_KEYS.test(name) ? 'setting' : 'unknown';
}
