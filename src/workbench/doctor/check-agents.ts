import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { claude } from '../../agents/claude/agent.ts';
import { loadAgents } from '../../agents/table.ts';
import { normaliseText, readText } from '../../base/encoding.ts';
import type { AgentSetup } from '../../core/agent-setup.ts';
import type { Agent } from '../../core/agent.ts';
import type { Context } from '../../core/policy.ts';
import { parseSettings } from '../../core/wiring.ts';
import { relativeTo } from '../../project/root.ts';
import { isOwnReviewer, neededReviewers } from './check-reviewers.ts';
import { checkWiring } from './check-wiring.ts';
import { merged, type Diagnosis, type Examination } from './diagnosis.ts';
import { proveAgent } from './prove-agent.ts';

function checkFile(
  agent: Agent,
  text: string | undefined,
  values: unknown,
  context: Context,
  fix: string,
): Diagnosis[] {
  const { file, plugin } = agent.wiring;
  const fault = { severity: 'error', file, line: 1 } as const;
  if (plugin) {
    if (normaliseText(text ?? '') === plugin(context.config.wiring)) return [];
    const [code, state] = text === undefined ? ['not-wired', 'missing'] : ['wiring-outdated', 'changed or out of date'];
    return [
      { ...fault, code, message: `hookctl's plugin for ${agent.title} is ${state}.`, fix, repair: { kind: 'init' } },
    ];
  }
  if (values !== undefined) return checkWiring({ text: text ?? '', values }, { ...context, agent }, fix);
  const message = `This is not valid JSON, so ${agent.title} runs none of its hooks.`;
  return [
    {
      ...fault,
      code: 'invalid-json',
      message,
      fix: `Correct it. \`${context.hint('init', '--dry-run')}\` names the line.`,
    },
  ];
}

function checkReviewerFiles({ title, reviewerFile }: Agent, { project, config }: Context, fix: string): Diagnosis[] {
  const exists = (file: string): boolean => existsSync(join(project.setupRoot, file));
  return neededReviewers(project, config).flatMap(({ name, isGate }): Diagnosis[] => {
    if (exists(reviewerFile(name))) return [];
    const message = `${title} has no agent named ${name}, so ${isGate ? 'no review can open its gate there' : 'it reviews nothing there'}.`;
    const cure =
      isOwnReviewer(name) || exists(claude.reviewerFile(name))
        ? { fix, repair: { kind: 'init' } as const }
        : { fix: `Write this file, or write ${claude.reviewerFile(name)} and run init, which converts it.` };
    return [
      {
        severity: isGate ? 'error' : 'warning',
        code: 'reviewer-missing',
        file: reviewerFile(name),
        line: 1,
        message,
        ...cure,
      },
    ];
  });
}

async function checkAgent(
  agent: Agent,
  setup: AgentSetup,
  context: Context,
  canRun: boolean,
  fix: string,
): Promise<Examination> {
  const { project, config } = context;
  const root = project.setupRoot;
  const text = readText(join(root, agent.wiring.file));
  const values = parseSettings(agent.wiring, text ?? '');
  const hasOwnFiles = agent.wiring !== claude.wiring;
  const ofFile = hasOwnFiles ? checkFile(agent, text, values, context, fix) : [];
  const disabling = setup.disablingFiles(root).map((path): Diagnosis => ({
    severity: 'error',
    code: 'hooks-disabled',
    file: relativeTo(root, path) ?? path,
    line: 1,
    message: `This switches hookctl's hooks off in ${agent.title}.`,
    fix: 'Remove that setting.',
  }));
  const reviewers = neededReviewers(project, config).map(({ name }) => name);
  return merged([
    { findings: [...ofFile, ...disabling, ...(hasOwnFiles ? checkReviewerFiles(agent, context, fix) : [])] },
    canRun && ofFile.every(({ severity }) => severity !== 'error')
      ? await proveAgent(agent, setup, values, context)
      : {},
    { notes: await setup.stepsLeft(root, reviewers) },
  ]);
}

/** Each agent in the config but Claude Code, which has checks of its own. */
export async function checkAgents(context: Context, canRun: boolean, fix: string): Promise<Examination> {
  const results: Examination[] = [];
  for (const agent of await loadAgents(context.config)) {
    if (agent.setup) results.push(await checkAgent(agent, agent.setup, context, canRun, fix));
  }
  return merged(results);
}
