import { nextTask } from '../engine/next-task.ts';
import { packAttractors, unpackAttractor, type Results, type Tasks } from './batch.ts';
import type { Job } from './job.ts';
import type { Pool } from './pool.ts';
import type { Shift } from './shift.ts';

interface Owner {
  /** A step of what must be done before any member runs. False once there is nothing. */
  prepare(): boolean;
  /** A step of filling in around new results. False once there is nothing. */
  fill(): boolean;
  /** Whether the job may yet be given more, so that its turn must not end. */
  isHeld(): boolean;
  /** With the number of members that finished. */
  changed(members: number): void;
  completed(): void;
  failed(error: unknown): void;
}

/** How long the main thread is held at a time. */
const SLICE_MS = 3;

/** One turn of one job: the members it sends to the pool, and the main thread's work in between. */
export class Painting {
  private beginning: Iterator<void> | null = null;
  private begun = false;
  private shift: Shift | null = null;
  private sliceDue = false;
  private stopped = false;

  constructor(
    readonly job: Job,
    private readonly pool: Pool,
    private readonly owner: Owner,
  ) {}

  /** The first slice runs at once, so a small map has the old picture in it before it is ever drawn. */
  start(): void {
    this.slice();
  }

  /** Has another slice run soon. Call it when the job has been given more. */
  wake(): void {
    if (this.sliceDue) return;
    this.sliceDue = true;
    void nextTask().then(() => {
      this.sliceDue = false;
      this.slice();
    });
  }

  stop(): void {
    this.stopped = true;
    this.shift?.cancel();
  }

  private slice(): void {
    if (this.stopped) return;
    const deadline = performance.now() + SLICE_MS;
    let steps = 0;
    let busy = true;
    while (busy && performance.now() < deadline) if ((busy = this.step())) steps++;
    if (!busy && this.job.left === 0 && !this.owner.isHeld()) return this.owner.completed();
    if (this.begun && this.job.left > 0) (this.shift ??= this.openShift()).supply();
    if (busy) this.wake();
    if (steps > 0) this.owner.changed(0);
  }

  private step(): boolean {
    if (this.begun) return this.owner.fill();
    if (this.owner.prepare()) return true;
    this.beginning ??= this.job.begin()[Symbol.iterator]();
    this.begun = this.beginning.next().done === true;
    return true;
  }

  private openShift(): Shift {
    const { job, owner } = this;
    return this.pool.run({
      engine: job.map.spec.engine,
      experiment: job.experiment,
      get width() {
        return job.width;
      },
      take: (count) => this.take(count),
      deliver: (results) => this.deliver(results),
      fail: (error) => owner.failed(error),
    });
  }

  private take(count: number): Tasks | null {
    const { job } = this;
    const errands = job.take(count);
    if (errands.length < count && (job.ready || job.left === 0)) this.wakeUnlessIdle();
    if (errands.length === 0) return null;
    const from = errands.map((errand) => errand.from);
    return {
      ids: Uint32Array.from(errands, ({ id }) => id),
      parameters: Float64Array.from(errands.flatMap(({ parameters }) => parameters)),
      from: from.some(Boolean) ? packAttractors(from, job.map.setup.system.size) : null,
    };
  }

  private wakeUnlessIdle(): void {
    if (this.job.ready || !this.owner.isHeld()) this.wake();
  }

  private deliver({ ids, verdicts, ends }: Results): void {
    const { job } = this;
    ids.forEach((id, k) => job.finish(id, verdicts, k, unpackAttractor(ends, k, job.map.setup.system.size)));
    this.wake();
    this.owner.changed(ids.length);
  }
}
