import type { Verdict } from '../analysis/verdict.ts';
import type { TraceEnding } from './drill-host.ts';
import type { Lease } from './drill-lease.ts';
import { Trace } from './drill-trace.ts';
import type { DrillWorkers } from './drill-workers.ts';
import type { Experiment } from './experiment.ts';
import type { Attractor, Outcome } from './member.ts';

/** A point to look into, and what is known of it already. */
export interface Subject {
  readonly experiment: Experiment;
  readonly parameters: number[];
  readonly verdict: Verdict | null;
  readonly attractor: Attractor | null;
  /** Whether to make a float64 run, as a check or for what is not known, and from where; null is a cold start. */
  readonly run: { readonly from: Attractor | null } | null;
}

export interface TraceOptions {
  /** Show the way from the initial data, even if the attractor is known. */
  readonly cold: boolean;
  readonly stretch: number;
}

/** A run waits this long, so that none is started for each point that a slider or an arrow key passes. */
const DWELL_MS = 250;
/** Each report of a growing trace is a redraw. */
const REPORT_MS = 160;

/** Looks into one point at a time, off the main thread. Nothing of an earlier point is heard from again. */
export class Drill {
  verdict: Verdict | null = null;
  /** What the float64 run found. */
  check: Verdict | null = null;
  trace: Trace | null = null;
  /** Whether the trace starts from the initial data. */
  cold = true;
  /** Null while the trace is still coming. */
  ending: TraceEnding | null = null;
  error: unknown = null;
  subject: Subject | null = null;
  attractor: Attractor | null = null;
  private options: TraceOptions = { cold: false, stretch: 1 };
  /** Kept from point to point, so that a click never waits for a worker. */
  private tracing: Lease | null = null;
  /** A run has a worker of its own, since it goes on beside the trace. */
  private judging: Lease | null = null;
  private dwell: ReturnType<typeof setTimeout> | undefined;
  private turn = 0;
  private busy = false;

  constructor(
    private readonly workers: DrillWorkers,
    private readonly changed: () => void,
  ) {}

  open(subject: Subject, options: TraceOptions): void {
    this.stopJudging();
    this.subject = subject;
    this.verdict = subject.verdict;
    this.attractor = subject.attractor;
    this.error = this.check = null;
    if (subject.run) this.dwell = setTimeout(() => void this.judge(subject), DWELL_MS);
    this.retrace(options);
  }

  /** Traces the same point in another way. */
  retrace(options: TraceOptions): void {
    this.options = options;
    this.turn++;
    this.trace = this.ending = null;
    this.cold = options.cold || !this.attractor;
    this.changed();
    if (!this.busy) void this.traceLatest();
  }

  /** Drops the point, and keeps the worker for the next one. */
  halt(): void {
    this.stopJudging();
    this.subject = null;
    this.turn++;
  }

  close(): void {
    this.halt();
    this.tracing?.end();
  }

  /** One question is out at a time, so that points which were passed over never queue in the worker. */
  private async traceLatest(): Promise<void> {
    this.busy = true;
    for (let turn = -1; turn !== this.turn && this.subject;) {
      turn = this.turn;
      try {
        await this.stream(this.subject, turn);
      } catch (error) {
        if (turn === this.turn) this.fail(error);
      }
    }
    this.busy = false;
  }

  private async stream({ experiment, parameters }: Subject, turn: number): Promise<void> {
    if (!this.tracing?.alive) this.tracing = this.workers.lease(true);
    const worker = this.tracing;
    const request = {
      parameters,
      from: this.cold ? null : this.attractor,
      period: this.verdict?.period ?? null,
      stretch: this.options.stretch,
    };
    const { shape, first } = await worker.ask((host) => host.begin(experiment, request));
    const trace = new Trace(shape);
    for (let piece = first, due = 0; turn === this.turn; piece = await worker.ask((host) => host.more())) {
      for (const chunk of piece.chunks) trace.append(chunk);
      [this.trace, this.ending] = [trace, piece.ending];
      if (piece.ending) return this.changed();
      if (performance.now() < due) continue;
      due = performance.now() + REPORT_MS;
      this.changed();
    }
  }

  private async judge(subject: Subject): Promise<void> {
    try {
      const worker = (this.judging = this.workers.lease());
      const { experiment, parameters, run } = subject;
      await worker.ask((host) => host.pose({ topic: 'run', experiment, details: { parameters, from: run!.from } }));
      let outcome: unknown;
      while (!outcome) outcome = (await worker.ask((host) => host.hear())).value;
      const { verdict, end } = outcome as Outcome;
      if (subject !== this.subject) return;
      this.verdict ??= verdict;
      this.check = verdict;
      this.attractor ??= end;
      if (end && !subject.attractor && !this.options.cold) this.retrace(this.options);
      else this.changed();
    } catch (error) {
      if (subject === this.subject) this.fail(error);
    } finally {
      if (subject === this.subject) this.stopJudging();
    }
  }

  private stopJudging(): void {
    clearTimeout(this.dwell);
    this.judging?.end();
    this.judging = null;
  }

  private fail(error: unknown): void {
    this.error = error;
    this.changed();
  }
}
