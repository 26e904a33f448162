// How each client is kept on loopback and given the trust that a person would give it, and how its model calls tools.
import { createHash } from 'node:crypto';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { installed, PLATFORM_BUILDS } from '../packages.ts';
import { chatCompletions, FOR_SUBAGENT, generateContent, responses } from './models.ts';

const KEY = 'made-up';

export function patchOf(files) {
  const added = Object.entries(files).map(
    ([path, text]) => `*** Add File: ${path}\n${text.replace(/^(?=[^])/gm, '+')}`,
  );
  return `*** Begin Patch\n${added.join('')}*** End Patch\n`;
}

const updateOf = (path, from, to) => `*** Begin Patch\n*** Update File: ${path}\n@@\n-${from}\n+${to}\n*** End Patch\n`;

const codexConfig = (origin, root) => `
model = "gpt-6.3-astra"
model_provider = "scripted"
approval_policy = "never"
web_search = "disabled"
check_for_update_on_startup = false
cli_auth_credentials_store = "file"
mcp_oauth_credentials_store = "file"
analytics.enabled = false
feedback.enabled = false
otel.metrics_exporter = "none"
${['plugins', 'remote_plugin', 'apps', 'api_key_model_discovery', 'daemon_auto_start', 'daemon_updates', 'unbounded_connection_retries'].map((name) => `features.${name} = false`).join('\n')}
model_providers.scripted = { name = "scripted", base_url = "${origin}/v1", env_key = "SCRIPTED_KEY", wire_api = "responses" }
projects.${JSON.stringify(root)}.trust_level = "trusted"
`;

/** Current models call their tools from a script. */
const inScript = (tool, input) => ({ tool: 'exec', input: `text(await tools.${tool}(${JSON.stringify(input)}))` });

const codex = {
  model: responses,
  setUp({ repo, origin, mcp }) {
    const server = mcp ? `mcp_servers.notes = { command = "node", args = [${JSON.stringify(mcp)}] }\n` : '';
    repo.write({ [join(repo.home, '.codex/config.toml')]: codexConfig(origin, repo.root) + server });
    // With no sandbox, only hookctl stands between a push and the remote.
    const start = [
      installed('.bin/codex'),
      'exec',
      '--sandbox',
      'danger-full-access',
      '--dangerously-bypass-hook-trust',
    ];
    return {
      command: (prompt, resumes) => [...start, ...(resumes ? ['resume', '--last'] : []), prompt],
      env: { SCRIPTED_KEY: KEY },
    };
  },
  shell: (cmd) => inScript('exec_command', { cmd }),
  write: (path, text) => inScript('apply_patch', patchOf({ [path]: text })),
  edit: (...change) => inScript('apply_patch', updateOf(...change)),
  mcp: (input) => inScript('mcp__notes__save_note', input),
  review: (agent_type, message, reply) => [
    {
      tool: 'spawn_agent',
      namespace: 'collaboration',
      input: { agent_type, message, task_name: 'review', fork_turns: 'none' },
      reply,
    },
    { tool: 'wait_agent', namespace: 'collaboration', input: { timeout_ms: 120_000 } },
  ],
};

function acknowledgedAgents(repo) {
  const files = repo.has('.gemini/agents') ? readdirSync(repo.path('.gemini/agents')) : [];
  const hashOf = (file) =>
    createHash('sha256')
      .update(repo.read(`.gemini/agents/${file}`))
      .digest('hex');
  return Object.fromEntries(files.map((file) => [file.replace('.md', ''), hashOf(file)]));
}

const gemini = {
  model: generateContent,
  setUp({ repo, origin, mcp }) {
    const own = (name) => join(repo.home, '.gemini', name);
    repo.write({
      [own('trustedFolders.json')]: { [repo.root]: 'TRUST_FOLDER' },
      [own('acknowledgments/agents.json')]: { [repo.root]: acknowledgedAgents(repo) },
      [own('settings.json')]: {
        general: { enableAutoUpdate: false, enableAutoUpdateNotification: false },
        privacy: { usageStatisticsEnabled: false },
        telemetry: { enabled: false },
        security: { auth: { selectedType: 'gemini-api-key' } },
        advanced: { ignoreLocalEnv: true },
        tools: { useRipgrep: false },
        mcpServers: mcp && { notes: { command: 'node', args: [mcp] } },
      },
    });
    const start = [installed('.bin/gemini'), '--model', 'gemini-2.5-pro', '--approval-mode', 'yolo'];
    return {
      command: (prompt, resumes) => [...start, ...(resumes ? ['--resume', 'latest'] : []), '--prompt', prompt],
      env: {
        GOOGLE_GEMINI_BASE_URL: origin,
        GEMINI_API_KEY: KEY,
        GEMINI_FORCE_FILE_STORAGE: 'true',
        GEMINI_CLI_NO_RELAUNCH: 'true',
      },
    };
  },
  shell: (command) => ({ tool: 'run_shell_command', input: { command } }),
  write: (file_path, content) => ({ tool: 'write_file', input: { file_path, content } }),
  edit: (file_path, old_string, new_string) => ({
    tool: 'replace',
    input: { file_path, old_string, new_string, instruction: 'Change it' },
  }),
  mcp: (input) => ({ tool: 'mcp_notes_save_note', input }),
  review: (agent_name, prompt, reply) => ({ tool: 'invoke_agent', input: { agent_name, prompt }, reply }),
};

