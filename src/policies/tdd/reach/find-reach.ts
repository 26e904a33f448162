import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { relativeTo } from '../../../project/root.ts';
import type { Pairs } from '../pairing/pairs.ts';
import { fileOfModule, isTypeTest, languageOf, moduleId, packageOf } from '../source-files.ts';
import type { Reach } from '../state.ts';
import { cargoReach, goReach } from './compiled.ts';
import type { Observed } from './probes.ts';

export interface Evidence {
  observed: Observed;
  /** Loading stopped at a fault, so the run shows only part of what the test needs. */
  isCutShort: boolean;
  /** The code that the failure points at. */
  blamed: string[];
}

/** What it was built from is not known, only that it is in the same package. */
function isBuildOutput(file: string, root: string): boolean {
  const home = packageOf(file, root);
  if (!/\.[cm]?js$/.test(file)) return false;
  if (/^(?:dist|build|out)\//.test(relativeTo(home, file) ?? '') || existsSync(`${file}.map`)) return true;
  const inLib = relativeTo(join(home, 'lib'), file);
  return inLib !== undefined && fileOfModule(moduleId(join(home, 'src', inLib))) !== undefined;
}

/** Nothing when the run showed too little. */
function interpretedReach(test: string, { observed, isCutShort }: Evidence, pairs: Pairs): Reach | undefined {
  const entries = [test, ...pairs.stepsOf(test)];
  if (observed.isShared || isTypeTest(test)) return { files: pairs.importedFrom(entries), packages: [] };
  const loaded = new Set(observed.loaded);
  const isSeen = entries.some((entry) => loaded.has(entry));
  if (!isSeen && !(isCutShort && ['js', 'py'].includes(languageOf(test)))) return undefined;
  // Imports are read only from where the probes lost sight: past a fault, or in a script that ran without them.
  const named = [...pairs.filesNamedBy(test), ...observed.started.filter((file) => pairs.kindOf(file) !== 'test')];
  const unseen = isCutShort ? [...entries, ...loaded, ...named] : named.filter((file) => !loaded.has(file));
  const files = [...loaded, ...pairs.importedFrom(unseen)];
  const built = files.filter((file) => isBuildOutput(file, pairs.root));
  return { files, packages: built.map((file) => packageOf(file, pairs.root)) };
}

/** All of the project's code that a test reaches. Where that cannot be known, it is the test's whole package. */
export async function findReach(test: string, evidence: Evidence, pairs: Pairs): Promise<Reach> {
  const { root } = pairs;
  const language = languageOf(test);
  const compiledReach = language === 'go' ? goReach : language === 'rs' ? cargoReach : undefined;
  const known = compiledReach ? await compiledReach(test, root) : interpretedReach(test, evidence, pairs);
  const { files, packages } = known ?? {
    files: [...evidence.observed.loaded, ...pairs.importedFrom([test])],
    packages: [packageOf(test, root)],
  };
  return {
    files: [...new Set([...files, ...evidence.blamed])].filter((file) => pairs.holds(file)),
    packages: [...new Set(packages)],
  };
}
