import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { StateFile } from '../../project/state/store.ts';
import type { Context } from '../../core/policy.ts';

export interface StructuralTest {
  /** From the project root. */
  file: string;
  verdict: 'structural' | 'mixed';
  /** The behavioural assertion that the reviewer proposed. */
  suggestion: string;
  /** When it was judged, in ISO 8601. */
  time: string;
}

export const VERDICTS: StateFile<{ structural: StructuralTest[] }> = {
  name: 'test-verdicts',
  scope: 'project',
  empty: () => ({ structural: [] }),
};

/** The test files whose last review found them structural or mixed, and that still exist. */
export function structuralTests({ project, state }: Pick<Context, 'project' | 'state'>): StructuralTest[] {
  return state.read(VERDICTS).structural.filter(({ file }) => existsSync(join(project.root, file)));
}
