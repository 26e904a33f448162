import eslintStaged from '../../../templates/git-hooks/eslint-staged.sh?raw';
import type { Config } from '../../project/config/schema.ts';
import { dependsOn, scriptOf } from '../../project/package-json.ts';
import { fill } from '../pipeline/fill.ts';
import { findScript, HOOKCTL, LINT_SCRIPTS, TEST_SCRIPTS, type Toolchain } from '../pipeline/toolchain.ts';

export const GIT_HOOK_NAMES = ['pre-commit', 'pre-push'] as const;
export type GitHookName = (typeof GIT_HOOK_NAMES)[number];

const LINTED_FILES = "'*.js' '*.jsx' '*.[cm]js' '*.ts' '*.tsx' '*.[cm]ts'";
// ESLint 8 parses whatever it is given, so these are passed only where a plugin can read them.
const COMPONENT_KINDS = ['vue', 'svelte', 'astro'];

function runScript(toolchain: Toolchain, names: string[]): string[] {
  const script = findScript(toolchain, ...names);
  return script ? [`${toolchain.manager} run ${script}`] : [];
}

/** The project's linter on what is staged. A linter that is not known runs through the lint script, on everything. */
function lintStaged(toolchain: Toolchain): string[] {
  const { manifest, exec } = toolchain;
  if (dependsOn(manifest, 'lint-staged')) return [`${exec} lint-staged`];
  const script = scriptOf(manifest, 'lint') ?? '';
  if (/\beslint\b|\bnext lint\b/.test(script)) {
    const components = COMPONENT_KINDS.filter((kind) => dependsOn(manifest, `eslint-plugin-${kind}`));
    const patterns = [LINTED_FILES, ...components.map((kind) => `'*.${kind}'`)].join(' ');
    return [fill(eslintStaged, { patterns, eslint: `${exec} eslint --quiet` }).trimEnd()];
  }
  if (/\bbiome\b/.test(script)) return [`${exec} biome lint --staged --no-errors-on-unmatched`];
  return runScript(toolchain, LINT_SCRIPTS);
}

/** The shell commands of each hook, run from the project's root. */
export function gitHookCommands(toolchain: Toolchain, config: Config): Record<GitHookName, string[]> {
  // A pipeline brings a lock file with it.
  const isLocked = toolchain.hasLockFile || config.pipeline !== undefined;
  const checks = (['secrets', 'voice'] as const).filter((part) => config[part].enabled);
  return {
    'pre-commit': [...checks.map((part) => `${HOOKCTL} check ${part} --staged`), ...lintStaged(toolchain)],
    'pre-push': [
      ...runScript(toolchain, LINT_SCRIPTS),
      // CI keeps a test runner out of its watch mode.
      ...runScript(toolchain, TEST_SCRIPTS).map((command) => `CI=true ${command}`),
      ...(isLocked ? [toolchain.audit] : []),
    ],
  };
}
