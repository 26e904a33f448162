// What passes while hookctl cannot decide: commands that only read, and those that mend it. The patterns are tried on
// a payload's JSON, by grep in the wiring and the door, and by JavaScript. The wiring holds them, so a change to them
// puts every project's wiring out of date.

const GIT = [
  'status|diff|log|show|blame|grep|branch|remote -v|rev-parse|ls-files',
  'checkout|switch|restore|stash|fetch|pull|merge|worktree|reset --merge',
  '(rebase|cherry-pick|revert|am) --(abort|continue|skip)',
];
const PATH = '[A-Za-z0-9_./~-]+';
const PROGRAMS = [
  `git (--no-pager |-C ${PATH} )*(${GIT.join('|')})`,
  '(CI=[a-z0-9]+ )?(npm|pnpm|yarn|bun|nvm|fnm|volta|asdf|mise|brew) (install|i|ci|use)',
  String.raw`(node|npm) (-v|--version)|command -v|corepack enable|(source|[.]) ([$]?${PATH}nvm.sh|\\"[$]${PATH}nvm.sh\\")`,
  `((npx|pnpm|yarn|bunx) (-y |exec )?|node (${PATH})?)?hookctl(.cjs)? (init|doctor)`,
  `cd|pwd|ls|tree|cat|head|tail|wc|echo|grep|rg|find|which|stat|diff|jq|cut|sort|sed -n ([0-9,]+p|'[0-9,]+p')`,
];

/** In JSON's escapes. Quotes are matched in pairs, so that none can hide an operator. */
const ARGUMENT_PARTS = [
  '[^;&|<>$`\\\\"\']|[$][A-Z_]|2>&1|> ?/dev/null',
  String.raw`'([^'\\"]|\\[\\"])*'`,
  '\\\\"([^$`\\\\"]|[$][A-Z_]|\\\\\\\\[^\\\\"])*\\\\"',
];

/** One program with arguments that hold no operator, and no expansion but a variable's. */
export const CURE_STEP = `(${PROGRAMS.join('|')})( (${ARGUMENT_PARTS.join('|')})*)?`;

/** Words with which one of those programs writes a file, runs another or discards work. */
export const CURE_VETO =
  ' -(exec|ok|delete|fp|fls|-pre[ =]|-output|-open|-upload|O)|(sed|sort|tree)( [^|;&]*)? --?[a-z]*[ieo]|stash (clear|drop)|branch -D|worktree remove';

export function curePattern(step = CURE_STEP): string {
  return String.raw`"tool_name": ?"([Rr]ead(_file)?|[Gg]rep(_search)?|[Gg]lob)"|"command": ?"(yarn|(${step}(&&|[|;]+|\\n) *)*${step};?)"`;
}

export function isCure(payloadJson: string): boolean {
  return new RegExp(curePattern()).test(payloadJson) && !new RegExp(CURE_VETO).test(payloadJson);
}
