import { detectTrunk } from '../project/branches.ts';
import type { Config } from '../project/config/schema.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import type { Draft } from './draft.ts';
import { readConfig, type ConfigContext, type InitOptions } from './init-context.ts';
import { planAgentList } from './plan-agent-list.ts';
import { planParts } from './parts.ts';
import { planTdd } from './plan-tdd.ts';
import { planVoiceConfig } from './plan-voice-config.ts';
import { offerSafety, planSafety } from './plan-safety.ts';

const SCHEMA_PATHS = { bundled: './hookctl/schema.json', installed: '../node_modules/hookctl/dist/schema.json' };

function planSchema({ draft, isFirst, usesLauncher }: ConfigContext): void {
  const isOurs = isFirst || Object.values(SCHEMA_PATHS).includes(readConfig(draft).$schema ?? '');
  if (isOurs) draft.setJson(CONFIG_FILE, ['$schema'], usesLauncher ? SCHEMA_PATHS.installed : SCHEMA_PATHS.bundled);
}

async function planTrunk({ draft, isFirst }: ConfigContext): Promise<void> {
  if (isFirst) draft.setJson(CONFIG_FILE, ['trunk'], await detectTrunk(draft.root, {}));
}

function planHost({ draft, options: { pipeline } }: ConfigContext): void {
  if (pipeline && pipeline !== readConfig(draft).pipeline) draft.setJson(CONFIG_FILE, ['pipeline'], pipeline);
}

function planLaunch({ draft, options: { wiring } }: ConfigContext): void {
  if (wiring && wiring !== readConfig(draft).wiring) draft.setJson(CONFIG_FILE, ['wiring'], wiring);
}

/** In order. A default for new projects goes before `planParts`, which lets the flags overrule it. */
const STEPS: ((context: ConfigContext) => void | Promise<void>)[] = [
  planSchema,
  planTrunk,
  planVoiceConfig,
  planSafety,
  planTdd,
  planParts,
  offerSafety,
  planHost,
  planLaunch,
  planAgentList,
];

/** The config is the user's: only a flag, or a schema that hookctl itself has moved, changes an existing one. */
export async function planConfig(draft: Draft, options: InitOptions, usesLauncher: boolean): Promise<Config> {
  const context = { draft, options, usesLauncher, isFirst: draft.read(CONFIG_FILE) === undefined };
  for (const step of STEPS) await step(context);
  return readConfig(draft);
}
