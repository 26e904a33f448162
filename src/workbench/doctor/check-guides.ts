import { existsSync } from 'node:fs';
import { loadGuideRules } from '../../readers/guide/load-rules.ts';
import type { Context } from '../../core/policy.ts';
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

async function checkVoiceGuide(context: Context): Promise<Partial<Examination>> {
  const { project, config, hint } = context;
  const { enabled, guide } = config.voice;
  if (!enabled) return {};
  const text = readExactText(projectPath(project, guide));
  if (text === undefined)
    return { findings: [missingGuide(context, 'voice', guide, ['voice'], 'set voice.enabled to false')] };
  const { rules } = await loadGuideRules(project, text);
  if (rules.length > 0) return { passed: [`${guide} gives ${plural(rules.length, 'mechanical rule')}.`] };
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
