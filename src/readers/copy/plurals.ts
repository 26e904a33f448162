import { SENTENCE_BREAK } from './sentences.ts';

const CHOICE = String.raw`\{\s*[\w.]+\s*,\s*(?:plural|select|selectordinal)\s*,(?:\s*offset:\d+)?`;
const HAS_CHOICE = new RegExp(CHOICE);

/** An ICU message with the frame of each plural or select blanked out, so that `one {item}` is no placeholder. */
export function withoutChoiceFrames(message: string): string {
  if (!HAS_CHOICE.test(message)) return message;
  const open: ('choice' | 'branch' | 'value')[] = [];
  const blank = ({ length }: string): string => SENTENCE_BREAK.padEnd(length);
  return message.replace(
    new RegExp(String.raw`(${CHOICE})|(?:(?<![\w=-])[\w=-]+\s*)?\{(?!\s*[\w.]+\s*,\s*(?:plural|select))|\}`, 'g'),
    (part, choice) => {
      if (part === '}') return (open.pop() ?? 'value') === 'value' ? part : blank(part);
      open.push(choice ? 'choice' : open.at(-1) === 'choice' ? 'branch' : 'value');
      return open.at(-1) === 'value' ? part : blank(part);
    },
  );
}
