import { parse } from 'jsonc-parser';
import { asRecord, asString } from '../base/records.ts';
import { parseConfig } from '../project/config/parse-config.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import { Draft, type Plan } from './draft.ts';
import { planGitHooksRemoval } from './git-hooks/plan-git-hooks.ts';
import { planAgentsRemoval } from './plan-agents.ts';
import { planRuntimeRemoval } from './plan-runtime.ts';
import { planScriptsRemoval } from './plan-scripts.ts';
import { planWiringRemoval } from './plan-wiring.ts';
import { EMPTIES_FILE } from './reversible-json.ts';
import { isUnedited } from './seal.ts';
import { planIgnoreRemoval } from './plan-ignore.ts';
import { planUnignoringRemoval } from './plan-unignoring.ts';
import { planTidinessRemoval } from './tidy/plan-tidiness.ts';

export interface UninstallOptions {
  purge?: boolean;
}

/** Read from as much of the config as parses. */
function guideOf(draft: Draft): string {
  const { voice } = asRecord(parse(draft.read(CONFIG_FILE) ?? ''));
  return asString(asRecord(voice).guide) || parseConfig('').voice.guide;
}

function planPurge(draft: Draft, guide: string): void {
  draft.remove(CONFIG_FILE);
  const text = draft.read(guide);
  if (text === undefined) return;
  if (isUnedited(text)) draft.remove(guide);
  else draft.notes.push(`Kept ${guide}, which holds your own words.`);
}

/** Needs no valid config, so that a broken one never stands in the way of leaving. */
export async function planUninstall(root: string, { purge }: UninstallOptions = {}): Promise<Plan> {
  const draft = new Draft(root);
  const guide = guideOf(draft);
  await planWiringRemoval(draft);
  await planGitHooksRemoval(draft);
  planScriptsRemoval(draft);
  await planAgentsRemoval(draft, guide);
  planRuntimeRemoval(draft);
  planIgnoreRemoval(draft);
  if (purge) planPurge(draft, guide);
  planUnignoringRemoval(draft);
  await planTidinessRemoval(draft, guide);
  draft.remove(EMPTIES_FILE);
  if (draft.read(CONFIG_FILE) !== undefined)
    draft.notes.push(`Kept ${CONFIG_FILE} and the voice guide: they are yours. --purge removes them too.`);
  return draft.toPlan();
}
