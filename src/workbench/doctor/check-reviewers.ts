import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../../project/config/schema.ts';
import { AGENT_TOOLS, WRITING_TOOLS } from '../../project/config/rules/tools.ts';
import { projectPath, relativeTo, type Project } from '../../project/root.ts';
import { merged, type Examination } from './diagnosis.ts';
import { agentFile } from '../../agents/claude/files.ts';
import { listAgents, valuesOf, type Subagent } from '../../agents/claude/subagents.ts';
import { OWN_REVIEWERS } from '../../project/paths.ts';

export const isOwnReviewer = (name: string): boolean => OWN_REVIEWERS.includes(name);
const READ_ONLY = 'Set "tools: Read, Glob, Grep" in its front matter.';

function checkReviewer(
  name: string,
  isGate: boolean,
  agents: Subagent[],
  root: string,
  fixCommand: string,
): Partial<Examination> {
  const agent = agents.find((each) => valuesOf(each, 'name').words[0] === name);
  if (!agent) {
    const file = agentFile(name);
    const isRestorable = isOwnReviewer(name) && !existsSync(join(root, file));
    const message = `There is no agent named ${name}, so ${isGate ? 'no review can open its gate' : 'it reviews nothing'}.`;
    const fix = isRestorable ? fixCommand : `Give this file front matter with "name: ${name}", or correct the config.`;
    const repair = isRestorable ? ({ kind: 'init' } as const) : undefined;
    return {
      findings: [
        { severity: isGate ? 'error' : 'warning', code: 'reviewer-missing', file, line: 1, message, fix, repair },
      ],
    };
  }
  const { words, line } = valuesOf(agent, 'tools');
  const hasAll = words.length === 0 || words.includes('*');
  const granted = hasAll ? ['Bash', 'Edit', 'Write', 'NotebookEdit'] : words;
  const denied = valuesOf(agent, 'disallowedTools').words;
  const writers = granted.filter((tool) => [...WRITING_TOOLS, ...AGENT_TOOLS].includes(tool) && !denied.includes(tool));
  if (writers.length === 0) return { passed: [`The reviewer ${name} is read-only.`] };
  const message = `The reviewer ${name} can change what it judges: it has ${hasAll ? 'no list of tools, and so ' : ''}${writers.join(', ')}.`;
  const file = relativeTo(root, agent.path) ?? agent.path;
  return { findings: [{ severity: 'error', code: 'reviewer-can-write', file, line, message, fix: READ_ONLY }] };
}

export function neededReviewers(
  project: Project,
  { voice, reviews, testReview }: Config,
): { name: string; isGate: boolean }[] {
  const isOn = ({ guide }: { guide?: string }): boolean => !guide || existsSync(projectPath(project, guide));
  const gates = new Set([...(voice.enabled ? [voice] : []), ...reviews].filter(isOn).map(({ agent }) => agent));
  // A plugin's agent, named plugin:agent, is not in these folders.
  const names = [...gates, ...(testReview.enabled ? ['review-test'] : [])].filter((name) => !name.includes(':'));
  return names.map((name) => ({ name, isGate: gates.has(name) }));
}

export function checkReviewers(project: Project, config: Config, fixCommand: string): Examination {
  const agents = listAgents(project);
  return merged(
    neededReviewers(project, config).map(({ name, isGate }) =>
      checkReviewer(name, isGate, agents, project.root, fixCommand),
    ),
  );
}
