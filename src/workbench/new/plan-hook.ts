import { join, sep } from 'node:path';
import { UserError } from '../../base/errors.ts';
import { isOnPath } from '../../base/is-on-path.ts';
import type { Handler } from '../../agents/claude/parse-hooks.ts';
import { readSettingsFile, settingsPath, type Scope } from '../../agents/claude/settings.ts';
import { relativeTo } from '../../project/root.ts';
import { Draft } from '../../setup/draft.ts';
import { requireRoomForHook } from '../../setup/settings.ts';
import { homeFolder } from '../../project/state/folders.ts';
import { shellQuote } from '../../base/format.ts';
import { renderPrompt, renderScript } from './render-hook.ts';
import type { HookDesign, NewOptions } from './design-hook.ts';
import { LANGUAGES } from './languages.ts';
import { userFolder } from '../../agents/claude/files.ts';

const SCRIPT_SECONDS = 10;
const PROMPT_SECONDS = 30;

export interface PlannedHook {
  draft: Draft;
  /** Absolute paths. A prompt hook has no script. */
  files: { script?: string; sample: string; settings: string };
}

/** The script as one shell word that holds on a teammate's machine too. */
function scriptWord(root: string, scope: Scope, script: string): string {
  const [variable, folder] = scope === 'user' ? ['HOME', homeFolder()] : ['CLAUDE_PROJECT_DIR', root];
  const name = relativeTo(folder, script);
  return name && /^[\w./-]+$/.test(name) ? `"\${${variable}}/${name}"` : shellQuote(script.replaceAll(sep, '/'));
}

/** A hook that was added to such a file would never run. */
function refuseBrokenSettings(root: string, scope: Scope): void {
  const file = readSettingsFile(root, scope);
  const fault = file?.faults.find(({ code }) => file.isDropped || code === 'duplicate-key');
  if (fault)
    throw new UserError(`${fault.file}, line ${fault.line}: ${fault.message} ${fault.fix} Nothing was changed.`);
}

export function planHook(root: string, design: HookDesign, options: NewOptions): PlannedHook {
  const { name, event, matcher, lang, isGuard } = design;
  const { scope, timeout, prompt } = options;
  refuseBrokenSettings(root, scope);
  const draft = new Draft(root);
  const base = join(scope === 'user' ? userFolder() : join(root, '.claude'), 'hooks', name);
  const files: PlannedHook['files'] = { sample: `${base}.sample.json`, settings: settingsPath(root, scope) };
  requireRoomForHook(draft, files.settings, event);
  const create = (path: string, text: string, isExecutable: boolean): void => {
    const shown = relativeTo(root, path) ?? path;
    if (draft.read(path) !== undefined) throw new UserError(`${shown} exists already. Choose another name.`);
    draft.write(path, text, { isExecutable });
  };

  let handler: Handler;
  if (lang === 'prompt') {
    // Without continueOnBlock, an objection to a tool call ends the whole turn.
    const carriesOn = event.includes('Tool') && { continueOnBlock: true };
    const text = renderPrompt(design, prompt);
    handler = { type: 'prompt', prompt: text, timeout: timeout ?? PROMPT_SECONDS, statusMessage: name, ...carriesOn };
  } else {
    const language = LANGUAGES[lang];
    const missing = language.programs.find((program) => lang !== 'node' && !isOnPath(program));
    if (missing)
      throw new UserError(`a ${lang} hook needs ${missing}, which is not on PATH. Install it, or use --lang node.`);
    files.script = `${base}.${language.extension}`;
    create(files.script, renderScript(design, language), true);
    const command = `${language.programs[0]} ${scriptWord(root, scope, files.script)}`;
    handler = { type: 'command', command, timeout: timeout ?? SCRIPT_SECONDS, ...(isGuard && { onFailure: 'block' }) };
  }
  create(files.sample, `${JSON.stringify(design.sample, null, 2)}\n`, false);
  draft.setJson(files.settings, ['hooks', event, -1], { matcher, hooks: [handler] });
  return { draft, files };
}
