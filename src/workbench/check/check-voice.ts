import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Config } from '../../project/config/schema.ts';
import { describeHit, inspectCopy, type Hit } from '../../readers/copy/inspect-copy.ts';
import { placeOfRule } from '../../readers/guide/describe-rules.ts';
import type { GuideRules } from '../../readers/guide/rules.ts';
import { globMatcher } from '../../project/globs.ts';
import { projectPath, realPath, type Project } from '../../project/root.ts';
import type { CheckFinding } from './report.ts';
import { selectFiles, type SelectedFile, type Selection } from './select-files.ts';

type VoiceFinding = CheckFinding & Partial<Omit<Hit, 'rule'>>;

const PAGE = /\.(?:[jt]sx|mdx?|html|vue|svelte|astro)$/;

async function checkFile(file: SelectedFile, rules: GuideRules, guide: string): Promise<VoiceFinding[]> {
  const { name, before, after } = file;
  const { hits, hints, isParsed } = await inspectCopy({ fileName: name, before, after, rules });
  const note = isParsed ? '' : ' (The file was read as plain text.)';
  const toFinding = (hit: Hit, severity: CheckFinding['severity']): VoiceFinding => ({
    file: name,
    ...hit,
    severity,
    message: `${describeHit(hit)} (${placeOfRule(guide, hit.guideLine)})${note}`,
  });
  return [...hits.map((hit) => toFinding(hit, 'error')), ...hints.map((hit) => toFinding(hit, 'hint'))].sort(
    (a, b) => a.line - b.line || a.column - b.column,
  );
}

/** The hits and hints of each file that was checked: the copy files, and any other that is named outright. */
export async function findVoiceFaults(
  project: Project,
  voice: Config['voice'],
  rules: GuideRules,
  selection: Omit<Selection, 'wants'>,
): Promise<VoiceFinding[][]> {
  const { paths, cwd, staged, since } = selection;
  const guide = realPath(projectPath(project, voice.guide));
  const pathOf = (name: string): string => resolve(project.root, name);
  async function checkAll(isCopy: (name: string) => boolean): Promise<VoiceFinding[][]> {
    // The guide quotes what it bans.
    const wants = (name: string): boolean => pathOf(name) !== guide && isCopy(name);
    const findings: VoiceFinding[][] = [];
    for await (const file of selectFiles(project, { ...selection, wants }))
      findings.push(await checkFile(file, rules, voice.guide));
    return findings;
  }

  const matchers = [await globMatcher(project, voice.paths), await globMatcher(project, voice.strictPaths)];
  const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;
  const named = new Set(paths.map((path) => realPath(resolve(cwd, path))).filter(isFile));
  const findings = await checkAll((name) => named.has(pathOf(name)) || matchers.some((matches) => matches([name])));
  // Whoever names a folder outside voice.paths means its pages.
  const namesOtherFolders = findings.length === 0 && paths.length > 0 && !staged && since === undefined;
  return namesOtherFolders ? checkAll((name) => PAGE.test(name)) : findings;
}
