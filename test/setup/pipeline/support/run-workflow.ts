// Runs a workflow's jobs in order as GitHub would: shell steps in Bash, expressions by GitHub's own evaluator.
import { data, Evaluator, Lexer, Parser } from '@actions/expressions';
import { parse } from 'yaml';
import { makeFolder } from '../../../support/scratch.ts';

function evaluate(expression, contexts) {
  const { tokens } = new Lexer(expression).lex();
  const tree = new Parser(tokens, Object.keys(contexts), []).parse();
  return new Evaluator(tree, JSON.parse(JSON.stringify(contexts), data.reviver)).evaluate().coerceString();
}

const interpolate = (value, contexts) =>
  String(value).replace(/\$\{\{(.*?)\}\}/g, (_, inner) => evaluate(inner, contexts));
const interpolateAll = (values = {}, contexts) =>
  Object.fromEntries(Object.entries(values).map(([key, value]) => [key, interpolate(value, contexts)]));

function shouldRun(condition = 'true', contexts, isGreenSoFar) {
  const expression = condition.replace(/^\$\{\{|\}\}$/g, '');
  if (!isGreenSoFar && !expression.includes('always()')) return false;
  return evaluate(expression.replace('always()', 'true'), contexts) === 'true';
}

export async function runShell(script, { workspace, env }) {
  workspace.write({ '../output': '', '../step.sh': script });
  const args = ['--noprofile', '--norc', '-eo', 'pipefail', '../step.sh'];
  const paths = { GITHUB_OUTPUT: workspace.path('../output'), RUNNER_TEMP: workspace.home };
  const { code, stdout, stderr } = await workspace.run('bash', args, { env: { ...env, ...paths } });
  const lines = workspace.read('../output').split('\n').filter(Boolean);
  return {
    ok: code === 0,
    log: stdout + stderr,
    outputs: Object.fromEntries(lines.map((line) => line.split(/=(.*)/))),
  };
}

async function runJob(job, workflow, shared, world) {
  const workspace = makeFolder();
  const jobEnv = { ...interpolateAll(workflow.env, shared), ...interpolateAll(job.env, shared) };
  const contexts = { ...shared, env: jobEnv, steps: {} };
  const defaults = Object.entries(shared.github).flatMap(([key, value]) =>
    typeof value === 'string' && key !== 'token' ? [[`GITHUB_${key.toUpperCase()}`, value]] : [],
  );
  let [ok, log] = [true, ''];
  for (const step of job.steps) {
    if (!shouldRun(step.if, contexts, ok)) continue;
    const env = { ...world.env, ...Object.fromEntries(defaults), ...jobEnv, ...interpolateAll(step.env, contexts) };
    const running = { workspace, env, permissions: job.permissions ?? {}, inputs: interpolateAll(step.with, contexts) };
    world.running = running;
    const result = step.run
      ? await runShell(interpolate(step.run, contexts), running)
      : await world.useAction(step.uses, running);
    ok &&= result.ok;
    log += result.log ?? '';
    if (step.id) contexts.steps[step.id] = { outputs: result.outputs };
  }
  const environment = job.environment && interpolateAll(job.environment, contexts);
  return {
    name: job.name,
    result: ok ? 'success' : 'failure',
    outputs: interpolateAll(job.outputs, contexts),
    environment,
    log,
  };
}

/** Resolves to each job's `{ result, log, environment }`, by id. Jobs in `takenAsGreen` are not run. */
export async function runWorkflow(text, contexts, world, takenAsGreen) {
  const workflow = parse(text);
  const jobs = {};
  for (const [id, job] of Object.entries(workflow.jobs)) {
    const needs = Object.fromEntries([job.needs ?? []].flat().map((name) => [name, jobs[name]]));
    const isGreen = Object.values(needs).every(({ result }) => result === 'success');
    const shared = { ...contexts, needs };
    if (!shouldRun(job.if, shared, isGreen)) jobs[id] = { result: 'skipped' };
    else jobs[id] = takenAsGreen.includes(id) ? { result: 'success' } : await runJob(job, workflow, shared, world);
  }
  return jobs;
}
