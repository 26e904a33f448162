import type { Context } from '../../core/policy.ts';
import { git } from '../../project/git.ts';
import type { Run } from '../../readers/shell/analysis.ts';
import { parseOptions, type ParsedOptions } from '../../readers/shell/options.ts';
import { launched } from './may-release.ts';
import { RELEASES_BY_PROGRAM, type Release } from './releases.ts';

const ON_THIS_MACHINE = /^(\w+:\/\/)?(localhost|127(\.\d+){3}|0\.0\.0\.0|\[::1\])(:[\d\0]+)?(\/|$)/;
/** The name that documentation gives an image. With a registry or a tag, it is taken to be real. */
const PLACEHOLDER_IMAGE = /^example\/[\w.-]+$/;
const PREVIEW_STAGE = /(^|[-_.])(preview|staging|dev|development|qa|pr-?[\d\0]+)(\.toml)?$/i;
const TRUNKS = ['main', 'master', 'trunk', 'prod', 'production'];

const listOf = (text = ''): string[] => text.split(' ').filter(Boolean);

function hasOption({ options }: ParsedOptions, wanted: string): boolean {
  const [name, value] = wanted.split(/=(.*)/);
  const last = options.findLast((option) => option.name === name);
  if (!last) return false;
  return value === undefined ? last.value !== 'false' : (last.value?.split(',').includes(value) ?? false);
}

function npmSetting(name: string, { variables }: Run): string | undefined {
  return variables.get(`npm_config_${name}`) ?? variables.get(`NPM_CONFIG_${name.toUpperCase()}`);
}

function isRehearsal(release: Release, options: ParsedOptions, run: Run): boolean {
  const harmless = ['-h', '--help', ...(release.hasNoDryRun ? [] : ['--dry-run']), ...listOf(release.unless)];
  if (!release.command.includes(' ')) harmless.push('--version');
  if (release.command.startsWith('npm') && npmSetting('dry_run', run) === 'true') return true;
  return harmless.some((each) => each.split('+').every((option) => hasOption(options, option)));
}

function staysLocal({ registry }: Release, options: ParsedOptions, operands: string[], run: Run): boolean {
  const named = registry === 'operand' ? operands.slice(-1) : options.values(...listOf(registry));
  const inherited = npmSetting('registry', run);
  if (named.length === 0 && registry === '--registry' && inherited) named.push(inherited);
  return named.length > 0 && named.every((name) => ON_THIS_MACHINE.test(name) || PLACEHOLDER_IMAGE.test(name));
}

async function isPreview(
  release: Release,
  options: ParsedOptions,
  operands: string[],
  { cwd }: Run,
  { config }: Context,
): Promise<boolean> {
  const { stage, branch: option } = release;
  const names = [...options.values(...listOf(stage)), ...(stage?.includes('operand') ? operands.slice(0, 1) : [])];
  if (names.some((name) => PREVIEW_STAGE.test(name))) return !names.some((name) => /prod/i.test(name));
  if (!option) return false;
  const branch = options.value(option) ?? (cwd && (await git(cwd, 'symbolic-ref', '--short', 'HEAD')));
  return (
    Boolean(branch) && !branch?.startsWith('\0') && ![...TRUNKS, config.trunk, config.release.branch].includes(branch)
  );
}

/** The release that a run makes, if it makes one, with the words that name it. */
export async function findRelease(run: Run, context: Context): Promise<Pick<Release, 'command' | 'does'> | undefined> {
  const { program, args } = launched(run);
  for (const release of RELEASES_BY_PROGRAM.get(program) ?? []) {
    const { does, only, except, values, registry, stage, branch } = release;
    const valued = listOf(only).flatMap((option) => /^(--output|-o)=/.exec(option)?.[1] ?? []);
    const options = parseOptions(args, { values: [values, registry, stage, branch, ...valued].join(' ') });
    const patterns = listOf(release.command).slice(1);
    const [words, operands] = [options.operands.slice(0, patterns.length), options.operands.slice(patterns.length)];
    if (!patterns.every((pattern, index) => pattern === '*' || pattern.split('|').includes(words[index] ?? '')))
      continue;
    const flag = listOf(only).find((option) => hasOption(options, option));
    if ((only && !flag) || listOf(except).includes(operands[0] ?? '')) continue;
    if (release.target && !operands.at(-1)?.endsWith(release.target)) continue;
    if (isRehearsal(release, options, run) || staysLocal(release, options, operands, run)) continue;
    if (await isPreview(release, options, operands, run, context)) continue;
    return { does, command: [program, ...words, ...listOf(flag)].join(' ') };
  }
  return undefined;
}
