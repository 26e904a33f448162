import { join } from 'node:path';
import { withStage } from '../../agents/claude/simulator/run-handler.ts';
import { RUN_PLUGIN } from '../../agents/opencode/run-plugin.ts';
import { oneLine } from '../../base/format.ts';
import { runProgram, type ProgramResult } from '../../base/run-program.ts';
import type { AgentSetup } from '../../core/agent-setup.ts';
import type { Agent } from '../../core/agent.ts';
import type { Context } from '../../core/policy.ts';
import { merged, type Examination } from './diagnosis.ts';
import { CRASHED, NOT_LIVE_FIX } from './prove-wiring.ts';

const TIMEOUT_SECONDS = 60;

interface Trial {
  name: string;
  words: string[];
  isGate: boolean;
}

/** The gate, and one hook of each other role: the rest run the same command. */
function trialsOf({ wiring }: Agent, settings: unknown, { project, needs }: Context): Trial[] {
  if (wiring.plugin) {
    const words = [process.execPath, '--input-type=module', '-e', RUN_PLUGIN, join(project.setupRoot, wiring.file)];
    return [{ name: 'plugin', words, isGate: true }];
  }
  const found = wiring.findOwn(settings);
  return [...new Map(wiring.desired(needs()).map((hook) => [hook.role, hook])).values()].flatMap((wanted) => {
    const command = found.find((hook) => wiring.fulfils(hook, wanted))?.handler.command;
    return typeof command === 'string'
      ? [{ name: wanted.role, words: ['sh', '-c', command], isGate: wanted.role === 'gate' }]
      : [];
  });
}

interface Probe {
  input: string;
  expectation: string;
  holds(result: ProgramResult): boolean;
}

function probeFor({ isGate }: Trial, setup: AgentSetup, { config, project }: Context): Probe {
  if (!isGate)
    return { input: '', expectation: 'reports an empty payload', holds: ({ stdout }) => stdout.includes('payload') };
  const refuses = ({ exitCode, stdout }: ProgramResult): boolean => exitCode === 2 || stdout.includes('"deny"');
  // A real payload would set off a rule's program.
  const runsProgram = config.rules.some((rule) => rule.run && rule.event.includes('PreToolUse'));
  if (runsProgram) return { input: '', expectation: 'blocks an empty payload', holds: refuses };
  const { enabled, allowBranches, mode } = config.push;
  const command = enabled && allowBranches.length === 0 && mode === 'deny' ? 'git push' : 'hookctl allow';
  return {
    input: JSON.stringify(setup.shellCall(command, project.setupRoot)),
    expectation: `denies ${command}`,
    holds: refuses,
  };
}

/** Runs hookctl's hooks exactly as they are wired for the agent, on a payload in that agent's shape. */
export function proveAgent(agent: Agent, setup: AgentSetup, settings: unknown, context: Context): Promise<Examination> {
  return withStage(context.project.setupRoot, [], async ({ cwd, env }) => {
    async function prove(trial: Trial): Promise<Partial<Examination>> {
      const { input, expectation, holds } = probeFor(trial, setup, context);
      const result = await runProgram({
        words: trial.words,
        input,
        cwd,
        env,
        timeoutSeconds: TIMEOUT_SECONDS,
        preferLocal: false,
      });
      if (holds(result) && !CRASHED.test(result.output))
        return { passed: [`The ${trial.name} for ${agent.title} ${expectation}.`] };
      const message = `hookctl's ${trial.name} for ${agent.title} was run and does not work: a working one ${expectation}. ${oneLine(result.output, 300)}`;
      return {
        findings: [
          { severity: 'error', code: 'hook-not-live', file: agent.wiring.file, line: 1, message, fix: NOT_LIVE_FIX },
        ],
      };
    }
    return merged(await Promise.all(trialsOf(agent, settings, context).map(prove)));
  });
}
