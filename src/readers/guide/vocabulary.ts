/** A pattern for any of these whole words. Each is the source of a regular expression. */
export const anyOf = (...lists: string[]): string => String.raw`\b(?:${lists.join('|')})(?:\b|(?<=é))`;
const pattern = (...lists: string[]): RegExp => new RegExp(anyOf(...lists), 'i');

const DO_NOT_USE =
  "(?:don'?t|do.not|doesn't|does not|not to|must not|shouldn't|should not|won't|will not|refuse to)[ -](?:ever )?(?:use|say|write)";

/** Leaves no room for doubt. */
export const FORBIDS = pattern(
  'bann?(?:ed|s)?|forbidden|prohibited|disallowed|never(?: (?:use|say|write))?|not (?:allowed|permitted)|off.limits|no.go',
  '(?:block|black|deny|kill|stop|ban).?list(?:ed)?',
  'outlawed|no-nos?|hard nos|the no list|under no circumstances|(?:must|should) not appear',
  DO_NOT_USE,
);

/** Verbs for taking words out of a text. */
export const REMOVE = anyOf(
  'remove|cut(?: out)?|delete|drop|kill|skip|ditch|lose|eliminate|strike(?: out)?|strip(?: out)?|reject|retire|omit|scrap',
  'purge|trim|bin|axe|dump|nix|banish|shun|abandon|erase|exclude|leave out|take out|weed out|edit out|get rid of|say no to',
);

/** A word of blame that makes "phrases" or "words" a list of bans. */
const UNWANTED = anyOf(
  'overused|retired|deprecated|unwanted|weasel|taboo|bad|excluded|off.brand|dead|empty|hollow|tired|stale|stock|lazy',
  'filler|fluff|hype|puff|crutch|tell.?tale|giveaway|ai(?:.sounding)?|llm|slop|meaningless|rejected|blocked|barred|vetoed',
);

export const OBJECTS = pattern(
  "avoid(?:ed|s)?|unacceptable|no longer (?:use|say)|anti.?patterns?|don'?ts|clich[eé]s(?!\\w)|buzzwords|red flags|deletes|ai.(?:tells?|isms)|none of these|we don'?t do$|(?:\\w+n't|not) sound",
  `(?:to|we|always) (?:${REMOVE}|watch|replace)|(?:do|live) without|stop(?:ped)? (?:saying|using|writing)|off the table|^\\W*watch (?:out )?for$`,
  "we (?:hate|dislike)|make us cringe|(?<=that )(?:don'?t|do not) belong",
  `${REMOVE} (?:these|them|the following|on sight|(?:each|all|any) of (?:these|them))`,
  `leave (?:these|them) out|steer clear|stay away|${UNWANTED} (?:words|terms|phrases|expressions|vocabulary)`,
);

/** Names pieces of wording, so that what is listed under it is literal text even without quotes. */
const WORDING_SOURCE = anyOf(
  '\\w*words?|terms?|terminology|phrases?|phrasings?|expressions?|vocabulary|language (?:to|we)|wording|lexicon|glossary|dictionary|idioms?',
  'jargon|hype|fillers?|fluff|slop|clich[eé]s|(?<!we |to |you |n.t |not )(?:speak|talk)|slang|\\w{5,}ese|\\w+isms|puffery|padding',
  'hedges|hedging|intensifiers|superlatives|adverbs|adjectives|verbs|nouns|qualifiers|softeners|transitions',
  'openers|closers|crutches|offenders|euphemisms|platitudes|redundancies|tautologies|colloquialisms',
);
export const WORDING = new RegExp(WORDING_SOURCE, 'i');

/** What a guide says of a word that it dislikes in every use. */
export const FAULT = pattern(
  'vague|jargon|clich[eé]d?|hype|overused|filler|fluff|corporate|buzzword|empty|meaningless|pompous|stuffy|formal',
  'wordy|redundant|over(?:claims?|promises?)|salesy|condescend\\w*|patroni[sz]ing|outdated|offensive|unverifiable|superlative|weak',
  'brag\\w*|boast\\w*|exaggerat\\w+|hyperbole|grandiose|pretentious|inflated|hollow|pushy|cutesy|cheesy|cringe\\w*|robotic|bureaucratic',
  'hedging|rude|ableist|gendered|sexist|racist|ageist|biased|violent|superfluous|unearned|superlatives|gushing|childish|twee|promotional|banned|same|adds nothing|says nothing|padding|defensive|dated|tired|trite|weasel|too (?!many|much)\\w+',
);

