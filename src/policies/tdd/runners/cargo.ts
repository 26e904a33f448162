import { captures } from '../pairing/import.ts';
import { hasAny, readSource } from '../source-files.ts';
import type { Target } from './runner.ts';

const TEST_FUNCTION = /#\[[\w:]*test\b[^\]]*\][^{};]*?\bfn (\w+)/g;

/** The crate's targets that hold a file's tests. */
function targetsOf(file: string, folder: string): string[] {
  const [, kind, name] = /^(tests|src\/bin)\/([^/]+?)(?:\.rs$|\/)/.exec(file) ?? [];
  if (!name) return hasAny(folder, ['src/lib.rs']) ? ['--lib', '--bins'] : ['--bins'];
  const isTarget = hasAny(folder, [`${kind}/${name}.rs`, `${kind}/${name}/main.rs`]);
  if (kind !== 'tests') return isTarget ? ['--bin', name] : ['--bins'];
  return isTarget ? ['--test', name] : ['--tests'];
}

/** What the names of a file's tests hold. A target that is the file alone needs no filter. */
function filtersOf(file: string, path: string): string[] {
  if (/^(?:tests|src\/bin)\/[^/]+(?:\/main)?\.rs$/.test(file)) return [];
  const module = file.replace(/^(?:(?:tests|src\/bin)\/[^/]+|src)\/|(?:\/mod)?\.rs$/g, '');
  if (!['lib', 'main'].includes(module)) return [`${module.replaceAll('/', '::')}::`];
  return captures(readSource(path), TEST_FUNCTION);
}

/** A test behind a feature is compiled only with that feature on. */
function featuresOf(path: string): string[] {
  const features = new Set(captures(readSource(path), /#!?\[cfg\((?:all\((?:test, *)?)?feature *= *"([\w-]+)"/g));
  return features.size > 0 ? [`--features=${[...features].join(',')}`] : [];
}

export function cargoArguments({ path, folder, file }: Target): string[] {
  const chosen = [...targetsOf(file, folder), ...featuresOf(path)];
  return ['test', '--color=never', '--no-fail-fast', ...chosen, '--', ...filtersOf(file, path)];
}
