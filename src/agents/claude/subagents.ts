import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../../base/encoding.ts';
import { AGENT_TOOLS } from '../../project/config/rules/tools.ts';
import { projectPath, type Project } from '../../project/root.ts';
import { userFolder } from './files.ts';

const BUILT_IN_WITHOUT_AGENT_TOOL = ['Explore', 'Plan', 'statusline-setup', 'claude-code-guide'];

export interface Subagent {
  path: string;
  frontMatter: string[];
}

/** The words under a key, whether it holds a name, a line of names or a YAML list. */
export function valuesOf({ frontMatter }: Subagent, key: string): { words: string[]; line: number } {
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
export function listAgents(project: Project): Subagent[] {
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

export function cannotDelegate(name: string, project: Project): boolean {
  const agent = listAgents(project).find((each) => valuesOf(each, 'name').words[0] === name);
  if (!agent) return BUILT_IN_WITHOUT_AGENT_TOOL.includes(name);
  const hasAgentTool = (tools: string[]): boolean => tools.some((tool) => tool === '*' || AGENT_TOOLS.includes(tool));
  const granted = valuesOf(agent, 'tools').words;
  return (granted.length > 0 && !hasAgentTool(granted)) || hasAgentTool(valuesOf(agent, 'disallowedTools').words);
}
