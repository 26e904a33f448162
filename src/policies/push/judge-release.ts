import type { Decision } from '../../core/decision.ts';
import { PACKAGE_MANAGERS } from '../../project/package-json.ts';
import type { Run } from '../../readers/shell/analysis.ts';
import { parseOptions } from '../../readers/shell/options.ts';
import { hookctlCommandOf } from '../hookctl-command.ts';
import type { Context } from '../../core/policy.ts';
import { ASK_BEFORE_UNLOCK } from '../voice/override.ts';
import { viaNote } from './via-note.ts';

const ASK_BEFORE_RELEASE: Decision = {
  kind: 'ask',
  rule: 'release',
  subject: 'hookctl release-watch',
  reason:
    'This merges the release PR and ships it to production. Allow it only if you have seen the preview and want it released.',
};

/** The script counts by its name too, whatever it holds and wherever its package.json is. */
function runsReleaseScript({ program, args }: Run): boolean {
  const onlyLooks = args.includes('--help') || /^(why|info|view|help|pkg)$/.test(args[0] ?? '');
  return PACKAGE_MANAGERS.includes(program) && args.includes('release:watch') && !onlyLooks;
}

function denyVersioning(run: Run, context: Context): Decision {
  const reason =
    `The release pipeline runs \`changeset version\`${viaNote(run)} itself, in the release PR. ` +
    `Commit the changeset files as they are, then run: ${context.hint('push-watch')}`;
  return { kind: 'deny', rule: 'changeset-version', subject: 'changeset version', reason };
}

/** The steps of a release, and the overrides, that are a person's or the pipeline's to take. */
export function judgeRelease(run: Run, context: Context): Decision | undefined {
  const command = hookctlCommandOf(run);
  if (command === 'release-watch' || runsReleaseScript(run)) return ASK_BEFORE_RELEASE;
  if (command === 'unlock') return ASK_BEFORE_UNLOCK;
  if (run.program !== 'changeset' || !context.config.pipeline) return undefined;
  const { operands, has } = parseOptions(run.args);
  return operands[0] === 'version' && !has('--help') ? denyVersioning(run, context) : undefined;
}
