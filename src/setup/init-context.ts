import type { Config } from '../project/config/schema.ts';
import type { PackageManager } from '../project/package-json.ts';
import type { Draft } from './draft.ts';

export interface InitOptions {
  dryRun?: boolean;
  json?: boolean;
  tdd?: boolean;
  gitHooks?: boolean;
  pipeline?: NonNullable<Config['pipeline']>;
}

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
