import type { Lease } from './drill-lease.ts';
import type { Details, Finding, Topic } from './drill-questions.ts';
import type { DrillWorkers } from './drill-workers.ts';
import type { Experiment } from './experiment.ts';
import { Recent } from './recent.ts';

export interface Question<T extends Topic = Topic> {
  readonly topic: T;
  readonly experiment: Experiment;
  readonly details: Details<T>;
}

/** It changes in place as the work goes on. */
export interface Answer<T extends Topic = Topic> {
  value: Finding<T> | undefined;
  done: boolean;
  error: unknown;
}

interface Inquiry {
  readonly question: Question;
  readonly answer: Answer;
  readonly listeners: Set<() => void>;
  ripe: boolean;
  worker: Lease | null;
}

/** A question waits this long: the first trajectory goes before it, and points that are passed over start nothing. */
const DWELL_MS = 250;
const KEPT_ANSWERS = 40;

/** Answers questions in workers, for as long as someone listens. Finished answers are remembered. */
export class Inquiries {
  private readonly open = new Map<string, Inquiry>();
  private readonly answers = new Recent<Answer>(KEPT_ANSWERS);
  /** While resting: what to resume afterwards. */
  private sleepers: (() => void)[] | null = null;

  constructor(
    private readonly workers: DrillWorkers,
    private readonly mostWorkers: number,
  ) {}

  /** Asking again with the same listener changes nothing. */
  ask<T extends Topic>(question: Question<T>, listener: () => void): Answer<T> {
    const key = JSON.stringify(question);
    let inquiry = this.open.get(key);
    if (!inquiry) {
      const answer = this.answers.use(key, () => ({ value: undefined, done: false, error: null }));
      const fresh = (inquiry = { question, answer, listeners: new Set(), ripe: false, worker: null } as Inquiry);
      this.open.set(key, fresh);
      setTimeout(() => {
        fresh.ripe = true;
        this.startWaiting();
      }, DWELL_MS);
    }
    inquiry.listeners.add(listener);
    return inquiry.answer as Answer<T>;
  }

  /** Stops a listener hearing all but these answers. Work that nobody then hears ends at once. */
  keepOnly(listener: () => void, wanted: ReadonlySet<unknown>): void {
    for (const [key, { answer, listeners, worker }] of this.open) {
      if (wanted.has(answer) || !listeners.delete(listener) || listeners.size > 0) continue;
      this.open.delete(key);
      worker?.end();
      if (!answer.done || answer.error) this.answers.drop(key);
    }
    this.startWaiting();
  }

  /** Holds all work, to leave the machine to something more urgent. */
  rest(resting: boolean): void {
    const { sleepers } = this;
    this.sleepers = resting ? (sleepers ?? []) : null;
    if (!resting) sleepers?.forEach((wake) => wake());
    this.startWaiting();
  }

  private startWaiting(): void {
    if (this.sleepers) return;
    const all = [...this.open.values()];
    const free = this.mostWorkers - all.filter(({ worker }) => worker).length;
    const waiting = all.filter(({ ripe, worker, answer }) => ripe && !worker && !answer.done);
    for (const inquiry of waiting.slice(0, free)) void this.pursue(inquiry);
  }

  private async pursue(inquiry: Inquiry): Promise<void> {
    const { question, answer, listeners } = inquiry;
    const tell = (): void => listeners.forEach((listener) => listener());
    const worker = (inquiry.worker = this.workers.lease());
    try {
      await worker.ask((host) => host.pose(question));
      for (let done = false; !done;) {
        if (this.sleepers) await new Promise<void>((wake) => this.sleepers!.push(wake));
        const news = await worker.ask((host) => host.hear());
        done = news.done;
        if (news.value === undefined) continue;
        answer.value = news.value as Finding<Topic>;
        if (!done) tell();
      }
    } catch (error) {
      answer.error = error;
    }
    worker.end();
    [answer.done, inquiry.worker] = [true, null];
    tell();
    this.startWaiting();
  }
}
