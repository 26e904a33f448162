import { AGENTS } from '../../agents/table.ts';
import { print, style } from '../../base/terminal.ts';
import { TOKEN_VARIABLES } from '../forge/locate-forge.ts';
import { printable } from '../../base/format.ts';

export type Tone = 'plain' | 'good' | 'bad' | 'warning' | 'quiet';

const PAINT: Record<Tone, (text: string) => string> = {
  plain: (text) => text,
  good: style.green,
  bad: style.red,
  warning: style.yellow,
  quiet: style.dim,
};
/** Not in lower case, where it may be half of a refspec in a command. */
const CLOSING_MARK = /(CLAUDE|Claude|\bAGENT)\s*:/g;
const MAX_QUOTED_LENGTH = 240;
const MIN_SECRET_LENGTH = 6;

function addressee(): string {
  const isOther = AGENTS.some(({ shellVariable }) => shellVariable && process.env[shellVariable]);
  return isOther ? 'AGENT' : 'CLAUDE';
}

/** The one way out for the watchers' text, nearly all of which holds other people's words. */
export class Output {
  readonly isTerminal = Boolean(process.stdout.isTTY) && process.env.TERM !== 'dumb';
  private readonly secrets = new Set<string>();
  private liveRows = 0;

  constructor() {
    for (const name of TOKEN_VARIABLES) this.hide(process.env[name]?.trim());
  }

  hide(secret: string | undefined): void {
    if (secret && secret.length >= MIN_SECRET_LENGTH) this.secrets.add(secret);
  }

  /** One printable line that holds no token and cannot be taken for the closing line. */
  clean(text: string): string {
    let line = printable(text.replace(/[\r\n\u0085\u2028\u2029]+/g, ' '));
    for (const secret of this.secrets) line = line.replaceAll(secret, '***');
    return line.replace(/(?<=https?:\/\/)[^\s/@]+@/g, '***@').replace(CLOSING_MARK, '$1 -');
  }

  say(text: string, tone: Tone = 'plain'): void {
    this.write(PAINT[tone](this.linked(this.clean(text))));
  }

  /** Sets apart what another program printed. */
  quote(lines: string[]): void {
    for (const line of lines) {
      const text = this.clean(line).trimEnd();
      const cut = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
      this.write(`  ${style.dim('│')} ${cut}`);
    }
  }

  /** The last line of every ending. */
  close(advice: string): void {
    this.write(style.dim(`${addressee()}: ${this.clean(advice)}`));
  }

  /** In a terminal, shows rows that the next output replaces. */
  showLive(rows: [text: string, tone: Tone][]): void {
    const painted = rows.map(([text, tone]) => `${PAINT[tone](this.clean(text))}\n`).join('');
    // With wrapping off, each row takes one line whatever its width, so the count of lines to erase is right.
    process.stdout.write(`${this.eraseLive()}\x1b[?7l${painted}\x1b[?7h`);
    this.liveRows = rows.length;
  }

  private write(line: string): void {
    print(this.eraseLive() + line);
  }

  private eraseLive(): string {
    const rows = this.liveRows;
    this.liveRows = 0;
    return rows > 0 ? `\r\x1b[${rows}A\x1b[J` : '';
  }

  private linked(line: string): string {
    if (!this.isTerminal) return line;
    return line.replace(/https?:\/\/\S*[^\s.,:)]/g, (url) => `\x1b]8;;${url}\x1b\\${url}\x1b]8;;\x1b\\`);
  }
}
