import { ExitCode, UserError } from '../../base/errors.ts';
import { oneLine } from '../../base/format.ts';
import { print } from '../../base/terminal.ts';
import { grantApproval } from '../../core/approvals.ts';
import { findProject } from '../../project/root.ts';
import { appendLog } from '../../project/state/log.ts';
import { Store } from '../../project/state/store.ts';

/** Reads no config, since a broken one may be what the question is about. */
export function allow(code: string): ExitCode {
  const project = findProject('.');
  const question = grantApproval(code, new Store(project, ''));
  if (!question) {
    throw new UserError(
      `no call with the code ${oneLine(code, 40)} is waiting in this project. Have the agent make the call again, and run the command that it is given.`,
    );
  }
  print('The agent may make that one call, once. It was stopped by:');
  for (const topic of question.topics) {
    appendLog(project, '', { kind: 'overridden', ...topic });
    print(oneLine(`  ${topic.policy}/${topic.rule}  ${topic.subject ?? ''}`));
  }
  return ExitCode.ok;
}
