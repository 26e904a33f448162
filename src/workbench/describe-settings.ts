import { oneLine } from '../base/format.ts';
import type { Context } from '../core/policy.ts';
import { unwiredRules } from '../policies/rules/unwired-rules.ts';
import type { Settings } from '../project/config/settings.ts';

/** What `status`, `explain` and `doctor` say of the settings. */
export interface SettingsReport extends Pick<Settings, 'origins' | 'ignored' | 'faults'> {
  unwiredRules: ReturnType<typeof unwiredRules>;
}

export function reportSettings(context: Context): SettingsReport {
  const { origins, ignored, faults } = context.settings;
  return { origins, ignored, faults, unwiredRules: unwiredRules(context) };
}

/** One line for each file. */
export function describeOrigins({ origins }: Pick<Settings, 'origins'>): string[] {
  return [...new Set(origins.map(({ file }) => file))].map((file) => {
    const keys = origins.filter((origin) => origin.file === file).map(({ key }) => oneLine(key));
    return `${oneLine(file, 400)} sets ${keys.join(', ')}`;
  });
}

export function describeIgnored({ key, file, why }: Settings['ignored'][number]): string {
  return `${key} in ${file} is ignored, because ${why}.`;
}

export function describeSettings(report: SettingsReport): string[] {
  const problems = [
    ...report.faults.map(({ message }) => message),
    ...report.ignored.map(describeIgnored),
    ...report.unwiredRules.map(({ problem, fix }) => `${problem} ${fix}`),
  ];
  return [...describeOrigins(report), ...problems.map((problem) => oneLine(problem, 2000))];
}
