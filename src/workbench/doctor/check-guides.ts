import { existsSync } from 'node:fs';
import { loadGuideRules } from '../../readers/guide/load-rules.ts';
import type { Context } from '../../core/policy.ts';
import { describeHabit, findHabits, type Habit } from '../../policies/voice/count-breaches.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { projectPath } from '../../project/root.ts';
import type { JSONPath } from '../../base/edit-json.ts';
import { readExactText } from '../../base/encoding.ts';
import { plural } from '../../base/format.ts';
import { inConfig } from './check-config.ts';
import { merged, type Examination } from './diagnosis.ts';
import type { Finding } from '../../base/finding.ts';

function missingGuide({ project }: Context, name: string, guide: string, path: JSONPath, otherwise: string): Finding {
  const message = `There is no ${guide}, so the ${name} gate is off.`;
  const fix = `Add the file, correct "guide", or ${otherwise}.`;
  return { severity: 'warning', code: 'guide-missing', ...inConfig(project, [...path, 'guide']), message, fix };
}

const MAX_HABITS = 5;

function oftenBroken(habit: Habit, { config, hint }: Context): Finding {
  const { line, phrase } = habit.rule;
  const message = `The guide is read as banning ${describeHabit(habit)}, which the present copy often has.`;
  const fix =
    `If the guide does not mean that, add ${JSON.stringify(phrase)} to voice.allow in ${CONFIG_FILE}; if it does, to voice.ban. ` +
    `To see each rule's count: ${hint('check', 'voice', '--rules')}`;
  return { severity: 'warning', code: 'rule-often-broken', file: config.voice.guide, line, message, fix };
}

async function checkVoiceGuide(context: Context): Promise<Partial<Examination>> {
  const { project, config, hint } = context;
  const { enabled, guide } = config.voice;
  if (!enabled) return {};
  const text = readExactText(projectPath(project, guide));
  if (text === undefined)
    return { findings: [missingGuide(context, 'voice', guide, ['voice'], 'set voice.enabled to false')] };
  const read = await loadGuideRules(project, text, config.voice);
  if (read.rules.length > 0) {
    const habits = await findHabits(project, config.voice, read);
    const findings = habits.slice(0, MAX_HABITS).map((habit) => oftenBroken(habit, context));
    return { passed: [`${guide} gives ${plural(read.rules.length, 'mechanical rule')}.`], findings };
  }
  const message = 'The guide names no banned pattern or word that hookctl can read, so only the reviewer applies it.';
  const fix = `Add a "Banned patterns" or "Word list" table. To see what is read: ${hint('check', 'voice', '--rules')}`;
  return { findings: [{ severity: 'warning', code: 'guide-without-rules', file: guide, line: 1, message, fix }] };
}

export async function checkGuides(context: Context): Promise<Examination> {
  const findings = context.config.reviews.flatMap(({ name, guide }, index) =>
    guide && !existsSync(projectPath(context.project, guide))
      ? missingGuide(context, name, guide, ['reviews', index], 'remove the review')
      : [],
  );
  return merged([await checkVoiceGuide(context), { findings }]);
}
