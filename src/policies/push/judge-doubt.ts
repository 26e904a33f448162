// What cannot be followed is a question only where it looks like something that the gate would stop.
import { oneLine } from '../../base/format.ts';
import type { Decision } from '../../core/decision.ts';
import type { Context } from '../../core/policy.ts';
import type { Run } from '../../readers/shell/analysis.ts';
import { RELEASES_BY_PROGRAM } from './releases.ts';

/** What a program whose name is unknown is tried as. */
const USUAL_PROGRAMS = ['git', 'gh', 'glab', 'hookctl', 'npm'];
/** How far into unreadable text a command's words may reach. */
const MAX_WORDS = 12;

const NAMES_IMAGE_TOOL = /\$\{?\w*(docker|podman|container|buildah)\w*[^;&|]{0,30}\spush\b/i;

/** Such as `acme/app` or `app:1.2`, which no remote is called. */
const isImage = (word = ''): boolean =>
  /^[\w.:-]+\/[^@]*$|^[\w.-]+:[^@/]+$/.test(word) && !/^\.|:\/\/|\.git$/.test(word);

/** The programs that a run whose name is unknown may be. The variable's name on the line is a clue. */
export function guessesAt(run: Run, line: string): Run[] {
  const pushesImage =
    run.args[0] === 'push' && (isImage(run.args[1]) || (run.args.length === 2 && NAMES_IMAGE_TOOL.test(line)));
  return (pushesImage ? ['docker'] : USUAL_PROGRAMS).map((program) => ({ ...run, program }));
}

/** A name alone, such as `gh-pages`, is no sign of a command. */
const isTelling = (program: string): boolean =>
  USUAL_PROGRAMS.includes(program) ||
  (RELEASES_BY_PROGRAM.get(program)?.some(({ command, only }) => only || command.includes(' ')) ?? false);

export function commandsInText(text: string): Run[] {
  const words = text.replace(/\\[nt]/g, ' ').match(/[\w@%+=:./~-]+|[;&|]/g) ?? [];
  return words.flatMap((word, index) => {
    const program = word.slice(word.lastIndexOf('/') + 1).replace(/\.(exe|c?js)$/, '');
    if (!isTelling(program)) return [];
    const rest = words.slice(index + 1, index + MAX_WORDS);
    const end = rest.findIndex((each) => /^[;&|]$/.test(each));
    return [
      { program, args: rest.slice(0, end === -1 ? undefined : end), cwd: undefined, variables: new Map(), via: [] },
    ];
  });
}

export function doubt(subject: string, why: string, context: Context): Decision {
  const wayToPush = subject === 'git push' ? ` The way to push is: ${context.hint('push-watch')}` : '';
  const reason =
    `This looks like \`${subject}\`, but hookctl cannot tell what it runs, because ${oneLine(why)}. ` +
    `Allow it only if you want that, or it does no such thing.${wayToPush}`;
  return { kind: 'ask', rule: 'unresolved', subject, reason };
}
