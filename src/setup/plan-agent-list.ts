import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { AGENTS, loadAgents } from '../agents/table.ts';
import { nodeAt } from '../base/edit-json.ts';
import { UserError } from '../base/errors.ts';
import { oneLine } from '../base/format.ts';
import { hookctlForPeople } from '../project/command-hint.ts';
import { AGENT_NAMES } from '../project/config/schema.ts';
import { CONFIG_FILE } from '../project/paths.ts';
import type { Draft } from './draft.ts';
import type { ConfigContext } from './init-context.ts';

function refuseUnknown(names: string[]): void {
  const unknown = names.find((name) => !AGENT_NAMES.some((known) => known === name));
  if (unknown === undefined) return;
  const isGuest = AGENTS.some(({ name }) => name === unknown);
  const problem = isGuest
    ? `${unknown} loads the wiring of claude, and has none of its own`
    : `there is no agent "${oneLine(unknown, 40)}"`;
  throw new UserError(`${problem}. Choose from ${AGENT_NAMES.join(', ')}.`);
}

async function nameOthers(draft: Draft): Promise<void> {
  const seen = AGENTS.flatMap(({ name, signs }) => {
    const sign = signs.find((each) => existsSync(join(draft.root, each)));
    return sign ? [{ name, sign }] : [];
  });
  if (seen.length === 0) return;
  const titles = new Map((await loadAgents()).map(({ name, title }) => [name, title]));
  const found = seen.map(({ name, sign }) => `${titles.get(name)} (${sign})`).join(', ');
  const list = ['claude', ...seen.map(({ name }) => name)].join(',');
  draft.notes.push(
    `This project shows signs of ${found}. To set them up too: ${hookctlForPeople()} init --agents ${list}`,
  );
}

/** Records `--agents`. Until the project has chosen, it names the other agents that it seems to use. */
export async function planAgentList({ draft, options: { agents } }: ConfigContext): Promise<void> {
  const saved = nodeAt(draft.read(CONFIG_FILE) ?? '', ['agents'])?.children?.map(({ value }) => String(value));
  if (!agents) return saved ? undefined : nameOthers(draft);
  const names = agents.map((name) => name.toLowerCase());
  refuseUnknown(names);
  const wanted = [...new Set(names)];
  if (wanted.toSorted().join() !== saved?.toSorted().join()) draft.setJson(CONFIG_FILE, ['agents'], wanted);
}
