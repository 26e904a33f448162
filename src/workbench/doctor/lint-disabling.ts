import { disablingFiles, lineOf, type SettingsFile } from '../../agents/claude/settings.ts';
import type { Finding } from '../../base/finding.ts';

export function lintDisabling(files: SettingsFile[]): Finding[] {
  return disablingFiles(files).map(({ name, text }) => ({
    severity: 'error',
    code: 'hooks-disabled',
    file: name,
    line: lineOf(text, ['disableAllHooks']),
    message: 'disableAllHooks switches off every hook, in all settings files.',
    fix: 'Remove that key.',
  }));
}
