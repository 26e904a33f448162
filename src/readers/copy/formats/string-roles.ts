// The role of a string in code that has no parser here, going by the code on either side of it.
import { roleOfName, type Role } from '../roles.ts';

/** These take the text itself. */
const TRANSLATES = /(?:\b(?:_|__|n?gettext(?:_lazy)?|trans|translate|trans_choice|esc_html_[_e]|_e)|@lang)[\s(]*$/;
/** A later argument of these is text too. */
const TRANSLATES_ALL = /\b(?:n|p|np)gettext(?:_lazy)?\s*$/;
/** Rails' helpers that print this argument. */
const SHOWS =
  /\b(?:link_to|button_to|submit|submit_tag|button_tag|button|tag\.\w+)[\s(]+$|::plural\($|\b(?:pluralize\(|content_tag[ (]:|label[ (]:)[\w@.]+,\s*$/;
/** The string is the whole of what a tag prints, one of its branches, or what stands in for a missing value. */
const STARTS_RESULT = /(?:^(?:\{[{!]+[-~]?|<[%?]=+)?|\s(?:\?|:|\?\?|\?:|\|\||else|or)|\|\s*default\s*[:(]?)\s*$/;
const ENDS_RESULT = /^\)?\s*(?:$|[-~]?(?:\}\}|!!\}|[%?]>)|:|(?:if|unless)\b)/;
/** In Go's templates, a key of a `dict`, or any argument of a look-up. */
const IS_LOOKED_UP =
  /(?:(?<![\w.])(?:where|index|sort|isset)(?= [.$s])|\.(?:Set|Add|Get|GetPage|Param))\s[^(){}|]*$|\bdict(?:\s+"\w+"\s+(?:"[^"]*"|[^\s"]+))*\s+$/;
/** As in `content_for :body_class, "wide"`. */
const FILLS_CLASS = /\w[-_]class(?:es)?['"]?,\s*$/;
const IS_LOGGED = /\b(?:logger|Log|console)(?:\.|::|->)\w+[\s(]*$/;
/** These mostly take a key. */
const LOOKS_UP = /\b(?:t|T|i18n)[\s(]*$/;
const TRANSLATING_FILTER = /^\s*\|\s*(?:t|trans|translate|i18n)\b/;
const IS_COMPARED = /(?:[=!]=|\b(?:when|case|contains|in|is|context|(?:eq|ne)\s+\S+))\s*$/;
const IS_KEY_OR_COMPARED = /^(?::|\s*(?:=|in\b))/;
const NAME = /([\w-]+)["']?\s*(?::?=>?|:)\s*$|"([a-z][\w-]*)"\s+$/i;
export const CONDITION =
  /^\W*(?:if|elsif|elif|else ?if|unless|case|when|switch|match|is|has|eq|ifEquals)\b(?![^]*(?:\n|\belse\b[^]*["']))/;
const TAKES_CODE =
  /(?:^|[^a-z])(?:date|time|strftime|(?:date|time|iso|translated)?(?<!simple_)format|class|classes|class_names|style|url|route|routeIs|path|asset|static|config|env|split|replace|replaceRE|findRE|gsub|match|where|where_exp|sort|now|define|template|block|role|hasrole|trans_default_domain|media|errorf|warnf|raise|can|has|get|isset|include\?|icon|svg)[\s:]*$/i;

/** `callers` is the code before each bracket that is open. */
export function roleOfString(before: string, after: string, callers: string[], outer: Role): Role {
  if (TRANSLATES.test(before) || TRANSLATES_ALL.test(callers.at(-1) ?? '')) return 'text';
  if (LOOKS_UP.test(before) || TRANSLATING_FILTER.test(after)) return 'unknown';
  const isIndex = /[\w\])]\[$/.test(before);
  const isChoice = /\?\s*$/.test(before);
  if (outer === 'never' || isIndex || IS_COMPARED.test(before)) return 'never';
  if (IS_KEY_OR_COMPARED.test(after) && !isChoice) return 'never';
  if (outer === 'text') return outer;
  if (IS_LOGGED.test(before) || FILLS_CLASS.test(before) || (callers.length > 1 && IS_LOOKED_UP.test(before)))
    return 'never';
  const isInCall = callers.some((caller) => /\w$/.test(caller) && !/\bdefault$/.test(caller));
  if (SHOWS.test(before) || (outer === 'shown' && !isInCall && STARTS_RESULT.test(before) && ENDS_RESULT.test(after)))
    return 'text';
  const name = NAME.exec(before);
  const named = roleOfName(name?.[1] ?? name?.[2] ?? '');
  if (named === 'text') return named;
  const takesCode = (code: string): boolean => TAKES_CODE.test(code.replace(/["']?\s*(?:=>?\s*)?$/, ''));
  return [before, ...callers.slice(-1)].some(takesCode) ? 'never' : named;
}
