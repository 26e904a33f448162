import { parseConfig } from '../project/config/parse-config.ts';
import type { Config } from '../project/config/schema.ts';
import type { PackageManager } from '../project/package-json.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import type { Draft } from './draft.ts';

export interface InitOptions {
  dryRun?: boolean;
  json?: boolean;
  tdd?: boolean;
  rescan?: boolean;
  gitHooks?: boolean;
  agents?: string[];
  only?: string[];
  without?: string[];
  wiring?: Config['wiring'];
  pipeline?: NonNullable<Config['pipeline']>;
}

/** What the steps that settle the config plan from. */
export interface ConfigContext extends Pick<InitContext, 'draft' | 'options' | 'usesLauncher'> {
  /** The project had no config. */
  isFirst: boolean;
}

/** The config as the plan has it so far. */
export const readConfig = (draft: Draft): Config => parseConfig(draft.read(CONFIG_FILE) ?? '');

/** What each part of `init` plans from. */
export interface InitContext {
  draft: Draft;
  options: InitOptions;
  /** As it will be once the plan is applied. */
  config: Config;
  trunk: string;
  remote: string;
  packageManager: PackageManager;
  /** hookctl is a dependency of the project, so its entry only works after an install. */
  usesLauncher: boolean;
}