/** A heading about how to write at all, and not about one place or subject. */
export const GENERAL = pattern(
  WORDING_SOURCE,
  'tells|voice|tone|style|writing|write|language|english|copy|text|prose|content|brand|sounds?|guide(?:lines?)?|guidance',
  "rules?|principles?|constraints|conventions|standards?|mechanics|basics|general|global|overview|summary|dos?|don'?ts?",
  'grammar|punctuation|spellings?|typography|formatting|usage|dash(?:es)?|patterns?|habits|checklist|reference|misc\\w*',
  'plain|clear|clarity|concise|direct|inclusive|preferences|lists?|a.(?:to.)?z|non.negotiables?|always|everywhere',
  'diction|readability|claims|overclaiming|promises|pressure|urgency|numbers|accuracy|accessibility|inclusivity|abbreviations|latin|metaphors|politeness',
  'cheat sheet|swaps|choices|alternatives|instead|tips|best practices|editorial|guardrails|boundaries|restrictions|how to apply|in short',
  '^[\\W\\d]*(?:core |key )?(?:messaging|positioning|persona|identity|philosophy|values|essentials|foundations?|appendix)$|pillars?|traits?|attributes?',
);

/** Names a quality of all copy, as "Warm", "Playful" and "Honesty" do. */
export const QUALITY = pattern(
  '^[\\W\\d]*(?:be|stay|sound|no|keep it|(?:speak|talk|write) like)|\\w+,(?= (?:not|never) )|\\w+ over \\w+|\\w+(?<!busi|well|fit|ill|sick)ness',
  '^[\\W\\d]*\\w{3,}(?:ful|ous|able|istic|etic|entic|athy)(?:$| and |,)',
  'warm(?:th)?|honest(?:y|ly)?|confiden(?:t|ce)|friendly|simpl(?:e|icity)|specific(?:ity)?$|calm|brevity|rhythm|plainly|bold|human|trust(?:worthy)?$|credib\\w+|personality',
);

export const PLACES = anyOf(
  'buttons?|links?|anchors?|labels?|(?:sub)?head(?:ing|line|er)s?|titles?|subject lines?|ctas?|calls? to action|captions?',
  'errors?|alerts?|warnings?|tooltips?|toasts?|dialogs?|notifications?|messages?|forms|menus?|navigation|placeholders?',
  'ui|ux|interfaces?|microcopy|alt text|empty states?|onboarding|checkout|pricing|legal|support|marketing|sales|ads?',
  'e-?mails?|newsletters?|sms|social|posts?|tweets?|linkedin|twitter|reddit|instagram|facebook|slack|channels?',
  'docs|documentation|tutorials?|instructions|blogs?|articles?|(?:home|landing )?pages?|hero|faqs?|release notes',
  'changelogs?|commits?|comments|replies|responses|greetings?|sign.?offs?|audiences?',
  'invoices?|receipts?|contracts?|adverts?|recruit\\w+|hiring|press|quot(?:e|ation)s|testimonials?|mobile|desktop|print',
  'b2[bc]|investors?|job (?:posts?|postings?|ads?|descriptions?|listings?)|careers|pitch(?:es| decks?)|proposals?|surveys?|banners?',
  'podcasts?|videos?|webinars?|bios?|thumbnails?|packaging|signage|letters|help cent(?:re|er)|app store|case studies',
);

