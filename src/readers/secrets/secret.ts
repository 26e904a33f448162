/** A credential in a text. It holds offsets and not the value, so that it cannot be echoed by accident. */
export interface Secret {
  /** For the log and `--json`, such as `github-token`. */
  rule: string;
  /** For messages, such as "a GitHub token". */
  label: string;
  start: number;
  end: number;
}
