import { relative, resolve, sep } from 'node:path';
import { setJson, type JSONPath } from '../base/edit-json.ts';
import { decodeReversibly, readBytes, type Encoding } from '../base/encoding.ts';
import { parseJson } from '../base/parse-json.ts';

export interface FileStep {
  kind: 'file';
  path: string;
  /** The path as it is shown. */
  name: string;
  /** Missing for a file that is created. */
  before: string | undefined;
  /** Missing for a file that is removed. */
  after: string | undefined;
  encoding: Encoding;
  isExecutable: boolean;
}

export type Step = FileStep | { kind: 'git-config'; key: string; value: string | undefined };

/** Everything that a set-up command will do, as data: `--dry-run` prints it and `applyPlan` carries it out. */
export interface Plan {
  root: string;
  steps: Step[];
  /** What was left as it is, and why. */
  notes: string[];
  /** What the person should do next. An item may have several lines. */
  nextSteps: string[];
}

/** Builds a plan. Reads see earlier writes, so several parts of `init` can each edit the same file. */
export class Draft {
  readonly notes: string[] = [];
  readonly nextSteps: string[] = [];
  private readonly files = new Map<string, FileStep>();
  private readonly gitSteps: Step[] = [];

  constructor(readonly root: string) {}

  /** `name` is relative to the root, or absolute. */
  read(name: string): string | undefined {
    return this.stepFor(name).after;
  }

  write(name: string, text: string, { isExecutable = false } = {}): void {
    Object.assign(this.stepFor(name), { after: text, isExecutable });
  }

  remove(name: string): void {
    this.stepFor(name).after = undefined;
  }

  /** Whether the plan makes this file. */
  isNew(name: string): boolean {
    const { before, after } = this.stepFor(name);
    return before === undefined && after !== undefined;
  }

  /** The files that the plan has read or written so far, and that will be there. */
  names(): string[] {
    return [...this.files.values()].filter(({ after }) => after !== undefined).map(({ name }) => name);
  }

  /** Sets one value and keeps the rest of the file as it is. Throws, naming the line, if the file does not parse. */
  setJson(name: string, path: JSONPath, value: unknown): void {
    const text = this.read(name) ?? '';
    parseJson(text, name);
    this.write(name, setJson(text, path, value));
  }

  /** Sets a key in the repository's own git config, or unsets it. */
  setGitConfig(key: string, value: string | undefined): void {
    this.gitSteps.push({ kind: 'git-config', key, value });
  }

  toPlan(): Plan {
    const changed = [...this.files.values()].filter(({ before, after }) => before !== after);
    return { root: this.root, steps: [...changed, ...this.gitSteps], notes: this.notes, nextSteps: this.nextSteps };
  }

  private stepFor(name: string): FileStep {
    const path = resolve(this.root, name);
    let step = this.files.get(path);
    if (!step) {
      const bytes = readBytes(path);
      const { text, encoding } = bytes ? decodeReversibly(bytes) : { text: undefined, encoding: 'utf8' as const };
      const fromRoot = relative(this.root, path).replaceAll(sep, '/');
      const shown = fromRoot.startsWith('../') ? path : fromRoot;
      step = { kind: 'file', path, name: shown, before: text, after: text, encoding, isExecutable: false };
      this.files.set(path, step);
    }
    return step;
  }
}
