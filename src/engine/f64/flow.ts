import { clockReading, type ClockSetting, type Parameters, type System } from '../../model/system.ts';
import { hermite } from '../hermite.ts';
import { StepController } from '../step-control.ts';
import { Kernel } from '../wasm/kernel.ts';

/** One accepted step, with the cubic that gives the stored state at any time in it. It holds until the next step. */
export interface Segment {
  readonly start: number;
  readonly end: number;
  at(time: number): Float64Array;
}

const FIRST_STEP = 1e-4;
/** A solution counts as lost after this many failed steps in a row, or this many steps in all. */
const MOST_FAILURES = 100;
const MOST_STEPS = 5_000_000;
/** The local error allowed in a tangent, relative to that in the state. */
const TANGENT_SLACK = 100;

/** One solution and up to eight tangents in float64, a step at a time, landing exactly on a given time. */
export class Flow {
  time = 0;
  private coefficients: Float64Array = new Float64Array();
  private clocks: ClockSetting[] = [];
  private controller = new StepController();
  private tangentCount = 0;
  private tolerance = 0;
  private step = FIRST_STEP;
  private maxStep = Infinity;
  private steps = 0;

  private constructor(private readonly kernel: Kernel) {}

  static async open(system: System): Promise<Flow> {
    return new Flow(await Kernel.compile(system, 64));
  }

  get system(): System {
    return this.kernel.system;
  }

  /** The stored state, and its rate. */
  get state(): Float64Array {
    return this.kernel.read(this.kernel.memory.vectors, 0);
  }

  get rate(): Float64Array {
    return this.kernel.read(this.kernel.memory.rates, 0);
  }

  get tangents(): Float64Array[] {
    const { size } = this.system;
    const all = this.kernel.read(this.kernel.memory.vectors, 0, 1 + this.tangentCount);
    return Array.from({ length: this.tangentCount }, (_, k) => all.subarray((k + 1) * size, (k + 2) * size));
  }

  set tangents(tangents: readonly Float64Array[]) {
    this.load(this.state, tangents);
  }

  reset(parameters: Parameters, stored: Float64Array, time: number, tolerance: number): void {
    const { system } = this;
    const scales = system.scalesOf(stored);
    this.coefficients = system.coefficients(parameters, { scales, living: scales.map(() => 1), conserved: [] });
    this.clocks = system.clocks(parameters);
    this.maxStep = system.longestStep(parameters);
    this.controller = new StepController();
    [this.time, this.tolerance, this.step, this.steps] = [time, tolerance, FIRST_STEP, 0];
    this.load(stored, []);
  }

  /** Takes one step, no further than `until`. False if the solution is lost. */
  advance(until: number): boolean {
    const { kernel, tangentCount } = this;
    const { memory } = kernel;
    for (let failures = 0; failures < MOST_FAILURES && this.steps++ < MOST_STEPS; failures++) {
      const h = Math.min(this.step, this.maxStep, until - this.time);
      if (this.time + h === this.time) return false;
      kernel.set(memory.step, 0, h);
      kernel.attempt(tangentCount);
      let error = kernel.get(memory.errors, 0);
      for (let k = 1; k <= tangentCount; k++)
        error = Math.max(error, kernel.get(memory.errors + k, 0) / TANGENT_SLACK ** 2);
      error /= this.tolerance ** 2;
      this.step = h * this.controller.factor(error);
      if (!(error <= 1)) continue;
      this.time = h === until - this.time ? until : this.time + h;
      this.setClocks();
      kernel.set(memory.elapsed, 0, h);
      kernel.accept(tangentCount);
      return true;
    }
    return false;
  }

  /** The steps up to a time. If they end early, with `time` short of it, the solution was lost. */
  *segments(until: number): Generator<Segment, void> {
    const { kernel } = this;
    // Two ends take turns: new arrays at every step cost half as much again as the step.
    const ends = [0, 1].map(() => [this.state, this.rate] as const);
    while (this.time < until) {
      const start = this.time;
      if (!this.advance(until)) return;
      const [a, da] = ends.reverse()[1]!;
      const [b, db] = ends[0]!;
      kernel.readInto(b, kernel.memory.vectors, 0);
      kernel.readInto(db, kernel.memory.rates, 0);
      const h = this.time - start;
      yield {
        start,
        end: this.time,
        at(t) {
          const between = new Float64Array(a.length);
          for (let i = 0; i < a.length; i++)
            between[i] = hermite(a[i]!, h * da[i]!, b[i]!, h * db[i]!, (t - start) / h);
          return between;
        },
      };
    }
  }

  private load(state: Float64Array, tangents: readonly Float64Array[]): void {
    const vectors = new Float64Array((1 + tangents.length) * state.length);
    [state, ...tangents].forEach((vector, k) => vectors.set(vector, k * state.length));
    this.tangentCount = tangents.length;
    this.kernel.load(0, this.coefficients, vectors);
    this.setClocks();
    this.kernel.refresh();
  }

  private setClocks(): void {
    const { kernel } = this;
    this.clocks.forEach((clock, j) => kernel.set(kernel.memory.clocks + j, 0, clockReading(clock, this.time)));
  }
}
