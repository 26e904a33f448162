import { existsSync } from 'node:fs';
import { plural } from '../../base/format.ts';
import type { Config } from '../../project/config/schema.ts';
import { projectPath, type Project } from '../../project/root.ts';
import { detectCopyPaths } from '../../setup/detect-copy-paths.ts';
import { describePlaces } from '../../setup/plan-copy-paths.ts';
import { inConfig } from './check-config.ts';
import type { Examination } from './diagnosis.ts';
import { hookctlForPeople } from '../../project/command-hint.ts';

/** The share of all copy files that is much, and the number that is much in any project. */
const MUCH = { share: 0.2, files: 25 };
const rescan = (): string =>
  `Run: ${hookctlForPeople()} init --rescan (with --dry-run, it only shows the globs). Exclude what is not copy with a "!" glob.`;

/** Whether the voice gate covers the project's copy. */
export async function checkCoverage(project: Project, { voice }: Config): Promise<Partial<Examination>> {
  // Without its guide the gate is off.
  if (!voice.enabled || !existsSync(projectPath(project, voice.guide))) return {};
  const { covered, outside, unreadable } = await detectCopyPaths(project.root, voice);
  function warn(code: string, message: string, fix: string): Partial<Examination> {
    return { findings: [{ severity: 'warning', code, ...inConfig(project, ['voice', 'paths']), message, fix }] };
  }
  const where = `${plural(outside.length, 'file')}, in ${describePlaces(outside)}`;
  const nothing = 'The voice gate covers no file';

  const isMuch = ({ length }: string[]): boolean =>
    length >= Math.min(MUCH.files, (covered.length + length) * MUCH.share);

  if (covered.length === 0) {
    if (outside.length > 0) return warn('voice-covers-nothing', `${nothing}, yet there is copy: ${where}.`, rescan());
    const fix =
      `Once there is copy, run: ${hookctlForPeople()} init --rescan. ` +
      'Or list the files that hold it in voice.paths, or set voice.enabled to false.';
    return warn('voice-covers-nothing', `${nothing}, and no copy was found.`, fix);
  }
  if (isMuch(outside)) return warn('copy-outside-voice-paths', `Copy lies outside voice.paths: ${where}.`, rescan());
  if (!isMuch(unreadable)) return { passed: [`The voice gate covers ${plural(covered.length, 'file')}.`] };
  return warn(
    'copy-outside-voice-paths',
    `Templates that hookctl cannot read lie outside voice.paths: ${plural(unreadable.length, 'file')}, in ${describePlaces(unreadable)}.`,
    'List them in voice.paths, and every change to them needs a review. Or exclude them with a "!" glob.',
  );
}
