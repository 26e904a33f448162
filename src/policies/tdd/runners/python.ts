import { join } from 'node:path';
import { isOnPath } from '../../../base/is-on-path.ts';
import { foldersAbove, hasAny, isFile, readSource } from '../source-files.ts';

const PYTEST_CONFIGS = ['pyproject.toml', 'setup.cfg', 'tox.ini'];
const REQUIREMENTS = ['requirements.txt', 'requirements-dev.txt', 'requirements-test.txt', 'Pipfile'];
const PYTEST_DJANGO = /pytest[-_]django|^\[(?:tool[.:])?pytest.*\n(?:(?!\[).*\n)*?DJANGO_SETTINGS_MODULE/m;
const NEEDS_PYTEST = /^(?:import|from) pytest\b|^(?:async )?def test|^class Test\w*(?:\((?:object)?\))?:/m;

/** A program of the nearest virtual environment in these folders. */
export function inVirtualEnv(folders: string[], program: string): string | undefined {
  const paths = ['.venv', 'venv'].flatMap((name) => [`${name}/bin/${program}`, `${name}/Scripts/${program}.exe`]);
  return folders.flatMap((folder) => paths.map((path) => join(folder, path))).find(isFile);
}

export function pythonOf(folders: string[]): string {
  return (
    inVirtualEnv(folders, 'python') ?? (process.platform !== 'win32' && isOnPath('python3') ? 'python3' : 'python')
  );
}

/** `folders` are those above the test. Django's tests need its own runner, unless pytest has Django's plugin. */
export function pythonRunner(test: string, folders: string[]): 'pytest' | 'unittest' | 'django' {
  const declares = (pattern: RegExp): boolean =>
    folders.some((folder) =>
      ['pytest.ini', ...PYTEST_CONFIGS, ...REQUIREMENTS].some((name) => pattern.test(readSource(join(folder, name)))),
    );
  const text = readSource(test);
  if (NEEDS_PYTEST.test(text) || declares(PYTEST_DJANGO)) return 'pytest';
  if (folders.some((folder) => /django/i.test(readSource(join(folder, 'manage.py'))))) return 'django';
  const usesPytest = declares(/\bpytest\b/) || folders.some((folder) => hasAny(folder, ['pytest.ini', 'conftest.py']));
  return usesPytest || !/unittest|TestCase/.test(text) ? 'pytest' : 'unittest';
}

/** Where a test's imports are looked for. The last holds its top package, or the helpers beside it. */
export function importFolders(test: string, home: string): string[] {
  const outside = foldersAbove(test, home).find((folder) => !hasAny(folder, ['__init__.py']));
  return [home, join(home, 'src'), outside ?? home];
}
