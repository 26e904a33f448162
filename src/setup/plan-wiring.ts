import { claude } from '../agents/claude/agent.ts';
import { loadAgents } from '../agents/table.ts';
import { normaliseText } from '../base/encoding.ts';
import { UserError } from '../base/errors.ts';
import { needsOf } from '../core/policy.ts';
import { POLICIES } from '../policies/table.ts';
import { nodeAt } from '../base/edit-json.ts';
import type { Draft } from './draft.ts';
import { readConfig, type InitContext } from './init-context.ts';
import { addReversibly, takeBack } from './reversible-json.ts';
import { readSettings, refuseIgnoredSettings } from './settings.ts';
import type { FoundHook, WiredHook, Wiring } from '../core/wiring.ts';
import type { Need } from '../core/trigger.ts';
import { isGenerated } from './seal.ts';

function removeHook(draft: Draft, file: string, { event, groupIndex, handlerIndex }: FoundHook): void {
  const group = ['hooks', event, groupIndex];
  const isAlone = nodeAt(draft.read(file) ?? '', [...group, 'hooks'])?.children?.length === 1;
  takeBack(draft, file, isAlone ? group : [...group, 'hooks', handlerIndex]);
}

const runsInPowerShell = ({ handler }: FoundHook): boolean => handler.shell === 'powershell';

/** Makes hookctl's own entries in the settings exactly what is needed, and touches nothing else. */
function planHooks(draft: Draft, { file, allowsComments, desired, findOwn, fulfils }: Wiring, needs: Need[]): void {
  // Taking the wiring out must not wait on a broken config.
  const launch = needs.length > 0 ? readConfig(draft).wiring : undefined;
  const found = findOwn(readSettings(draft, file, { allowsComments }));
  const wanted = desired(needs, launch ?? (found.some(runsInPowerShell) ? 'node' : 'sh'));
  const isExactly = (hook: WiredHook) => (candidate: FoundHook) =>
    fulfils(candidate, hook) &&
    candidate.matcher === hook.matcher &&
    candidate.handler.command === hook.handler.command;
  const kept = wanted.map((hook) => found.find(isExactly(hook)));
  const shell = launch !== 'sh' && found.some(runsInPowerShell) ? { shell: 'powershell' } : {};
  // Adding first keeps an event's place in the file when its only entry is replaced.
  for (const { event, matcher, handler } of wanted.filter((_, index) => !kept[index])) {
    addReversibly(draft, file, ['hooks', event, -1], { matcher, hooks: [{ ...handler, ...shell }] });
  }
  for (const hook of found.toReversed()) if (!kept.includes(hook)) removeHook(draft, file, hook);
}

function planPlugin(draft: Draft, file: string, wanted: string | undefined): void {
  const saved = draft.read(file);
  if (saved !== undefined && !isGenerated(saved)) {
    if (wanted) throw new UserError(`${file} is not hookctl's own. Give it another name, and run this again.`);
  } else if (wanted === undefined) draft.remove(file);
  else if (normaliseText(saved ?? '') !== wanted) draft.write(file, wanted);
}

/** Leaves alone, even unread, a file that does not mention hookctl: it may be of an agent that was never wired. */
function unwire(draft: Draft, wiring: Wiring): void {
  if (wiring.plugin) planPlugin(draft, wiring.file, undefined);
  else if (wiring === claude.wiring || draft.read(wiring.file)?.includes('hookctl')) planHooks(draft, wiring, []);
}

/** Several agents may share one. */
const wiringsOf = async (...config: Parameters<typeof loadAgents>): Promise<Wiring[]> => [
  ...new Set((await loadAgents(...config)).map(({ wiring }) => wiring)),
];

/** Wires the agents that the config lists, and unwires the rest. */
export async function planAllWiring({ draft, config }: InitContext): Promise<void> {
  const wanted = await wiringsOf(config);
  if (wanted.includes(claude.wiring)) refuseIgnoredSettings(draft);
  for (const wiring of await wiringsOf()) {
    if (!wanted.includes(wiring)) unwire(draft, wiring);
    else if (wiring.plugin) planPlugin(draft, wiring.file, wiring.plugin(config.wiring));
    else planHooks(draft, wiring, needsOf(POLICIES, config));
  }
}

export async function planWiringRemoval(draft: Draft): Promise<void> {
  for (const wiring of await wiringsOf()) unwire(draft, wiring);
}
