import { clockReading, type ClockSetting, type Parameters, type System } from '../../model/system.ts';
import { hermite } from '../hermite.ts';
import { StepController } from '../step-control.ts';
import { Kernel } from '../wasm/kernel.ts';

/** Without diffusion the stepper is of fifth order, and its steps would outrun the cubic between them. */
const TOLERANCE = { diffusive: 1e-8, plain: 1e-10 } as const;
const FIRST_STEP = 1e-4;
/** Attempts between two samples after which the solution counts as lost. */
const MAX_ATTEMPTS = 200_000;

/** The stored state and its rate at one time. */
interface Knot {
  readonly time: number;
  readonly state: Float64Array;
  readonly rate: Float64Array;
}

/** One solution in float64, with adaptive steps and cubic dense output between them. */
export class Trajectory {
  /** Where the next sample is taken. */
  time = 0;
  private before!: Knot;
  private after!: Knot;
  private clocks: ClockSetting[] = [];
  private controller = new StepController();
  private step = FIRST_STEP;
  private maxStep = Infinity;

  private constructor(private readonly kernel: Kernel) {}

  static async open(system: System): Promise<Trajectory> {
    return new Trajectory(await Kernel.compile(system, 64));
  }

  reset(parameters: Parameters, storedState: ArrayLike<number>, time: number): void {
    const { kernel } = this;
    const { system } = kernel;
    const state = Float64Array.from(storedState);
    const tuning = { scales: system.scalesOf(state), living: [], conserved: [] };
    kernel.load(0, system.coefficients(parameters, tuning), state);
    this.clocks = system.clocks(parameters);
    this.maxStep = system.longestStep(parameters);
    this.controller = new StepController();
    this.step = FIRST_STEP;
    this.time = time;
    this.setClocks(time);
    kernel.refresh();
    this.before = this.after = this.knot(time);
  }

  /** The densities at `count` times, `interval` apart, from `time` on. Fewer if the solution escapes. */
  sample(interval: number, count: number): Float64Array {
    const { system } = this.kernel;
    const samples = new Float64Array(count * system.size);
    const start = this.time;
    for (let i = 0; i < count; i++) {
      const state = this.storedAt(this.time);
      if (!state) return samples.slice(0, i * system.size);
      samples.set(system.densities(state), i * system.size);
      this.time = start + (i + 1) * interval;
    }
    return samples;
  }

  /** The stored state at a time no earlier than the latest step's start, or null if the solution escapes first. */
  storedAt(time: number): Float64Array | null {
    for (let attempts = 0; this.after.time < time; attempts++) {
      if (attempts > MAX_ATTEMPTS || this.after.time + this.step === this.after.time) return null;
      this.attempt();
    }
    const { before, after } = this;
    const h = after.time - before.time;
    if (h === 0) return after.state.slice();
    const at = (time - before.time) / h;
    return before.state.map((a, i) => hermite(a, h * before.rate[i]!, after.state[i]!, h * after.rate[i]!, at));
  }

  private attempt(): void {
    const { kernel } = this;
    const h = Math.min(this.step, this.maxStep);
    kernel.set(kernel.memory.step, 0, h);
    kernel.attempt(0);
    const diffuses = kernel.system.program.fields.some(({ diffusion }) => diffusion);
    const error = kernel.get(kernel.memory.errors, 0) / TOLERANCE[diffuses ? 'diffusive' : 'plain'] ** 2;
    this.step = h * this.controller.factor(error);
    if (!(error <= 1)) return;
    const time = this.after.time + h;
    this.setClocks(time);
    kernel.set(kernel.memory.elapsed, 0, h);
    kernel.accept(0);
    [this.before, this.after] = [this.after, this.knot(time)];
  }

  private knot(time: number): Knot {
    const { kernel } = this;
    return { time, state: kernel.read(kernel.memory.vectors, 0), rate: kernel.read(kernel.memory.rates, 0) };
  }

  private setClocks(time: number): void {
    const { kernel } = this;
    this.clocks.forEach((clock, j) => kernel.set(kernel.memory.clocks + j, 0, clockReading(clock, time)));
  }
}
