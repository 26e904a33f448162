import { events, fire } from '../../support/hooks.ts';
import { makeRepo } from '../../support/scratch.ts';

export const REVIEWER = 'voice-and-tone-lead';
export const PAGE = 'src/articles/a.md';
export const PASS = 'Checked the tone.\n\nVERDICT: PASS';
export const GUIDE = `# Voice

## Banned patterns

| Pattern | Why |
|---|---|
| "game-changer" | It says nothing. |
| "actually" as emphasis | It sounds defensive. |

## Word list

| Use | Instead of |
|---|---|
| use | leverage |
`;

export const violations = (copy, fix) =>
  `1. Rule: Tone\n   Copy: "${copy}"\n   Fix: "${fix}"\n\nVERDICT: VIOLATIONS FOUND`;

/** A repo after `init`, with helpers that play one conversation. */
export async function reviewedSite(files = {}, config = {}) {
  const repo = (await makeRepo({ 'VOICE-AND-TONE.md': GUIDE, ...files }).wire()).configure(config);
  let runs = 0;
  async function send(...sequence) {
    let answer;
    for (const event of sequence) answer = await fire(repo, event);
    return answer;
  }
  return {
    repo,
    send,
    write: (text = 'Fresh words.', file = PAGE) => send(events.write(file, text)),
    decide: async (...sequence) => (await send(...sequence, events.write(PAGE, 'Fresh words.'))).decision,
    review(prompt, reply = PASS, agent = REVIEWER) {
      const id = `run${++runs}`;
      return send(events.launched(agent, prompt, id), events.finished(agent, reply, id), events.notification());
    },
  };
}
