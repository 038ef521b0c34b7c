/** A stretch of one solution at equal intervals, filled as its samples arrive. */

export interface TraceShape {
  readonly interval: number;
  /** The most samples it can come to hold. */
  readonly capacity: number;
  /** Whether it is meant to reach its capacity, so that its length in time is known from the start. */
  readonly planned: boolean;
  readonly nodes: number;
  readonly fieldCount: number;
  readonly observableCount: number;
  /** The distance between nodes. */
  readonly spacing: number;
}

/** Sample after sample: the densities, and the observables. */
export interface TraceChunk {
  readonly states: Float64Array;
  readonly observables: Float64Array;
}

export interface Bounds {
  readonly low: number;
  readonly high: number;
}

/** A signal that swings less than this share of its size is taken for constant. */
const STILL = 1e-3;

export class Trace {
  count = 0;
  private readonly size: number;
  private readonly instants: Float64Array;
  private readonly fields: Float64Array[];
  private readonly observables: Float64Array[];

  constructor(readonly shape: TraceShape) {
    this.size = shape.nodes * shape.fieldCount;
    this.instants = new Float64Array(shape.capacity);
    this.fields = Array.from({ length: shape.fieldCount }, () => new Float64Array(shape.capacity * shape.nodes));
    this.observables = Array.from({ length: shape.observableCount }, () => new Float64Array(shape.capacity));
  }

  /** From the first sample to the last. */
  get duration(): number {
    return Math.max(0, this.count - 1) * this.shape.interval;
  }

  /** How long a time axis should be. */
  get span(): number {
    const { planned, capacity, interval } = this.shape;
    return planned ? (capacity - 1) * interval : Math.max(this.duration, interval);
  }

  append({ states, observables }: TraceChunk): void {
    const added = states.length / this.size;
    deal(states, this.fields, this.count * this.shape.nodes);
    deal(observables, this.observables, this.count);
    for (let i = this.count; i < this.count + added; i++) this.instants[i] = i * this.shape.interval;
    this.count += added;
  }

  times(): Float64Array {
    return this.instants.subarray(0, this.count);
  }

  observable(index: number): Float64Array {
    return this.observables[index]!.subarray(0, this.count);
  }

  density(sample: number, node: number, field: number): number {
    return this.fields[field]![sample * this.shape.nodes + node]!;
  }

  /** One field everywhere: sample after sample, node after node. */
  field(index: number): Float64Array {
    return this.fields[index]!.subarray(0, this.count * this.shape.nodes);
  }

  /** The cycles that the slowest moving signal has been through, or null if nothing moves. */
  cycles(): number | null {
    const atFirstNode = Array.from({ length: this.shape.fieldCount }, (_, field) =>
      new Float64Array(this.count).map((_, sample) => this.density(sample, 0, field)),
    );
    const signals = [...this.observables.map((_, j) => this.observable(j)), ...atFirstNode].filter(moves);
    return signals.length > 0 ? Math.min(...signals.map(rises)) : null;
  }

  /** The observables, those that move first. The means of a travelling wave do not. */
  liveliest(): number[] {
    const all = this.observables.map((_, j) => j);
    return [...new Set([...all.filter((j) => moves(this.observable(j))), ...all])];
  }
}

/** The least and greatest finite value; of the positive ones alone if `positive`. Null if there is none. */
export function boundsOf(signals: readonly Float64Array[], positive = false): Bounds | null {
  let [low, high] = [Infinity, -Infinity];
  for (const signal of signals) {
    for (let i = 0; i < signal.length; i++) {
      const value = signal[i]!;
      if (!Number.isFinite(value) || (positive && value <= 0)) continue;
      if (value < low) low = value;
      if (value > high) high = value;
    }
  }
  return low <= high ? { low, high } : null;
}

/** Whether values within these bounds count as constant. */
export function isStill({ low, high }: Bounds): boolean {
  return high - low <= STILL * Math.max(Math.abs(low), Math.abs(high), 1e-3);
}

/** Hands the values to one signal after another, round and round. */
function deal(values: Float64Array, signals: readonly Float64Array[], from: number): void {
  signals.forEach((signal, first) => {
    for (let i = first, place = from; i < values.length; i += signals.length) signal[place++] = values[i]!;
  });
}

function moves(signal: Float64Array): boolean {
  const bounds = boundsOf([signal]);
  return bounds !== null && !isStill(bounds);
}

/** How often a signal climbs through the middle fifth of its range. */
function rises(signal: Float64Array): number {
  const { low, high } = boundsOf([signal])!;
  const [bottom, top] = [0.6 * low + 0.4 * high, 0.4 * low + 0.6 * high];
  let [count, below] = [0, false];
  for (const value of signal) {
    if (below && value > top) count++;
    below = value < bottom || (below && value <= top);
  }
  return count;
}
