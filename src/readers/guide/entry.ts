/** One row or bullet of the guide, whichever way it was laid out. */
export interface Entry {
  kind: 'banned-pattern' | 'word-list';
  /** The part that names what to avoid. */
  avoid: string;
  /** Set on a bullet that names nothing to avoid, such as a definition. */
  isRemark?: boolean;
  /** Whether words count without quotes around them. */
  takesBareWords: boolean;
  reason?: string | undefined;
  replacement?: string | undefined;
  line: number;
}
