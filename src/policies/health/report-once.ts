import { join } from 'node:path';
import { messageOf } from '../../base/errors.ts';
import type { Decision } from '../../core/decision.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import type { Project } from '../../project/root.ts';
import { statOf } from '../../base/stat-of.ts';
import type { StateFile, Store } from '../../project/state/store.ts';
import { fingerprint } from '../../base/fingerprint.ts';

export interface Fault {
  /** What is wrong, and the next step. */
  text: string;
  /** Tells this occurrence from a later one. Default: the text. */
  identity?: string;
  /** Advice that a team may have decided against is given once in the project, not once in each conversation. */
  isAdvice?: boolean;
}

type Scope = StateFile<object>['scope'];

function untold(faults: Fault[], scope: Scope, store: Store, isComplete: boolean): Fault[] {
  const keyOf = ({ text, identity = text }: Fault): string => fingerprint(identity);
  try {
    return store.update({ name: 'health', scope, empty: () => ({ told: [] as string[] }) }, (state) => {
      const fresh = faults.filter((fault) => !state.told.includes(keyOf(fault)));
      // A fault that has gone is forgotten, so that it is reported again if it comes back.
      state.told = isComplete ? faults.map(keyOf) : [...state.told, ...fresh.map(keyOf)];
      return fresh;
    });
  } catch (error) {
    store.warnings.add(messageOf(error));
    return faults;
  }
}

function toDecisions(faults: Fault[]): Decision[] {
  return faults.map(({ text }) => ({ kind: 'inform', agent: `Health: ${text}`, person: `Health: ${text}` }));
}

/** Given all the faults that there are now, tells the person and the agent of the new ones. */
export function reportOnce(faults: Fault[], store: Store): Decision[] {
  const advice = faults.filter((fault) => fault.isAdvice);
  const others = faults.filter((fault) => !fault.isAdvice);
  return toDecisions([...untold(others, 'session', store, true), ...untold(advice, 'project', store, true)]);
}

/** No policy runs without a config, so the dispatcher calls this. A save that does not mend it is reported again. */
export function reportBrokenConfig(error: unknown, project: Project, store: Store): Decision[] {
  const text = `${messageOf(error).replace(/\.?$/, '.')} Until then, hookctl's gates ask about all but read-only calls and its nudges are off.`;
  const identity = `${text} ${statOf(join(project.setupRoot, CONFIG_FILE))?.mtimeMs}`;
  return toDecisions(untold([{ text, identity }], 'session', store, false));
}
