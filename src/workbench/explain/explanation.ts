import { outcomeOf, type PolicyDecision } from '../../core/decision.ts';
import type { HookResult } from '../../core/dispatch.ts';
import { shown } from '../../readers/shell/analysis.ts';
import type { Change } from '../../readers/change.ts';
import { reportSettings, type SettingsReport } from '../describe-settings.ts';

/** What `explain --json` prints. */
export interface Explanation {
  decision: 'deny' | 'ask' | 'pass';
  /** The policy whose answer takes effect. */
  policy: string | null;
  decisions: PolicyDecision[];
  runs: { program: string; args: string[]; cwd: string | null; via: string[] }[];
  /** A path is relative to the project's root, or absolute outside it. */
  writes: { path: string; change: Change['kind'] }[];
  blindSpots: { text: string; why: string }[];
  /** Each project that judged the call, with the gates that are paused there. */
  projects: { root: string; paused: string[]; settings: SettingsReport }[];
}

export function toExplanation({ action, decisions, contexts }: HookResult): Explanation {
  const call = action?.kind === 'tool' ? action : undefined;
  const decision = outcomeOf(decisions);
  return {
    decision,
    policy: decisions.find(({ kind }) => kind === decision)?.policy ?? null,
    decisions,
    runs: (call?.command?.runs ?? []).map(({ program, args, cwd, via }) => ({
      program: shown(program),
      args: args.map(shown),
      cwd: cwd ?? null,
      via,
    })),
    writes: (call?.writes ?? []).map(({ path, file, change }) => ({
      path: file?.relative || path,
      change: change.kind,
    })),
    blindSpots: (call?.command?.blindSpots ?? []).map(({ text, why }) => ({ text: shown(text), why })),
    projects: contexts.map((context) => ({
      root: context.project.root,
      paused: [...context.pauses.keys()],
      settings: reportSettings(context),
    })),
  };
}