/** Says that the text is sometimes allowed. */
export const LENIENT = pattern(
  'unless|(?<!no |without )except(?:ions?|ing|ed)?|(?<!an )aside(?=,|$)|can keep|tolerated?|pile.ups?|excluding|other than|apart from|carve.outs?|depends|depending|case.by.case',
  "(?<!not |never |n't )(?:fine|ok|okay|acceptable|allowed|permitted|legitimate)|(?:may|can) (?:still )?(?:be used|use|stay)",
  'sparingly|in moderation|occasional(?:ly)?|rarely(?! [a-z])|at most|max(?:imum)?|more than (?:one|once|two|twice|\\d+)|(?:once|one|twice|\\d) (?:per|a|an)|(?:the one|only) (?:place|case)',
  'with (?:care|caution)|only (?:when|if|in|on|for|as|where|with|use|to|after|once)|use (?:it |them )?only|reserved? (?:\\S+ ){0,3}for',
  "(?:where|when|whenever|if) (?:possible|you can)|try (?:not )?to|think twice|(?:not|n't) (?:\\w+ )?(?:bann?(?:ed|s)?|forbidden|wrong)",
  'works (?:when|if)|clusters?|density|two or more|in combination|soft (?:bans?|rules?)|judge?ment call',
  'context.(?:dependent|sensitive)|borderline|gr[ae]y (?:area|zone|list)|harmless|nothing wrong|no problem|right word|you (?:can|may) still',
  'exempt(?:ed|ions?)?|ignore (?:this|these|it|them)|not (?:\\w+ )?rules|not a (?:\\w+ )?rule|rules? of thumb|optional|suggestions only',
  'go easy|to a minimum|overdo|(?:use|think|tread) (?:\\w+ )?(?:carefully|cautiously)|(?:one|once) (?:\\S+ ){0,5}is (?:enough|plenty)|discouraged',
  "ha(?:s|ve) (?:its|their|a) place|welcome (?:in|on)|different matter|(?:not|doesn't|don't) (?:cover|apply)|aside from|barring|besides (?:the|in|our)",
  '(?:needs?|requires?|get) (?:\\w+ )?(?:sign.off|approval|permission)|ask \\w+ (?:first|before)|check with|a guideline',
);

/** Ties a rule to a situation, though these words have other uses too. */
export const CONDITION = pattern(
  'if|when|where it|whenever|until|only|but|however|(?:al)?though|usually|often|mostly|almost|generally|sometimes|typically',
  'as an?|as the|(?<!no |any |its |real |the |specific |clear |lost )meaning|refers|verb|noun|adjective|every time',
  'overus(?:e|ing)|excessive(?:ly)?|too (?:many|much)|repeated(?:ly)?|limit|overload|(?:can|may)(?=\\.?$)|^(?:soft|warn|warning|caution|maybe|low|minor|review)$',
  'provided|(?:as|so) long as|^\\W*(?:where|while|once|needs|requires|must)|not (?:without|outside|before)|leave (?:it|this|them) (?:to|for)',
);

/** Ties a rule to one sense or use of the word. */
export const SENSE = pattern(
  'as an? (?:verb|noun|adjective|adverb|name)|to mean|applied to|called|to describe|describing|referring|to refer|senses?|talking about',
  'literal|figurative(?:ly)?|metaphorical(?:ly)?|alone|on its own|by itself|first (?:use|mention)',
  '(?:save|keep) (?:\\S+ ){1,3}for|(?:never|not) (?:for|in|on|about|as|of|with|to (?:open|start|end))',
  '(?:avoid|use|say|write|skip) (?:it|this|them) (?:for|in|on|about|as|of|near|with|without|to|around|at|after|before|during|internally)',
  "(?:avoid|skip|(?:never|not|don't) (?:use|say|write)) (?:these|those)(?: words| phrases| terms)? (?:for|in|on|about|as|near|with|without|to|around|during)",
  "(?:never|not|don't) (?:open|lead|start|begin|end|close) (?:an? \\w+ )?with(?: (?:it|this|them|these|one)|(?=\\W*$))|keep (?:it |them |these )?(?:out of|off)",
);

/** Words by which a cell describes a kind of writing, where another would quote it. */
export const DESCRIBES = pattern(
  'words?|phrases?|terms?|sentences?|paragraphs?|language|wording|jargon|slang|buzzwords?|clich[eé]s|idioms?|fillers?',
  '(?:passive|active) voice|passives?|tense|(?:first|second|third) person|questions|exclamations?|marks|punctuation',
  'emojis?|hashtags|acronyms|abbreviations|contractions|adverbs|adjectives|superlatives|metaphors?|puns|sarcasm|humou?r',
  '(?:title|sentence|upper|lower) ?case|all.caps|capitals|capitali[sz]\\w+|hyphens?|hyphenated?|semicolons|italics',
  'anything|any|other|others|similar|variations?|variants?|spellings?|forms? of|all \\w+ of|names? (?:for|of)|hedging|plural|singular',
  'terminology|misspellings|negatives|use of|overuse|excessive|openers|closers|intensifiers|qualifiers|hedges|euphemisms|profanity',
);
