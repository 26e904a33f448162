import { plural } from '../../base/format.ts';
import { DEFAULT_COPY_PATHS } from '../../project/config/default-copy-paths.ts';
import type { Config } from '../../project/config/schema.ts';
import type { Project } from '../../project/root.ts';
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
  if (!voice.enabled) return {};
  const { covered, outside, unreadable } = await detectCopyPaths(project.root, voice);
  function warn(code: string, message: string, fix: string): Partial<Examination> {
    return { findings: [{ severity: 'warning', code, ...inConfig(project, ['voice', 'paths']), message, fix }] };
  }
  const where = `${plural(outside.length, 'file')}, in ${describePlaces(outside)}`;
  const nothing = 'The voice gate covers no file';

  if (covered.length > 0) {
    const isMuch = outside.length >= Math.min(MUCH.files, (covered.length + outside.length) * MUCH.share);
    if (!isMuch) return { passed: [`The voice gate covers ${plural(covered.length, 'file')}.`] };
    return warn('copy-outside-voice-paths', `Copy lies outside voice.paths: ${where}.`, rescan());
  }
  if (outside.length > 0) return warn('voice-covers-nothing', `${nothing}, yet there is copy: ${where}.`, rescan());
  const isNewProject = unreadable.length === 0 && DEFAULT_COPY_PATHS.every((glob) => voice.paths.includes(glob));
  if (isNewProject) return { passed: [`${nothing} yet, as no copy was found.`] };
  const fix = 'List the files that hold copy in voice.paths, or set voice.enabled to false.';
  return warn('voice-covers-nothing', `${nothing}.`, fix);
}
