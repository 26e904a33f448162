/**
 * Which plain calls a policy must see. A plain call only reads: a reading tool, or a command line of read-only
 * programs with no redirect or expansion. The front door passes the plain calls that concern no policy.
 */
export interface Concerns {
  /** Every call of these tools. `*` is any run of characters. */
  tools?: readonly string[];
  /** Every call that runs one of these, such as `cat` or `git log`. */
  programs?: readonly string[];
  /** A call that names a path which holds one of these, in any letter case. */
  files?: readonly string[];
  /** A search through all of a folder that has, at most two folders down, a name which starts with one of these. */
  searched?: readonly string[];
}

/** Text that is in every path which the glob matches. At worst it is empty, which is in every path. */
export function fragmentOfGlob(glob: string): string {
  const [beforeGroups = ''] = glob.replace(/^[!~]/, '').split(/[?*+@!]?[({[\\]/);
  const pieces = beforeGroups.split(/[*?/]/).filter((piece) => !/^\.*$/.test(piece));
  return pieces.reduce((longest, piece) => (piece.length >= longest.length ? piece : longest), '');
}
