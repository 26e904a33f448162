import { identityOf, isActive, type Run } from '../forge/forge.ts';
import type { Watch } from '../watch.ts';
import { silentServices } from './evidence.ts';
import { isHeldBack, type Judgement } from './judge-runs.ts';
import type { Subject } from './subject.ts';

const SECONDS = { none: 0, brief: 10, chained: 30, full: Infinity };
const LONG_FINISHED_MS = 120_000;

/** Decides when a commit whose known runs have all finished can be judged, as more may yet appear. */
export class Patience {
  private readonly since: number;
  private wasActive = false;
  private steady = { state: '', since: 0 };

  constructor(
    private readonly watch: Watch,
    private readonly subject: Subject,
  ) {
    this.since = subject.sentAt ?? Date.now();
  }

  /** `askedAt` is when these runs were asked for. */
  isOver(judgement: Judgement, runs: Run[], askedAt: number): boolean {
    const { subject } = this;
    const state = JSON.stringify(runs.map((run) => [identityOf(run), run.attempt, run.state]));
    if (state !== this.steady.state) this.steady = { state, since: askedAt };
    this.wasActive ||= judgement === 'active';
    if (judgement === 'active') return false;

    const hasWaited = (length: keyof typeof SECONDS): boolean => askedAt >= this.since + this.limit(length) * 1000;
    const brief = subject.patience ?? 'brief';
    // A commit that is pushed for a second time should get new runs, so its old ones speak only if none comes.
    const areAllOld = runs.every((run) => subject.earlier?.has(identityOf(run)) && !isActive(run));
    if (subject.sentAt && areAllOld && !this.wasActive && !hasWaited(brief)) return false;
    if (judgement === 'failed') return true;
    if (judgement !== 'missing' && this.isHistory(runs)) return true;
    if (silentServices(subject, runs).length > 0 && !hasWaited(subject.patience === 'brief' ? 'brief' : 'full'))
      return false;

    const hasSettled = askedAt - this.steady.since >= this.settleSeconds(runs) * 1000;
    if (judgement !== 'missing') return hasSettled;
    // Runs that are held back show that the forge has started all that it will.
    if (subject.isOptional && runs.some((run) => isHeldBack(run, subject))) return hasSettled;
    return hasWaited(subject.isOptional || subject.patience ? brief : 'full') && (hasSettled || !this.wasActive);
  }

  private limit(length: keyof typeof SECONDS): number {
    return Math.min(this.watch.timing.appearTimeout, SECONDS[length]);
  }

  private isHistory(runs: Run[]): boolean {
    const isOld = ({ finishedAt = Date.now() }: Run): boolean => Date.now() - finishedAt > LONG_FINISHED_MS;
    return !this.wasActive && !this.subject.sentAt && runs.every(isOld);
  }

  /** How long to wait for a late starter. A workflow that another one starts takes longest. */
  private settleSeconds(runs: Run[]): number {
    const { ci, stage } = this.subject;
    const isAwaited = (chained: string): boolean =>
      ci.workflows.some(({ triggers }) => chained in triggers) && !runs.some(({ event }) => event === chained);
    const awaitsChained = isAwaited('workflow_run') || (stage === 'production' && isAwaited('release'));
    return Math.max(this.watch.settleSeconds, awaitsChained ? this.limit('chained') : 0);
  }
}
