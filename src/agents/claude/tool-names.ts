/** Tools that Claude Code has, or had in a version that teams still run. The list cannot be complete. */
export const TOOL_NAMES = `Bash Edit Write Read Agent Glob Grep WebFetch WebSearch NotebookEdit PowerShell Monitor Skill
  Artifact AskUserQuestion ClaudeDesign CronCreate CronDelete CronList EndConversation EnterPlanMode EnterWorktree
  ExitPlanMode ExitWorktree ListAgents ListMcpResourcesTool LSP OfferChromeSetup Projects propose_skills
  PushNotification ReadMcpResourceDirTool ReadMcpResourceTool ReadNotifications RemoteTrigger ReportFindings
  ScheduleWakeup SendFeedback SendMessage SendUserFile SendUserMessage SetGoal ShareOnboardingGuide
  ShowOnboardingRolePicker SubagentHandback TaskCreate TaskGet TaskList TaskStop TaskUpdate TodoWrite ToolSearch
  WaitForMcpServers Workflow Task KillShell KillBash ListPeers Brief ListMcpResources ReadMcpResource
  ReadMcpResourceDir ProposeGoal MultiEdit NotebookRead LS BashOutput TaskOutput TodoRead SlashCommand TeamCreate
  TeamDelete`.split(/\s+/);

const FORMER_NAMES = new Map([
  ['Agent', ['Task']],
  ['TaskStop', ['KillShell', 'KillBash']],
  ['ListAgents', ['ListPeers']],
  ['SendUserMessage', ['Brief']],
  ['ListMcpResourcesTool', ['ListMcpResources']],
  ['ReadMcpResourceTool', ['ReadMcpResource']],
  ['ReadMcpResourceDirTool', ['ReadMcpResourceDir']],
  ['SetGoal', ['ProposeGoal']],
]);

/** A matcher that names a tool as it used to be called still fires. */
export function namesOfTool(tool: string): string[] {
  return [tool, ...(FORMER_NAMES.get(tool) ?? [])];
}
