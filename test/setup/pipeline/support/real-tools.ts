import { join } from 'node:path';
import { parse } from 'yaml';
import { installed } from '../../../support/packages.ts';
import { makeFolder } from '../../../support/scratch.ts';
import { runShell } from './run-workflow.ts';

const FENCE = join(import.meta.dirname, 'stay-on-loopback.cjs');
const node = (script, before = '') => `#!/bin/sh\n${before} exec node --no-opt '${installed(script)}' "$@"\n`;

/** Puts the real netlify-cli, Yarn 1 and one pnpm on the project's PATH, with nothing to report and nothing to update. */
export function addTools(project, { pnpm = 10, env = {} } = {}) {
  const bin = makeFolder({
    netlify: node('netlify-cli/bin/run.js', `NODE_OPTIONS='--require "${FENCE}"'`),
    pnpm: node(pnpm === 10 ? 'pnpm-10/bin/pnpm.cjs' : 'pnpm-12/bin/pnpm.mjs'),
    yarn: node('yarn/bin/yarn.js'),
  });
  const quiet = { CI: 'true', DO_NOT_TRACK: '1', NO_UPDATE_NOTIFIER: '1', YARN_DISABLE_SELF_UPDATE_CHECK: 'true' };
  project.write({ [`${project.home}/.config/netlify/config.json`]: { telemetryDisabled: true } });
  Object.assign(project.env, quiet, env, { PATH: `${bin.root}:${project.env.PATH}` });
  return project;
}

export const stepsOf = (project, workflow, job) =>
  parse(project.read(`.github/workflows/${workflow}.yml`)).jobs[job].steps;

/** Runs one generated step in the project. `name` is the start of its name. */
export function runStep(project, workflow, job, name, env = {}) {
  const step = stepsOf(project, workflow, job).find((each) => each.name?.startsWith(name));
  return runShell(step.run, { workspace: project, env });
}
