import type { Config } from '../../project/config/schema.ts';
import { variablesIn } from '../../ship/smoke/variables.ts';

export interface SmokeVariable {
  name: string;
  isSecret: boolean;
  /** What passes it to the smoke step. */
  line: string;
}

const ALREADY_SET = /^(?:BUILD_SHA|DEPLOY_URL|TRUNK|RELEASE_BRANCH|CI|GITHUB_\w+|RUNNER_\w+)$/;

/** The variables of the smoke checks that a workflow has to supply. */
export function smokeVariables(config: Config): SmokeVariable[] {
  return variablesIn(config.smoke)
    .filter((name) => !ALREADY_SET.test(name))
    .map((name) => {
      const isSecret = !/(?:^|_)(?:SHA|COMMIT)$/.test(name);
      return { name, isSecret, line: `${name}: \${{ ${isSecret ? `secrets.${name}` : 'env.BUILD_SHA'} }}` };
    });
}
