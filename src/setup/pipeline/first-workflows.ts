// The first release wrote its workflows without a seal. They are known by what is left once all that varied is masked.
import { escapeRegExp } from '../../base/format.ts';
import { essenceOf, hasSeal } from './workflow-seal.ts';

const HEADER = 'It is yours to edit: init never overwrites it.';
const INSTALL = `npm ci|(?:pnpm|yarn|bun) install --(?:frozen-lockfile|immutable)`;
const AUDITS = [
  'npm audit --omit=dev --audit-level=high',
  'pnpm audit --prod --audit-level=high',
  'bun audit --prod --audit-level=high',
  'yarn audit --groups dependencies --level high || case $? in [2-7]) ;; *) exit 1 ;; esac',
  'yarn npm audit --all --recursive --environment production --severity high',
];
const NO_SCRIPT =
  'if jq -e .scripts.SCRIPT // empty | contains(no test specified) | not package.json > /dev/null; then RUN SCRIPT else echo ::warning::package.json has no SCRIPT script, so this gate checked nothing. fi';

/** Each pattern with what stands in for it, in order. Its group is a value that a person may have chosen. */
const MASKS: [pattern: string, mask: string][] = [
  [String.raw`- uses: pnpm/action-setup@v5 (?:with: (version: \d+) )?|- uses: oven-sh/setup-bun@v2 `, ''],
  [String.raw`(node-version(?:-file)?: \S+) (?:cache: \w+|package-manager-cache: false)`, 'NODE'],
  [String.raw`- name: Install run: \| (?:npm install --global --force corepack )?(?:${INSTALL}) `, ''],
  [String.raw`\b(?:${AUDITS.map(escapeRegExp).join('|')})`, 'AUDIT'],
  [escapeRegExp(NO_SCRIPT).replaceAll('SCRIPT', '(?:lint|test|a11y)'), 'SCRIPT'],
  [String.raw`(?<=run: \| )(RUN (?:lint|test:ci|(?:test:)?(?:a11y|accessibility)|test))(?= )`, 'SCRIPT'],
  [String.raw`- name: Build run: \| RUN build `, ''],
  [String.raw`(?:RUN build )?npx --yes http-server@14 (?<folder>.+?) -a`, 'SERVE'],
  ['netlify-cli@2[37]', 'CLI'],
  ['Build and deploy', 'Deploy'],
  ['--context (?:branch-deploy --verbose(?= --alias test-)|production --verbose(?= --alias release-))', 'SOURCE'],
  ['--no-build --dir (?<folder>.+?)(?= --alias)', 'SOURCE'],
  [String.raw`(branches: \[\S+\]|\b(?:TRUNK|RELEASE_BRANCH): \S+|github.ref_name == \S+)`, 'BRANCH'],
  [String.raw`(?<=a line here\. )((?:\w+: \$\{\{ (?:secrets\.\w+|env\.BUILD_SHA) \}\} )+)`, ''],
];

/** By host, by whether the accessibility gate checks the home page, and by the major of Changesets. */
const ESSENCES = `
  0bda74dfb4963de9 9a3df0cb0e24c78d 86e89785cc4a3f27 fab83de5b574ecab 85c87638756fd13c aa865ccaaf877574 6ff610964a635fda
  f10f4cc2cdfe0412 52efee45a277f40d d0694fc103112110 7e92075eb17fa1ae 5df9f64b9d5ece8d a36008a223c142ec deaea380ca608163
`.split(/\s+/);

function flatten(text: string): string {
  const words = text.replace(/["']/g, '').replace(/\s+/g, ' ');
  return `${words.replace(/\b(?:npm|pnpm|yarn|bun) run /g, 'RUN ')} `;
}

/**
 * `kept` is what would be written in its place, and `folders` what may be deployed.
 * A value that is in neither may be an edit, which would be lost.
 */
export function isUneditedFirstWorkflow(text: string, kept: string, folders: string[]): boolean {
  const keptWords = flatten(kept);
  const isKept = ({ 1: choice, groups }: RegExpMatchArray): boolean => {
    if (groups) return folders.map(flatten).includes(`${groups.folder} `);
    const values = choice?.trim().split(/(?<=\}\}) /) ?? [];
    return values.every((value) => keptWords.includes(` ${value} `));
  };
  let masked = flatten(text);
  for (const [pattern, mask] of MASKS) {
    const found = new RegExp(pattern, 'g');
    if (![...masked.matchAll(found)].every(isKept)) return false;
    masked = masked.replace(found, mask);
  }
  return ESSENCES.includes(essenceOf(masked));
}

const FAULTS: [RegExp, string][] = [
  [/netlify deploy .*--no-build/, "it deploys without the site's variables and production config"],
  [/pnpm audit|yarn audit/, 'its audit fails before pnpm 11 and with Yarn 1'],
  [/npx --yes (?:pa11y|http-server)/, 'its npx fails where devEngines names pnpm'],
  [/^(?![^]*gh pr close)[^]*changesets\/action/, 'it leaves the release PR of a reverted change open'],
  [/^(?![^]*gh pr create)[^]*\n +merge-back:/, 'its merge back fails on a protected trunk'],
];

/** What a workflow of the first release gets wrong, or nothing for any other workflow. */
export function faultsOfFirstWorkflow(text: string): string[] | undefined {
  const isFirst = !hasSeal(text) && (text.includes(HEADER) || text.includes('smoke "$DEPLOY_URL"'));
  const faults = FAULTS.flatMap(([pattern, fault]) => (pattern.test(text) ? [fault] : []));
  return isFirst && (faults.length > 0 || text.includes(HEADER)) ? faults : undefined;
}
