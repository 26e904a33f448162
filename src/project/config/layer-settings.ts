import { messageOf } from '../../base/errors.ts';
import { parseJson } from '../../base/parse-json.ts';
import { asRecord, isRecord } from '../../base/records.ts';
import { CONFIG_FILE } from '../paths.ts';
import { parseConfig } from './parse-config.ts';
import type { Config } from './schema.ts';
import { sectionOf, type Settings } from './settings.ts';

export interface Layer {
  file: string;
  text: string;
}

type KeyPath = [key: string, inner?: string];

/** The keys, beside its own section, with which a gate could be hollowed out. */
const ALSO_STEERED_BY: Record<string, string[]> = { push: ['trunk', 'release'], safety: ['trunk'] };
/** These decide what `init` writes and the team commits. */
const PROJECT_ONLY = ['locked', 'agents', 'wiring', 'pipeline', 'hooksBuilder'];
const NOT_OVERLAID = ['$schema', 'rules', 'reviews'];

/** The keys that the file itself sets, where the parsed config has the defaults too. */
function keysIn({ file, text }: Layer): KeyPath[] {
  return Object.entries(asRecord(parseJson(text, file)))
    .filter(([key]) => !NOT_OVERLAID.includes(key))
    .flatMap(([key, value]): KeyPath[] =>
      isRecord(value) ? Object.keys(value).map((inner) => [key, inner]) : [[key]],
    );
}

function whyIgnored([key, inner]: KeyPath, value: unknown, { locked }: Config): string | undefined {
  if (PROJECT_ONLY.includes(key)) return `only ${CONFIG_FILE} can set it`;
  const gate = locked.find((name) => sectionOf(name) === key || ALSO_STEERED_BY[name]?.includes(key));
  const switchesOn = inner === 'enabled' && value === true;
  return gate && !switchesOn ? `${CONFIG_FILE} locks the ${gate} gate` : undefined;
}

function overlay(settings: Settings, layer: Layer, own: Config): void {
  const { file } = layer;
  const { config } = settings;
  for (const path of keysIn(layer)) {
    const [first, inner] = path;
    const holderIn = (whole: Config): Record<string, unknown> => asRecord(inner ? asRecord(whole)[first] : whole);
    const [key, value] = [path.join('.'), holderIn(own)[inner ?? first]];
    const why = file === CONFIG_FILE ? undefined : whyIgnored(path, value, config);
    if (why) {
      settings.ignored.push({ key, file, why });
      continue;
    }
    if (inner) asRecord(config)[first] ??= {};
    holderIn(config)[inner ?? first] = value;
    settings.origins = [...settings.origins.filter((origin) => origin.key !== key), { key, file }];
  }
}

function addLists({ config, origins, ignored }: Settings, file: string, { rules, reviews }: Config): void {
  config.rules.push(...rules);
  origins.push(...rules.map(({ name }) => ({ key: `rules.${name}`, file })));
  for (const review of reviews) {
    const setting = { key: `reviews.${review.name}`, file };
    // Under the same name, the verdict of one reviewer would open the other's gate.
    if (config.reviews.some(({ name }) => name === review.name)) {
      ignored.push({ ...setting, why: 'another file has a review of that name' });
      continue;
    }
    config.reviews.push(review);
    origins.push(setting);
  }
}

/** A later layer's keys replace an earlier one's; rules and reviews add up. Throws if the project's is not valid. */
export function layerSettings(projectText: string, personal: Layer[]): Settings {
  const shared = parseConfig(projectText);
  const config = { ...structuredClone(shared), rules: [], reviews: [] };
  const settings: Settings = { config, origins: [], ignored: [], faults: [] };
  if (personal.length > 0) settings.shared = shared;
  for (const layer of [{ file: CONFIG_FILE, text: projectText }, ...personal]) {
    try {
      const own = parseConfig(layer.text, layer.file);
      overlay(settings, layer, own);
      addLists(settings, layer.file, own);
    } catch (error) {
      settings.faults.push({ file: layer.file, message: messageOf(error) });
    }
  }
  return settings;
}
