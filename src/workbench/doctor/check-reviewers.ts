import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import type { Config } from '../../project/config/schema.ts';
import { AGENT_TOOLS, WRITING_TOOLS } from '../../project/config/rules/tools.ts';
import { projectPath, relativeTo, type Project } from '../../project/root.ts';
import { readText } from '../../base/encoding.ts';
import { merged, type Examination } from './diagnosis.ts';
import { agentFile, userFolder } from '../../agents/claude/files.ts';

const OWN_AGENTS = ['voice-and-tone-lead', 'review-test'];
const READ_ONLY = 'Set "tools: Read, Glob, Grep" in its front matter.';

interface Agent {
  path: string;
  frontMatter: string[];
}

/** The words under a key, whether it holds a name, a line of names or a YAML list. */
function valuesOf({ frontMatter }: Agent, key: string): { words: string[]; line: number } {
  const start = frontMatter.findIndex((line) => line.startsWith(`${key}:`));
  if (start === -1) return { words: [], line: 1 };
  const end = frontMatter.findIndex((line, index) => index > start && /^\w/.test(line));
  const text = frontMatter
    .slice(start, end === -1 ? undefined : end)
    .join('\n')
    .slice(key.length + 1);
  return { words: text.replace(/(^|\s)#.*|\(.*?\)/g, '').match(/[\w*][\w.-]*/g) ?? [], line: start + 2 };
}

/** Claude Code knows an agent by the name inside its file. The project's own come first. */
function listAgents(project: Project): Agent[] {
  const folders = [projectPath(project, '.claude/agents'), join(userFolder(), 'agents')].filter((each) =>
    existsSync(each),
  );
  const paths = folders.flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => join(folder, String(name))),
  );
  return paths
    .filter((path) => path.endsWith('.md'))
    .map((path) => ({ path, frontMatter: /^---\s*\n([^]*?)\n---/.exec(readText(path) ?? '')?.[1]?.split('\n') ?? [] }));
}

function checkReviewer(
  name: string,
  isGate: boolean,
  agents: Agent[],
  root: string,
  fixCommand: string,
): Partial<Examination> {
  const agent = agents.find((each) => valuesOf(each, 'name').words[0] === name);
  if (!agent) {
    const file = agentFile(name);
    const isRestorable = OWN_AGENTS.includes(name) && !existsSync(join(root, file));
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

export function checkReviewers(
  project: Project,
  { voice, reviews, testReview }: Config,
  fixCommand: string,
): Examination {
  const isOn = ({ guide }: { guide?: string }): boolean => !guide || existsSync(projectPath(project, guide));
  const gates = new Set([...(voice.enabled ? [voice] : []), ...reviews].filter(isOn).map(({ agent }) => agent));
  // A plugin's agent, named plugin:agent, is not in these folders.
  const names = [...gates, ...(testReview.enabled ? ['review-test'] : [])].filter((name) => !name.includes(':'));
  const agents = listAgents(project);
  return merged(names.map((name) => checkReviewer(name, gates.has(name), agents, project.root, fixCommand)));
}
