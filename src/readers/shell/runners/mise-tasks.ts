import { join, relative, sep } from 'node:path';
import { getStaticTOMLValue, parseTOML } from 'toml-eslint-parser';
import { asRecord, isRecord } from '../../../base/records.ts';
import { ancestors } from '../../../project/root.ts';
import { headAt } from '../disk.ts';
import { isFolder, matchFiles, pathOf } from '../files.ts';
import type { Scope } from '../scope.ts';
import { isFile, readData, textsOf } from './recipes.ts';

/** Of two in one folder, the earlier wins. */
const CONFIG_FILES = `mise.local.toml .mise.local.toml mise.toml .mise.toml mise/config.toml .mise/config.toml
  .config/mise.toml .config/mise/config.toml`.split(/\s+/);
const TASK_FOLDERS = ['mise-tasks', '.mise-tasks', '.mise/tasks', '.config/mise/tasks', 'mise/tasks'];
const HEADER_BYTES = 2000;

export interface MiseTask {
  name: string;
  /** The file that defines it. */
  path: string;
  /** The project folder, where it runs. */
  root: string;
  fields: Record<string, unknown>;
  config: Record<string, unknown>;
}

type Definition = Pick<MiseTask, 'name' | 'path' | 'fields'>;

const parse = (text: string): Record<string, unknown> => getStaticTOMLValue(parseTOML(text, { tomlVersion: '1.1' }));

function tableTasks(table: unknown, path: string): Definition[] {
  return Object.entries(asRecord(table)).map(([name, run]) => ({ name, path, fields: isRecord(run) ? run : { run } }));
}

/** A script's `#MISE` comments are TOML. */
function headerOf(path: string): Record<string, unknown> {
  const lines = [...(headAt(path, HEADER_BYTES) ?? '').matchAll(/^(?:#|\/\/) ?\[?MISE\]? (.*)/gim)];
  try {
    return parse(lines.map(([, line]) => line).join('\n'));
  } catch {
    return {};
  }
}

function includedTasks(place: string, scope: Scope): Definition[] {
  const paths = isFolder(place) ? matchFiles(join(place, '**')) : [place].filter((path) => isFile(path, scope));
  return [...paths, ...scope.trace.writtenInside(place)].flatMap((path) => {
    if (path.endsWith('.toml')) return tableTasks(readData(path, parse, scope), path);
    const name = relative(place, path)
      .replaceAll(sep, ':')
      .replace(/(:_default)?(\.\w+)?$/, '');
    return { name, path, fields: { ...headerOf(path), file: path } };
  });
}

/** The tasks that can be run from a folder, nearest first. */
export function readMiseTasks(folder: string, scope: Scope): MiseTask[] {
  return ancestors(folder).flatMap((root) => {
    const paths = CONFIG_FILES.map((name) => join(root, name)).filter((path) => isFile(path, scope));
    const files = paths.map((path) => ({ path, data: readData(path, parse, scope) }));
    const config: Record<string, unknown> = Object.assign({}, ...files.map(({ data }) => data).reverse());
    const places = textsOf(asRecord(config.task_config).includes ?? TASK_FOLDERS);
    return [
      ...files.flatMap(({ path, data }) => tableTasks(data.tasks, path)),
      ...places.flatMap((place) => includedTasks(pathOf(place, root) ?? join(root, place), scope)),
    ].map((definition) => ({ ...definition, root, config }));
  });
}
