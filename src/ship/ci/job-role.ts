import { asArray, asRecord, asString } from '../../base/records.ts';
import type { Role } from './ci.ts';

const anyOf = (...patterns: string[]): RegExp => new RegExp(patterns.join('|'), 'i');
const anyWord = (...words: string[]): RegExp => anyOf(`(?<![a-z])(?:${words.join('|')})(?![a-z])`);

/** Names of workflows, jobs, actions and statuses that look after the repository or scan it. */
export const CHORE_NAME = anyWord(
  '(?:auto)?label(?:l?er|s|l?ing)?|triage|stale|greetings?|welcome|congrats\\w*|(?:auto)?assign\\w*',
  'notify|notifications?|slack|discord|comments?|mirror|auto-?merge|dependabot|renovate|release.drafter',
  'cla|dco|wip|licen[cs]e|commitlint|(?:pr|pull.request).title|semantic.(?:pr|pull.requests?)',
  'codeql|code.scanning|scorecards?|dependency.review|gitguardian|gitleaks|snyk|socket.security|zizmor',
);
export const CHECK_NAME = anyWord('ci|tests?|testing|e2e|lint|checks?|verify|validate');
const BUILD_NAME = anyWord('build');
const SCAN = anyOf('^github/codeql-action/(?:init|analyze)', '^ossf/scorecard-action');
const SET_UP = anyOf('checkout', 'setup', 'cache', '-artifact', 'harden-runner', 'github-script', 'app-token');
const DELIVERY = anyOf(
  'changesets/action|changesets?[ -](?:publish|version|gitlab)|release-please|semantic-release|goreleaser',
  '\\b(?:deploy|publish)\\b|gh-pages|gh-release|vercel|netlify|wrangler',
);
const TESTS = anyWord('tests?|lint|(?:type)?check|verify|tsc|eslint|vitest|jest|pytest|tox|rspec|phpunit|clippy');
/** Lines in which a word such as "test" or "check" runs nothing. */
const SHELL_TALK = /^\s*(?:#|echo |if |\(?test -).*/gm;
const ONLY_TALKS = /^\s*(?:gh|curl)\s/m;

export interface JobKind {
  role: Role;
  delivers: boolean;
  /** A build is a check, unless it is there to feed a release or a deploy. */
  onlyBuilds?: boolean;
}

/** Reads what a job does from its steps. `title` is the workflow's name and file, which decide what the steps leave open. */
export function kindOfJob(id: string, job: Record<string, unknown>, title: string): JobKind {
  const steps = asArray(job.steps).map(asRecord);
  const actions = steps.flatMap(({ uses }) => asString(uses)?.split('@')[0] ?? []);
  const scripts = steps.flatMap(({ run }) => asString(run) ?? []);
  const called = asString(job.uses)?.split('@')[0]?.split('/').at(-1) ?? '';
  const names = `${title} ${id} ${called}`;
  const delivers =
    job.environment !== undefined || [...actions, ...scripts, called].some((each) => DELIVERY.test(each));

  function role(): Role {
    if (actions.some((action) => SCAN.test(action))) return 'chore';
    const hasCode = actions.some((action) => /checkout/i.test(action));
    const commands = scripts.filter((script) => !ONLY_TALKS.test(script) || (hasCode && script.trim().includes('\n')));
    const tools = hasCode ? actions.filter((action) => !SET_UP.test(action) && !CHORE_NAME.test(action)) : [];
    if (steps.length > 0 && commands.length + tools.length === 0) return 'chore';
    if (CHORE_NAME.test(`${id} ${called}`) || (CHORE_NAME.test(title) && !CHECK_NAME.test(id))) return 'chore';
    if (commands.some((script) => TESTS.test(script.replace(SHELL_TALK, '')))) return 'check';
    if (actions.some((action) => action.endsWith('/upload-sarif'))) return 'chore';
    if (delivers)
      return commands.length > 0 || steps.length === 0 || !/release/i.test(tools.join()) ? 'other' : 'chore';
    return CHECK_NAME.test(names) ? 'check' : 'other';
  }
  const found = role();
  return { role: found, delivers, onlyBuilds: found === 'other' && !delivers && BUILD_NAME.test(names) };
}
