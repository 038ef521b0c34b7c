import { LIMITS } from '../../model/limits.ts';
import type { System } from '../../model/system.ts';
import { EngineUnavailable } from '../engine.ts';

/** Bytes in a slot: one number for each lane. Every lane holds a different member. */
export const SLOT = 16;
export const VECTORS = 1 + LIMITS.exponents;
/** Addresses are signed 32-bit numbers, and constants are added after the tables. */
const MOST_BYTES = 2e9;

/** A table of per-node values. Tables share the state's stride, so that one index walks them all. */
export class NodeTable {
  constructor(
    readonly start: number,
    private readonly stride: number,
    private readonly sheet: number,
  ) {}

  /** The slot of a column at a node. */
  slot(column: number, node = 0): number {
    return this.start + Math.floor(column / this.stride) * this.sheet + node * this.stride + (column % this.stride);
  }
}

/** What each stage of a step has to itself. */
export type StageTables = Readonly<Record<'state' | 'explicit' | 'implicit' | 'jacobian', NodeTable>>;

/** Where everything lives in a kernel's memory, in slots. */
export class MemoryMap {
  /** Nodes repeated beyond each end of the ring. */
  readonly halo: number;
  /** The slots of one vector, halos included. */
  readonly sheet: number;

  // What a member takes with it when it leaves its lane; the vectors come last.
  readonly scalars: number;
  readonly profiles: NodeTable;
  readonly readings: number;
  readonly sums: number;
  readonly least: number;
  readonly greatest: number;
  readonly vectors: NodeTable;

  // Set by the host around each step.
  readonly step: number;
  /** The step where it was accepted, and zero elsewhere. */
  readonly elapsed: number;
  readonly clocks: number;

  // Results.
  readonly errors: number;
  readonly norms: number;
  readonly previousReadings: number;
  readonly rates: NodeTable;

  // Scratch.
  readonly trials: NodeTable;
  readonly baseRates: NodeTable;
  /** Evenly spaced, so that one function can serve them all. */
  readonly stages: readonly StageTables[];
  readonly stageClocks: number;
  readonly powers: NodeTable;
  /** The imaginary parts of the solver's powers and sums, which only a fourth derivative has. */
  readonly imaginary: { readonly powers: NodeTable; readonly sums: NodeTable };
  private used = 0;

  constructor(
    private readonly system: System,
    stages: number,
  ) {
    const { program, nodes, fieldCount } = system;
    this.halo = nodes > 1 ? Math.max(1, program.reach) : 0;
    this.sheet = (nodes + 2 * this.halo) * fieldCount;
    this.scalars = this.take(program.scalars.length);
    this.profiles = this.table(program.profiles.length);
    this.readings = this.take(program.readings.length);
    this.sums = this.take(program.gauges.count);
    this.least = this.take(program.gauges.count);
    this.greatest = this.take(program.gauges.count);
    this.vectors = this.table(VECTORS * fieldCount);
    this.step = this.take(1);
    this.elapsed = this.take(1);
    this.clocks = this.take(program.clocks.length);
    this.errors = this.take(VECTORS);
    this.norms = this.take(VECTORS);
    this.previousReadings = this.take(program.readings.length);
    this.rates = this.table(fieldCount);
    this.trials = this.table(VECTORS * fieldCount);
    this.baseRates = this.table(fieldCount);
    this.stageClocks = this.take(program.clocks.length);
    this.powers = this.table(fieldCount);
    const complex = program.fields.some(({ fourth }) => fourth) ? fieldCount : 0;
    this.imaginary = { powers: this.table(complex), sums: this.table(complex) };
    this.stages = Array.from({ length: stages }, () => ({
      state: this.table(fieldCount),
      explicit: this.table(fieldCount),
      implicit: this.table(fieldCount),
      jacobian: this.table(program.jacobian.length),
    }));
    if (this.used * SLOT > MOST_BYTES) {
      const [needed, most] = [this.used * SLOT, MOST_BYTES].map((bytes) => Math.ceil(bytes / 1e8) / 10);
      throw new EngineUnavailable(`This model needs ${needed} GB a worker, and the limit is ${most}. Use fewer nodes.`);
    }
  }

  get size(): number {
    return this.used;
  }

  /** How many slots, from the first, belong to a member with this many tangents. */
  memberSlots(tangents: number): number {
    return this.vectors.slot(0, -this.halo) + (1 + tangents) * this.sheet;
  }

  take(slots: number): number {
    this.used += slots;
    return this.used - slots;
  }

  private table(columns: number): NodeTable {
    const { fieldCount } = this.system;
    const start = this.take(Math.ceil(columns / fieldCount) * this.sheet);
    return new NodeTable(start + this.halo * fieldCount, fieldCount, this.sheet);
  }
}
