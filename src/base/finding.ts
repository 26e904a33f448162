export interface Finding {
  severity: 'error' | 'warning';
  /** Stable, for scripts that read `doctor --json`. */
  code: string;
  /** Relative to the project root, or absolute for a file outside it. */
  file?: string;
  line?: number;
  message: string;
  fix: string;
}
