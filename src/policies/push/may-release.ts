import { basename } from 'node:path';
import type { Run } from '../../readers/shell/analysis.ts';
import { parseGitCall } from '../../readers/shell/git-call.ts';
import { RELEASES_BY_PROGRAM } from './releases.ts';

/** The tool itself, where another program only starts it. */
export function launched(run: Run): Pick<Run, 'program' | 'args'> {
  const { program, args } = run;
  if (program === 'git') {
    const call = parseGitCall(args, run.cwd);
    return call.subcommand === 'town' ? { program: 'git-town', args: call.args } : run;
  }
  if (program === 'cargo') return { program, args: args.filter((arg) => !arg.startsWith('+')) };
  if (program === 'gcloud') return { program, args: args.filter((arg) => arg !== 'alpha' && arg !== 'beta') };
  const module = /^(python[\d.]*|py)$/.test(program) ? args.indexOf('-m') + 1 : 0;
  if (module > 0) return { program: args[module]?.replaceAll('_', '-') ?? '', args: args.slice(module + 1) };
  const isInstalled = program === 'node' && args[0]?.includes('node_modules/');
  return isInstalled ? { program: basename(args[0] ?? '').replace(/\.[cm]?js$/, ''), args: args.slice(1) } : run;
}

/** The cheap check before the options are read: the run has the program and the first subcommand of some row. */
export function mayRelease(run: Run): boolean {
  const { program, args } = launched(run);
  return (RELEASES_BY_PROGRAM.get(program) ?? []).some(({ command }) => {
    const [, subcommands] = command.split(' ');
    return subcommands?.split('|').some((word) => args.includes(word)) ?? true;
  });
}