const copilot = {
  model: chatCompletions,
  setUp({ repo, origin, mcp, model = 'claude-sonnet-4.6' }) {
    const servers = mcp ? { notes: { type: 'local', command: 'node', args: [mcp], tools: ['*'] } } : {};
    repo.write({
      [join(repo.home, '.copilot/config.json')]: { trustedFolders: [repo.root] },
      [join(repo.home, '.copilot/mcp-config.json')]: { mcpServers: servers },
    });
    const start = [installed('.bin/copilot'), '--allow-all-tools', '--no-auto-update', '--disable-builtin-mcps'];
    return {
      command: (prompt, resumes) => [...start, ...(resumes ? ['--continue'] : []), '--prompt', prompt],
      env: {
        COPILOT_OFFLINE: 'true',
        COPILOT_PROVIDER_BASE_URL: `${origin}/v1`,
        COPILOT_PROVIDER_API_KEY: KEY,
        COPILOT_MODEL: model,
        // It unpacks itself there, which need happen only once.
        XDG_CACHE_HOME: join(process.env.HOOKCTL_TEST_FOLDER, 'copilot-cache'),
      },
    };
  },
  shell: (command) => ({ tool: 'bash', input: { command, description: 'Run it' } }),
  write: (path, file_text) => ({ tool: 'create', input: { path, file_text } }),
  edit: (path, old_str, new_str) => ({ tool: 'edit', input: { path, old_str, new_str } }),
  mcp: (input) => ({ tool: 'notes-save_note', input }),
  review: (agent_type, prompt, reply) => ({
    tool: 'task',
    input: { agent_type, name: 'review', description: 'Review', mode: 'sync', prompt: `${FOR_SUBAGENT}\n${prompt}` },
    reply,
  }),
};

const opencode = {
  model: chatCompletions,
  setUp({ origin, mcp }) {
    const options = { baseURL: `${origin}/v1`, apiKey: KEY };
    const config = {
      model: 'scripted/plain',
      enabled_providers: ['scripted'],
      provider: { scripted: { npm: '@ai-sdk/openai-compatible', options, models: { plain: {} } } },
      mcp: mcp && { notes: { type: 'local', command: ['node', mcp] } },
      autoupdate: false,
      share: 'disabled',
      lsp: false,
      formatter: false,
    };
    const off = ['AUTOUPDATE', 'MODELS_FETCH', 'DEFAULT_PLUGINS', 'LSP_DOWNLOAD'];
    return {
      command: (prompt, resumes) => [
        installed(PLATFORM_BUILDS.opencode),
        'run',
        ...(resumes ? ['--continue'] : []),
        prompt,
      ],
      env: {
        ...Object.fromEntries(off.map((name) => [`OPENCODE_DISABLE_${name}`, 'true'])),
        OPENCODE_CONFIG_CONTENT: JSON.stringify(config),
        // It would install its plugin types from a registry.
        npm_config_registry: origin,
      },
    };
  },
  shell: (command) => ({ tool: 'bash', input: { command, description: 'Run it' } }),
  write: (filePath, content) => ({ tool: 'write', input: { filePath, content } }),
  edit: (filePath, oldString, newString) => ({ tool: 'edit', input: { filePath, oldString, newString } }),
  mcp: (input) => ({ tool: 'notes_save_note', input }),
  review: (subagent_type, prompt, reply) => ({
    tool: 'task',
    input: { subagent_type, description: 'Review', prompt: `${FOR_SUBAGENT}\n${prompt}` },
    reply,
  }),
};

export const CLIENTS = { codex, gemini, copilot, opencode };
