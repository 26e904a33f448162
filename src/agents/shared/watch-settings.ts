import type { Agent } from '../../core/agent.ts';
import { fileText } from '../../core/file-text.ts';
import { parseSettings, type Wiring } from '../../core/wiring.ts';

const STEERING_VARIABLE = /HOOKCTL_\w+[=":]+[^,}]*/;

/** `switches` finds, in a settings file with its white space taken out, each setting that can switch hooks off. */
export function watchSettings(switches: RegExp, wiring?: Wiring): Agent['touchesHooks'] {
  const pattern = new RegExp(`${switches.source}|${STEERING_VARIABLE.source}`, 'g');
  const switchesIn = (text: string): string[] => text.replace(/\s+/g, '').match(pattern) ?? [];
  function essentials(text = ''): string {
    const own = wiring?.findOwn(parseSettings(wiring, text)) ?? [];
    const hooks = own.map(({ event, matcher, handler }) =>
      JSON.stringify([event, matcher, Object.entries(handler).sort()]),
    );
    return JSON.stringify([hooks.sort(), switchesIn(text).sort()]);
  }
  return async (write, holdsWiring, command) => {
    const { before, after, fragment } = fileText(write);
    if (holdsWiring && !wiring) return false;
    if (after !== undefined) return essentials(before) !== essentials(after);
    return holdsWiring || switchesIn((command?.line ?? '') + fragment).length > 0;
  };
}
