import { basename } from 'node:path';
import { isKnown, type Run } from '../../readers/shell/analysis.ts';
import { parseOptions } from '../../readers/shell/options.ts';

const INTERPRETER = /^((ba|da|z|k)?sh|source|\.|python[\d.]*|node|tsx|ruby|perl|php)$/;
/** With these, an interpreter runs inline code or only checks the file. */
const RUNS_NO_FILE = /^(-[a-z]*c|--(eval|print|check))$/;

/** `bash deploy.sh prod` is `deploy.sh prod`, and `python -m pip install` is `pip install`. */
function interpreted(run: Run): Run[] {
  const { program, args } = run;
  if (!INTERPRETER.test(program)) return [];
  const [script] = parseOptions(args, { values: '-o -r -I -W -X --require --import' }).operands;
  if (script === undefined || !isKnown(script)) return [];
  const at = args.indexOf(script);
  const otherUse = program.endsWith('sh') ? /^-[a-z]*n/ : /^-[a-z]*[ep]$/;
  if (args.slice(0, at).some((option) => RUNS_NO_FILE.test(option) || otherUse.test(option))) return [];
  return [{ ...run, program: basename(script), args: args.slice(at + 1) }];
}

/** The programs that a person would say a command runs. The analysis follows `git rm` as `rm` only for its writes. */
export function namedRuns(runs: Run[]): Run[] {
  return runs
    .filter(({ program, via }) => via.at(-1) !== `git ${program}`)
    .flatMap((run) => [run, ...interpreted(run)]);
}
