import { UserError } from '../base/errors.ts';
import { PACKAGE_SCRIPTS, scriptBody } from '../project/command-hint.ts';
import { scriptOf } from '../project/package-json.ts';
import { parseJson } from '../base/parse-json.ts';
import { asRecord, isRecord } from '../base/records.ts';
import type { Draft } from './draft.ts';
import type { InitContext } from './init-context.ts';
import { addReversibly, takeBack } from './reversible-json.ts';
import { biomeRewritesJson } from './tidy/biome-config.ts';
import { usesPackage } from './tidy/project-tools.ts';

const MANIFEST = 'package.json';
const SORTERS = ['prettier-plugin-packagejson', 'prettier-plugin-pkg', 'sort-package-json'];

/** The project's package.json, if it has one. Throws, naming the line, if it does not parse. */
export function readManifest(draft: Draft): Record<string, unknown> | undefined {
  const text = draft.read(MANIFEST);
  if (text === undefined) return undefined;
  const manifest = parseJson(text, MANIFEST);
  if (isRecord(manifest) && isRecord(manifest.scripts ?? {})) return manifest;
  throw new UserError(`${MANIFEST} must hold an object, with an object under "scripts". Correct it in that file.`);
}

/** Several tools keep scripts in order. A few scripts may be in order by chance. */
export function addScript(draft: Draft, name: string, body: string): void {
  const count = Object.keys(asRecord(readManifest(draft)?.scripts)).length;
  const hasSorter = SORTERS.some((sorter) => usesPackage(draft.root, sorter)) || biomeRewritesJson(draft.root);
  addReversibly(draft, MANIFEST, ['scripts', name], body, { keepsSorted: hasSorter || count > 3 });
}

export function planScripts({ draft, config }: InitContext): void {
  if (!config.push.enabled) return planScriptsRemoval(draft);
  const manifest = readManifest(draft);
  if (!manifest) return;
  for (const [command, name] of Object.entries(PACKAGE_SCRIPTS)) {
    const existing = scriptOf(manifest, name);
    if (existing === undefined) addScript(draft, name, scriptBody(command));
    else if (existing !== scriptBody(command)) draft.notes.push(`Kept your own "${name}" script in ${MANIFEST}.`);
  }
}

export function planScriptsRemoval(draft: Draft): void {
  const manifest = readManifest(draft);
  for (const [command, name] of Object.entries(PACKAGE_SCRIPTS).toReversed()) {
    if (scriptOf(manifest, name) === scriptBody(command)) takeBack(draft, MANIFEST, ['scripts', name]);
  }
}
