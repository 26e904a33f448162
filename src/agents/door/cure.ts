// What passes while hookctl cannot decide: commands that only read, and those that mend it. The patterns are tried on
// a payload's JSON, by grep in the wiring and the door, and by JavaScript. The wiring holds them, so a change to them
// puts every project's wiring out of date.

const PROGRAMS = [
  'git (--no-pager )?(status|diff|log|show|branch|rev-parse|ls-files|checkout|switch|restore|stash|fetch|pull|merge|worktree|(rebase|cherry-pick|revert|am) --(abort|continue))',
  '(npm|pnpm|yarn|bun|nvm|fnm|volta|asdf|mise|brew) (install|i|ci|use)',
  '(npx |node [^ ;&|$`]*)?hookctl(.cjs)? (init|doctor)',
  'cd|pwd|ls|cat|head|tail|wc|echo|grep|rg|find|which',
];

/** One program with arguments that hold no operator or expansion. */
export const CURE_STEP = `(${PROGRAMS.join('|')})( (2>&1|2>/dev/null|\\\\"|[^;&|<>$\`\\\\"])*)?`;

/** Options with which one of those programs writes a file or runs another. */
export const CURE_VETO = ' -(exec|ok|delete|fp|fls|-pre[ =]|-output|-upload)';

export function curePattern(step = CURE_STEP): string {
  return `"tool_name": ?"([Rr]ead(_file)?|[Gg]rep(_search)?|[Gg]lob)"|"command": ?"(${step}(&&|[|;]+) *)*${step}"`;
}

export function isCure(payloadJson: string): boolean {
  return !new RegExp(CURE_VETO).test(payloadJson) && new RegExp(curePattern()).test(payloadJson);
}
