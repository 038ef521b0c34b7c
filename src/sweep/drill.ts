import { Trajectory } from '../engine/f64/trajectory.ts';
import { Evaluator } from '../model/evaluate.ts';
import type { System } from '../model/system.ts';
import { Trace, type TraceChunk, type TraceShape } from './drill-trace.ts';
import type { Setup } from './experiment.ts';
import type { Attractor } from './member.ts';

export interface TraceRequest {
  readonly parameters: readonly number[];
  /** A stored state on the attractor, or null for a cold start, transient included. */
  readonly from: Attractor | null;
  readonly period: number | null;
  /** Multiplies the window that suits the motion. */
  readonly stretch: number;
}

/** The window: so many periods of a cycle, or so many swings of the slowest signal of any other motion. */
const PERIODS = 3;
const SWINGS = 8;
/** The share of the longest window that must be seen before the motion is judged by it. */
const SHORTEST_SHARE = 1 / 8;
/** Bursts need many samples, and a small system can afford them. */
const SAMPLES = { small: 16_000, ring: 6000, least: 300, values: 1.3e6 };
/** Short enough that a new click hardly waits for the chunk in hand. The motion is judged after every few. */
const CHUNKS = 320;
const JUDGED_EVERY = 5;

/** Follows solutions of one system in float64. */
export class Tracer {
  private readonly observables: Evaluator;

  private constructor(
    private readonly setup: Setup,
    private readonly trajectory: Trajectory,
  ) {
    this.observables = new Evaluator(setup.system.model.observables.map(({ expr }) => expr));
  }

  static async open(setup: Setup): Promise<Tracer> {
    return new Tracer(setup, await Trajectory.open(setup.system));
  }

  shape(request: TraceRequest): TraceShape {
    const { system } = this.setup;
    const { from, period, stretch, parameters } = request;
    const { run, observables } = system.model;
    const cycle = from && period !== null;
    const longest = cycle ? PERIODS * period : from ? run.time : run.transient;
    const capacity = Math.round(sampleBudget(system) * (cycle && stretch <= 1 ? 0.5 : 1)) + 1;
    return {
      interval: (longest * (cycle || !from ? stretch : Math.max(1, stretch))) / (capacity - 1),
      capacity,
      planned: Boolean(cycle) || !from,
      nodes: system.nodes,
      fieldCount: system.fieldCount,
      observableCount: observables.length,
      spacing: system.context(parameters).spacing,
    };
  }

  /** The trace in short pieces. Returns whether the solution escaped before the window's end. */
  *chunks(request: TraceRequest, pieces = CHUNKS): Generator<TraceChunk, boolean> {
    const { system, experiment } = this.setup;
    const { parameters, from, stretch } = request;
    const shape = this.shape(request);
    const trace = new Trace(shape);
    const first = from ?? { state: system.stored(system.start(parameters, experiment.seed)), time: 0 };
    this.trajectory.reset(parameters, first.state, first.time);

    const keep = (states: Float64Array): TraceChunk => {
      const chunk = {
        states,
        observables: this.observe(states, parameters, first.time + trace.count * shape.interval, shape),
      };
      trace.append(chunk);
      return chunk;
    };
    for (let piece = 0; trace.count < shape.capacity; piece++) {
      if (piece % JUDGED_EVERY === 0 && hasSeenEnough(trace, stretch)) break;
      const wanted = Math.min(Math.ceil(shape.capacity / pieces), shape.capacity - trace.count);
      const states = this.trajectory.sample(shape.interval, wanted);
      // The chunk's buffers may be handed to another thread.
      const escaped = states.length < wanted * system.size;
      yield keep(states);
      if (escaped) return true;
    }
    return false;
  }

  private observe(states: Float64Array, parameters: readonly number[], start: number, shape: TraceShape): Float64Array {
    const { system } = this.setup;
    const context = system.context(parameters);
    const count = states.length / system.size;
    const values = new Float64Array(count * shape.observableCount);
    for (let i = 0; i < count; i++) {
      const state = states.subarray(i * system.size, (i + 1) * system.size);
      values.set(
        this.observables.whole({ ...context, state, time: start + i * shape.interval }),
        i * shape.observableCount,
      );
    }
    return values;
  }
}

function sampleBudget({ model, size }: System): number {
  const most = model.ring ? SAMPLES.ring : SAMPLES.small;
  return Math.max(SAMPLES.least, Math.min(most, Math.floor(SAMPLES.values / size)));
}

function hasSeenEnough(trace: Trace, stretch: number): boolean {
  const { planned, capacity } = trace.shape;
  if (planned || trace.count < capacity * SHORTEST_SHARE * Math.min(1, stretch)) return false;
  return (trace.cycles() ?? Infinity) >= SWINGS * stretch;
}
