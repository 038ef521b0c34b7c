import type { Leg, LegRecord } from '../../model/leg.ts';
import { Cancelled, type Engine, type EngineKind } from '../engine.ts';
import { nextTask } from '../next-task.ts';
import { ROUND } from '../step-control.ts';
import type { Kernel } from './kernel.ts';
import { LegRunner } from './leg-runner.ts';

interface Job {
  readonly runner: LegRunner;
  resolve(record: LegRecord): void;
  reject(error: Error): void;
}

/** Lanes step together at the pace of the one with the most tangents, so a choice of legs lets like run with like. */
const LEGS_PER_LANE = 3;
/** Milliseconds of work between two visits to the event loop, where a cancellation may be waiting. */
const SLICE = 12;
const ROUNDS_PER_CLOCK_READING = 8;

/** Runs legs in the SIMD lanes of one kernel, on the calling thread. */
export class LaneEngine implements Engine {
  readonly capacity: number;
  /** Oldest first. */
  private jobs: Job[] = [];
  private readonly seated: (Job | null)[];
  private paused = false;
  private working = false;

  constructor(
    readonly kind: EngineKind,
    readonly description: string,
    private readonly kernel: Kernel,
    private readonly giveWay = nextTask,
  ) {
    this.capacity = LEGS_PER_LANE * kernel.lanes;
    this.seated = new Array<Job | null>(kernel.lanes).fill(null);
  }

  run(leg: Leg): Promise<LegRecord> {
    return new Promise((resolve, reject) => {
      this.jobs.push({ runner: new LegRunner(this.kernel, leg), resolve, reject });
      void this.work();
    });
  }

  setPaused(paused: boolean): void {
    this.paused = paused;
    void this.work();
  }

  cancel(): void {
    this.fail(new Cancelled());
  }

  close(): void {
    this.cancel();
  }

  private fail(error: Error): void {
    for (const job of this.jobs.splice(0)) job.reject(error);
    this.seated.fill(null);
  }

  private async work(): Promise<void> {
    if (this.working) return;
    this.working = true;
    try {
      let deadline = 0;
      while (this.jobs.length > 0 && !this.paused) {
        if (performance.now() >= deadline) {
          await this.giveWay();
          deadline = performance.now() + SLICE;
          continue;
        }
        this.runUntil(deadline, this.seat(this.choose()));
        await this.deliver();
      }
    } catch (error) {
      this.fail(error as Error);
    } finally {
      this.working = false;
    }
  }

  /** The oldest leg, and those whose tangent counts waste least beside it. */
  private choose(): Job[] {
    const { lanes } = this.kernel;
    if (this.jobs.length <= lanes) return this.jobs;
    const sorted = this.jobs.slice(0, this.capacity).sort((a, b) => a.runner.leg.tangents - b.runner.leg.tangents);
    let best: Job[] = [];
    let bestScore = -Infinity;
    for (let first = 0; first + lanes <= sorted.length; first++) {
      const group = sorted.slice(first, first + lanes);
      const useful = group.reduce((sum, { runner }) => sum + 1 + runner.leg.tangents, 0);
      const efficiency = useful / (lanes * (1 + group.at(-1)!.runner.leg.tangents));
      const score = efficiency + (group.includes(this.jobs[0]!) ? 0.15 : 0);
      if (score > bestScore) [best, bestScore] = [group, score];
    }
    return best;
  }

  private seat(chosen: readonly Job[]): LegRunner[] {
    const { seated } = this;
    const newcomers = chosen.filter((job) => !seated.includes(job));
    for (const job of newcomers) {
      const lane = seated.findIndex((other) => !other || !chosen.includes(other));
      seated[lane]?.runner.leave();
      seated[lane] = job;
      job.runner.enter(lane);
    }
    if (newcomers.length > 0) this.kernel.refresh();
    for (const { runner } of newcomers) runner.settle();
    return chosen.map(({ runner }) => runner);
  }

  /** Runs rounds until a leg ends or the time is up. */
  private runUntil(deadline: number, runners: readonly LegRunner[]): void {
    const { kernel } = this;
    const tangents = Math.max(...runners.map(({ leg }) => leg.tangents));
    for (let round = 1, ended = false; !ended; round++) {
      for (let attempt = 0; attempt < ROUND; attempt++) {
        for (const runner of runners) runner.propose();
        kernel.attempt(tangents);
        for (const runner of runners) runner.judge();
        kernel.accept(tangents);
        for (const runner of runners) runner.observe();
      }
      kernel.orthonormalise(tangents);
      for (const runner of runners) {
        runner.endRound();
        ended ||= runner.ending !== null;
      }
      ended ||= round % ROUNDS_PER_CLOCK_READING === 0 && performance.now() >= deadline;
    }
  }

  private async deliver(): Promise<void> {
    this.seated.forEach((job, lane) => {
      if (!job?.runner.ending) return;
      job.resolve(job.runner.record(job.runner.ending));
      this.seated[lane] = null;
      this.jobs = this.jobs.filter((other) => other !== job);
    });
    // Lets the members that were waiting ask for their next legs before the lanes are filled again.
    for (let turn = 0; turn < 4; turn++) await undefined;
  }
}
