// Words that a shell hook means for the model, and that never get there.
import type { SyntaxNode } from 'unbash';
import { isRecord } from '../../../base/records.ts';
import {
  assignmentsIn,
  commandsIn,
  programOf,
  unwrapped,
  variablesIn,
  wordsOf,
  type Placed,
} from '../../../readers/shell/tree.ts';
import {
  isAdvice,
  losesPlainOutput,
  losesStandardError,
  plainOutput,
  rejectedJson,
  SPEAKS_JSON,
  unheardAdvice,
  type CodeContext,
  type CodeFault,
} from '../code-faults.ts';
import { whyUseless } from '../lint-text.ts';
import { destinationOf, printedText } from './streams.ts';

/** Commands that are run for their report. A formatter is run for its effect, and its chatter is no loss. */
const REPORTS = new RegExp(
  `^((npx|bunx|pnpm exec|uvx?|poetry|bundle exec|python3?)( run| -\\S+)* )?(${[
    'ruff check|eslint|oxlint|stylelint|markdownlint\\S*|(vue-)?tsc|mypy|pyright|flake8|pylint|shellcheck|hadolint|yamllint',
    'pytest|jest|vitest|rspec|rubocop|phpstan|golangci-lint|swiftlint|biome (check|lint)|(prettier|black) .*--check',
    'go (vet|test|build)|cargo (check|clippy|test)|git (status|diff|log)|grep -\\w*n\\w*',
    '(make|(npm|pnpm|yarn|bun)( -\\S+)*( run)?)( -\\S+)* (test|lint|check|type-?check)(:(?!fix)\\S+)?',
  ].join('|')})( |$)`,
);
const SAYS_NOTHING = / (--fix\S*|--write|--autocorrect\S*|--exit-code)( |$)|^(git|grep) (.* )?(--quiet|-\w*q\w*)( |$)/;
const PASSES_ON = ['head', 'tail', 'tee', 'sed', 'cat', 'sort', 'grep', 'cut'];
/** Programs that change nothing. */
const ONLY_LOOKS = /^(\[|test|echo|printf|cat|jq|grep|head|tail|wc|cut|tr|read|exit|set|true|basename|dirname|)$/;

const lineOf = ({ node }: Placed): string =>
  unwrapped(node)
    .map((word, index) => (index === 0 ? programOf(word) : word.value))
    .join(' ');

/** Which of the hook's own streams a command's output ends up on, through any filters. */
function streamOf(placed: Placed<SyntaxNode>): 'out' | 'error' | undefined {
  const destination = destinationOf(placed);
  if (destination.kind === 'hook') return 'out';
  if (destination.kind === 'redirect')
    return /^(2|\/dev\/stderr)$/.test(destination.redirect.target?.value ?? '') ? 'error' : undefined;
  if (destination.kind !== 'pipe' || destination.next.node.type !== 'Command') return undefined;
  const [program, ...args] = wordsOf(destination.next.node);
  const isQuiet = args.some(({ value }) => /^-\w*q/.test(value));
  return PASSES_ON.includes(programOf(program)) && !isQuiet ? streamOf(destination.next) : undefined;
}

/** Text that starts with a variable, a piece of JSON or a terminal code is given the benefit of the doubt. */
function proseOf({ node }: Placed): string | undefined {
  const text = printedText(node)?.replace(/^(\s|\\n)+/, '');
  return text && !/^([$`{}"\],%\\\p{Cc}]|\[(?!\w))/u.test(text) ? text : undefined;
}

function printsReport(command: Placed, script: SyntaxNode): boolean {
  const isReport = (each: Placed): boolean => REPORTS.test(lineOf(each)) && !SAYS_NOTHING.test(lineOf(each));
  const text = printedText(command.node);
  if (text !== undefined) {
    const values = text.trimStart().startsWith('$')
      ? variablesIn(command.node).flatMap((name) => assignmentsIn(script).get(name) ?? [])
      : [];
    return values.some(
      (value) =>
        commandsIn(value).some(isReport) && !commandsIn(value).some(({ node }) => programOf(node.name) === 'jq'),
    );
  }
  // Whatever the program, output that is cut to length was meant to be read.
  const destination = destinationOf(command);
  const next = destination.kind === 'pipe' && destination.next.node;
  const isTrimmed = next && next.type === 'Command' && ['head', 'tail'].includes(programOf(next.name));
  return (
    isReport(command) ||
    (isTrimmed && !ONLY_LOOKS.test(programOf(command.node.name)) && !SAYS_NOTHING.test(lineOf(command)))
  );
}

/** Whether the branch that a command is in goes on to `exit 0`. */
function endsInSuccess({ node, parents }: Placed): boolean {
  const branch = parents.find(({ type }) => type === 'CompoundList');
  const exit =
    branch && commandsIn(branch).find((each) => each.node.pos > node.pos && each.node.name?.value === 'exit');
  return (
    !!exit &&
    wordsOf(exit.node)[1]?.value === '0' &&
    exit.parents.find(({ type }) => type === 'CompoundList') === branch
  );
}

function findUnheard(script: SyntaxNode, code: string): Placed | undefined {
  if (SPEAKS_JSON.test(code)) return undefined;
  const commands = commandsIn(script);
  const canFail = commands.some(({ node }) => node.name?.value === 'exit' && wordsOf(node)[1]?.value !== '0');
  const doesNothingElse = commands.every((each) => {
    const writesFile = destinationOf(each).kind === 'redirect' && streamOf(each) === undefined && proseOf(each);
    return ONLY_LOOKS.test(programOf(each.node.name)) && !writesFile;
  });
  return commands.find((command) => {
    if (streamOf(command) !== 'error' || (canFail && !endsInSuccess(command))) return false;
    const prose = proseOf(command);
    return prose ? isAdvice(prose, doesNothingElse && !canFail) : printsReport(command, script);
  });
}

function findUselessJson(command: Placed, { hook }: CodeContext): CodeFault[] {
  let output: unknown;
  try {
    output = streamOf(command) === 'out' && JSON.parse(printedText(command.node)?.replace(/\\n$/, '') ?? '');
  } catch {
    return [];
  }
  // A value that the shell fills in may be any.
  const isKnown = !/"(decision|permissionDecision|hookEventName|behavior)":"[$%]/.test(JSON.stringify(output));
  const cause = isRecord(output) && isKnown && whyUseless(hook, output);
  return cause ? [rejectedJson(hook, command.node.pos, cause)] : [];
}

export function lintOutput(script: SyntaxNode, code: string, context: CodeContext): CodeFault[] {
  const { hook, isOutputHandled, isExitHandled } = context;
  const commands = isOutputHandled ? [] : commandsIn(script);
  const isLost = (each: Placed): boolean => streamOf(each) === 'out' && (!!proseOf(each) || printsReport(each, script));
  const lost = losesPlainOutput(hook) ? commands.find(isLost) : undefined;
  const unheard = losesStandardError(hook) && !isExitHandled ? findUnheard(script, code) : undefined;
  return [
    ...(lost ? [plainOutput(hook, lost.node.pos)] : []),
    ...(unheard ? [unheardAdvice(hook, unheard.node.pos)] : []),
    ...commands.flatMap((command) => findUselessJson(command, context)).slice(0, 1),
  ];
}
