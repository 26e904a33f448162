import { findVoiceFaults } from '../../workbench/check/check-voice.ts';
import { printReport } from '../../workbench/check/report.ts';
import type { CheckOptions } from '../../workbench/check/select-files.ts';
import { loadConfig } from '../../project/config/load-config.ts';
import { ExitCode, UserError } from '../../base/errors.ts';
import { describeRules, listRules } from '../../readers/guide/describe-rules.ts';
import { loadGuideRules, type GuideRules } from '../../readers/guide/load-rules.ts';
import { countBreaches, type Tally } from '../../policies/voice/count-breaches.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { findProject, projectPath } from '../../project/root.ts';
import { readExactText } from '../../base/encoding.ts';
import { oneLine, plural } from '../../base/format.ts';
import { print, printJson, style } from '../../base/terminal.ts';

type Options = CheckOptions & { rules?: boolean };

const HOW_TO_CORRECT = `To correct a misreading, add the phrase to voice.allow or voice.ban in ${CONFIG_FILE}.`;

function printRules(guide: string, rules: GuideRules, { filesRead, breaches }: Tally, { json }: Options): ExitCode {
  const listing = listRules(rules, breaches);
  if (json) printJson({ guide, filesChecked: filesRead, ...listing });
  else {
    const hasRules = rules.rules.length > 0;
    print(
      hasRules
        ? `Rules read from ${oneLine(guide)}, with how often the present copy (${plural(filesRead, 'file')}) breaks each`
        : `${oneLine(guide)} has no rules that can be checked by machine.`,
    );
    for (const [title, lines] of describeRules(listing))
      print('', style.bold(`${title} (${lines.length})`), lines.join('\n'));
    print('', HOW_TO_CORRECT);
  }
  return ExitCode.ok;
}

function printSkipped(skipped: string, { json, rules }: Options): ExitCode {
  const empty = rules
    ? listRules({ rules: [], forReviewer: [] })
    : { check: 'voice', ok: true, filesChecked: 0, findings: [] };
  if (json) printJson({ ...empty, skipped });
  else print(`check voice: ${skipped}`);
  return ExitCode.ok;
}

export async function checkVoice(paths: string[], options: Options): Promise<ExitCode> {
  if (options.rules && (paths.length > 0 || options.staged || options.since !== undefined)) {
    throw new UserError('--rules lists the rules and checks no files. Use it without paths, --staged or --since.');
  }
  const cwd = process.cwd();
  const project = findProject(cwd);
  const { voice } = await loadConfig(project);
  const guideText = readExactText(projectPath(project, voice.guide));
  if (guideText === undefined) {
    return printSkipped(`there is no guide at ${oneLine(voice.guide)}, so nothing was checked.`, options);
  }
  const rules = await loadGuideRules(project, guideText, voice);
  if (options.rules) return printRules(voice.guide, rules, await countBreaches(project, voice, rules), options);
  if (!voice.enabled) return printSkipped('voice.enabled is false in the config, so nothing was checked.', options);

  const findingsByFile = await findVoiceFaults(project, voice, rules, { ...options, paths, cwd });
  const nextStep = `Reword the text to follow ${oneLine(voice.guide)}, or put a voice-ignore comment above a passage that must stay.\n${HOW_TO_CORRECT}`;
  const report = { check: 'voice', findings: findingsByFile.flat(), filesChecked: findingsByFile.length, nextStep };
  return printReport(project, report, options);
}
