import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { parseConfig } from '../project/config/parse-config.ts';
import { detectPackageManager } from '../project/package-json.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import { readConfig, type ConfigContext } from './init-context.ts';
import { firstCopyPaths, planRescan } from './plan-copy-paths.ts';
import { readManifest } from './plan-scripts.ts';

const GUIDE_FOLDERS = ['', 'docs/', '.github/', '.claude/'];

/** A guide that the team already keeps elsewhere, or spells another way, which a skeleton would only shadow. */
function findOwnGuide(root: string): string | undefined {
  if (readdirSync(root).includes(parseConfig('').voice.guide)) return undefined;
  return GUIDE_FOLDERS.filter((folder) => statSync(join(root, folder || '.'), { throwIfNoEntry: false })?.isDirectory())
    .flatMap((folder) => readdirSync(join(root, folder)).map((name) => folder + name))
    .find((name) => /(?:^|\/)voice[-_ ](?:and[-_ ])?tone\.md$/i.test(name));
}

/** A first config records where the copy and the guide were found. */
export async function planVoiceConfig({ draft, isFirst, options }: ConfigContext): Promise<void> {
  const { voice } = readConfig(draft);
  if (!isFirst) return options.rescan ? planRescan(draft, voice) : undefined;
  const guide = findOwnGuide(draft.root);
  const { paths, found } = await firstCopyPaths(draft.root, { ...voice, guide: guide ?? voice.guide });
  draft.setJson(CONFIG_FILE, ['voice'], { guide, paths });
  const manager = readManifest(draft) ? `${detectPackageManager(draft.root)}, ` : '';
  draft.notes.push(`Found trunk ${readConfig(draft).trunk}, ${manager}and ${found}.`);
  if (guide) draft.notes.push(`Took ${guide} as the voice guide.`);
}
