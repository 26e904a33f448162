import { join } from 'node:path';
import { listFolder } from '../../project/list-files.ts';
import { DEFAULT_COPY_PATHS } from '../../project/config/default-copy-paths.ts';
import type { Config } from '../../project/config/schema.ts';
import { messageOf } from '../../base/errors.ts';
import { lineOf } from '../../agents/claude/settings.ts';
import { git } from '../../project/git.ts';
import { globMatcher } from '../../project/globs.ts';
import { CONFIG_FILE } from '../../project/paths.ts';
import { relativeTo, type Project } from '../../project/root.ts';
import type { JSONPath } from '../../base/edit-json.ts';
import { readText } from '../../base/encoding.ts';
import type { Finding } from '../../base/finding.ts';
import { targetMatcher } from '../../project/path-matcher.ts';

export function inConfig({ setupRoot }: Project, path: JSONPath): Pick<Finding, 'file' | 'line'> {
  return { file: CONFIG_FILE, line: lineOf(readText(join(setupRoot, CONFIG_FILE)) ?? '', path) };
}

/** The error names a line, or else the key of its first problem. */
export function invalidConfig(project: Project, error: unknown): Finding {
  const message = messageOf(error).replace(/ (Fix that line|Correct it in that file)\.$/, '');
  const [, key = '', unknown] =
    /is not valid: (?:the top level|([\w.[\]]+))(?: has the unknown key "(.*?)")?/.exec(message) ?? [];
  const path = (key.match(/\w+/g) ?? []).map((part) => (/^\d+$/.test(part) ? Number(part) : part));
  const line = Number(
    /JSON at line (\d+)/.exec(message)?.[1] ?? inConfig(project, unknown ? [...path, unknown] : path).line,
  );
  const fix = 'Correct it. Until then every gate asks.';
  return { severity: 'error', code: 'invalid-config', file: CONFIG_FILE, line, message, fix };
}

async function listNames(root: string): Promise<string[]> {
  const list = (...flags: string[]): Promise<string | undefined> =>
    git(root, 'ls-files', '-z', '--exclude-standard', '--others', ...flags);
  const [kept, ignored] = await Promise.all([list('--cached'), list('--ignored', '--directory')]);
  if (kept === undefined) return listFolder(root).map(({ path }) => relativeTo(root, path) ?? '');
  // An ignored folder is listed whole, and stands for whatever is in it.
  return (kept + (ignored ?? '')).split('\0').filter(Boolean);
}

function globsIn({ voice, secrets, reviews, rules }: Config): [glob: string, path: JSONPath][] {
  const under = (globs: string[], ...path: JSONPath): [string, JSONPath][] =>
    globs.map((glob, index) => [glob, [...path, index]]);
  // A rule may guard a file that is not there yet, such as .env, or prove its globs with examples.
  const ruleGlobs = rules.flatMap((rule, index) =>
    rule.examples?.match?.length ? [] : under(rule.path ?? [], 'rules', index, 'path'),
  );
  return [
    ...(voice.enabled
      ? [...under(voice.paths, 'voice', 'paths'), ...under(voice.strictPaths, 'voice', 'strictPaths')]
      : []),
    ...under(secrets.allowPaths, 'secrets', 'allowPaths'),
    ...reviews.flatMap((review, index) => under(review.paths, 'reviews', index, 'paths')),
    ...ruleGlobs.filter(([glob]) => !/^[~/]|(^|[/*])\.env/.test(glob)),
  ].filter(([glob]) => !glob.startsWith('!') && !DEFAULT_COPY_PATHS.includes(glob));
}

/** The user's own globs that match no file. */
export async function checkGlobs(project: Project, config: Config): Promise<Finding[]> {
  const globs = globsIn(config);
  const names = globs.length > 0 ? await listNames(project.root) : [];
  async function matchesAny([glob, path]: [string, JSONPath]): Promise<boolean> {
    if (names.some((name) => name.endsWith('/') && glob.startsWith(name))) return true;
    if (path[0] !== 'rules') return (await globMatcher(project, [glob]))(names);
    const file = { root: project.root, relative: '', names };
    return (await targetMatcher(project, [glob]))({ path: project.root, file });
  }
  const matches = await Promise.all(globs.map(matchesAny));
  return globs
    .filter((_, index) => !matches[index])
    .map(([glob, path]) => ({
      severity: 'warning',
      code: 'glob-matches-nothing',
      ...inConfig(project, path),
      message: `The glob "${glob}" matches no file.`,
      fix: 'Correct it or remove it. Globs are case-sensitive, and start at the project root.',
    }));
}
