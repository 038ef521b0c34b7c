import type { Parameters, System } from '../../model/system.ts';
import { Flow, type Segment } from './flow.ts';

/** Without diffusion the stepper is of fifth order, and its steps would outrun the cubic between them. */
const TOLERANCE = { diffusive: 1e-8, plain: 1e-10 } as const;

/** One solution in float64, sampled evenly from the dense output of adaptive steps. */
export class Trajectory {
  /** Where the next sample is taken. */
  time = 0;
  private segment!: Segment;
  private segments!: Iterator<Segment, void>;

  private constructor(private readonly flow: Flow) {}

  static async open(system: System): Promise<Trajectory> {
    return new Trajectory(await Flow.open(system));
  }

  reset(parameters: Parameters, storedState: ArrayLike<number>, time: number): void {
    const { flow } = this;
    const state = Float64Array.from(storedState);
    const diffuses = flow.system.program.fields.some(({ diffusion }) => diffusion);
    flow.reset(parameters, state, time, TOLERANCE[diffuses ? 'diffusive' : 'plain']);
    this.time = time;
    this.segment = { start: time, end: time, at: () => state };
    this.segments = flow.segments(Number.MAX_VALUE);
  }

  /** The densities at `count` times, `interval` apart, from `time` on. Fewer if the solution escapes. */
  sample(interval: number, count: number): Float64Array {
    const { system } = this.flow;
    const samples = new Float64Array(count * system.size);
    const start = this.time;
    for (let i = 0; i < count; i++) {
      while (this.segment.end < this.time) {
        const next = this.segments.next();
        if (next.done) return samples.slice(0, i * system.size);
        this.segment = next.value;
      }
      samples.set(system.densities(this.segment.at(this.time)), i * system.size);
      this.time = start + (i + 1) * interval;
    }
    return samples;
  }
}
