export type RuleKind = 'banned-pattern' | 'word-list' | 'em-dash';

/** One phrase that the guide objects to. A row with alternatives gives a rule for each. */
export interface Rule {
  kind: RuleKind;
  phrase: string;
  /** The phrase's tokens, by which it is found. */
  key: string;
  /** When the guide objects to it, such as "as emphasis". Such a rule gives hints, not hits. */
  qualifier?: string;
  reason?: string;
  replacement?: string;
  /** The replacements that themselves contain the phrase. */
  choices?: string[];
  /** In the guide. 0 for a phrase that only the config names. */
  line: number;
  source?: 'voice.ban';
}

/** How often the project's copy breaks a rule, and in how many files. */
export interface Breaches {
  count: number;
  files: number;
}

export interface GuideRules {
  rules: Rule[];
  /** Rows that describe a pattern without quoting it, and sections that hold no rows. */
  forReviewer: { kind: 'row' | 'section'; text: string; line: number }[];
}
