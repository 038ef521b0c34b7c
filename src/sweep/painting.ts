import { packAttractors, unpackAttractor, type Results, type Tasks } from './batch.ts';
import { inherit } from './inherit.ts';
import type { MapData } from './map-data.ts';
import type { Pool } from './pool.ts';
import { scheduleFor, type Schedule } from './schedule.ts';
import type { Shift } from './shift.ts';

interface Listener {
  /** With the number of members that finished. */
  changed(members: number): void;
  completed(): void;
  failed(error: unknown): void;
}

/** How long the main thread is held at a time. */
const SLICE_MS = 6;
const FILL_STEP = 8192;

/** The work on one map: what it inherits, the members it sends to the pool, and the filling in between. */
export class Painting {
  private readonly schedule: Schedule;
  private preparation: Generator<void> | null = null;
  private shift: Shift | null = null;
  private sliceDue = false;
  private stopped = false;

  constructor(
    readonly map: MapData,
    private readonly pool: Pool,
    private readonly listener: Listener,
  ) {
    this.schedule = scheduleFor(map);
  }

  /** The first slice runs at once, so a small map has the old picture in it before it is ever drawn. */
  start(earlier: readonly MapData[]): void {
    this.preparation = this.prepare(earlier);
    this.slice();
  }

  putFirst(pixels: Iterable<number>): void {
    this.schedule.putFirst(pixels);
  }

  stop(): void {
    this.stopped = true;
    this.shift?.cancel();
  }

  private *prepare(earlier: readonly MapData[]): Generator<void> {
    const { map, schedule } = this;
    yield* inherit(map, earlier);
    if (map.computed === map.size) return;
    yield* schedule.survey();
    this.shift = this.pool.run({
      engine: map.spec.engine,
      experiment: map.spec.experiment,
      width: schedule.width,
      take: (count) => this.take(count),
      deliver: (results) => this.deliver(results),
      fail: (error) => this.listener.failed(error),
    });
  }

  /** Has another slice run soon. */
  private wake(): void {
    if (this.sliceDue) return;
    this.sliceDue = true;
    soon(() => {
      this.sliceDue = false;
      this.slice();
    });
  }

  private slice(): void {
    if (this.stopped) return;
    const { map } = this;
    const { version } = map;
    const deadline = performance.now() + SLICE_MS;
    let busy = true;
    while (busy && performance.now() < deadline) {
      if (this.preparation?.next().done) this.preparation = null;
      else if (!this.preparation) busy = map.spread(FILL_STEP);
    }
    if (map.computed === map.size) return this.listener.completed();
    this.shift?.supply();
    if (busy) this.wake();
    if (map.version !== version) this.listener.changed(0);
  }

  private take(count: number): Tasks | null {
    const { map, schedule } = this;
    const pixels = schedule.take(count);
    if (pixels.length < count && schedule.ready) this.wake();
    if (pixels.length === 0) return null;
    const stride = map.spec.parameters.length;
    const parameters = new Float64Array(pixels.length * stride);
    pixels.forEach((pixel, k) => parameters.set(map.parametersAt(pixel), k * stride));
    const from = pixels.map((pixel) => schedule.from(pixel));
    const packed = from.some(Boolean) ? packAttractors(from, map.setup.system.size) : null;
    return { ids: Uint32Array.from(pixels), parameters, from: packed };
  }

  private deliver({ ids, verdicts, ends }: Results): void {
    const { map } = this;
    ids.forEach((pixel, k) => {
      const end = unpackAttractor(ends, k, map.setup.system.size);
      map.store(pixel, verdicts, k, end);
      this.schedule.finish(pixel, end);
    });
    this.wake();
    this.listener.changed(ids.length);
  }
}

/** Unlike timers and animation frames, messages are not held back in a hidden tab. */
function soon(task: () => void): void {
  const { port1, port2 } = new MessageChannel();
  port1.onmessage = () => {
    port1.close();
    task();
  };
  port2.postMessage(null);
}
