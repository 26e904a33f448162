/** Something that exists nowhere else. Paths are absolute and real. */
export type Loss =
  | { kind: 'changes'; path: string; lines: number }
  | { kind: 'untracked'; path: string }
  /** Git ignores it, but no build will make it again. */
  | { kind: 'secret'; path: string }
  | { kind: 'commits'; ref: string; count: number; newest: string }
  | { kind: 'stash'; name: string; message: string }
  | { kind: 'outside'; path: string };

export async function together(...lists: (Promise<Loss[]> | Loss[])[]): Promise<Loss[]> {
  return (await Promise.all(lists)).flat();
}
