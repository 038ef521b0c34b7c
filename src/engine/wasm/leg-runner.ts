import { BLOCKS, type Ending, type Leg, type LegRecord } from '../../model/leg.ts';
import { StepController, TICKS } from '../step-control.ts';
import type { Kernel } from './kernel.ts';
import { LegRecorder } from './leg-recorder.ts';

/** One leg on its way through a kernel: its clock and its step. It can leave its lane and come back to another. */
export class LegRunner {
  ending: Ending | null = null;
  private readonly recorder: LegRecorder;
  private readonly controller = new StepController();
  private readonly tick: number;
  private readonly clockRates: number[];
  private saved: Float64Array | null = null;
  private lane = 0;
  private block = 0;
  /** In ticks: the time within the block, the start of the round, and the step being tried. */
  private now = 0;
  private roundStart = 0;
  private tried = 0;
  private accepted = false;
  private step: number;
  private steps = 0;
  private rejected = 0;

  constructor(
    private readonly kernel: Kernel,
    readonly leg: Leg,
  ) {
    this.recorder = new LegRecorder(kernel, leg);
    this.tick = leg.blockLength / TICKS;
    this.step = Math.min(leg.firstStep, leg.maxStep);
    this.clockRates = kernel.system.program.clockRates.map(({ op, value }) =>
      op === 'const' ? value : leg.coefficients[value]!,
    );
  }

  /** Follow with `kernel.refresh` and then `settle`. */
  enter(lane: number): void {
    this.lane = lane;
    if (this.saved) this.kernel.restore(lane, this.saved);
    else this.kernel.load(lane, this.leg.coefficients, this.leg.vectors);
    this.setClocks();
  }

  settle(): void {
    if (this.steps === 0) this.recorder.openBlock(this.lane);
  }

  leave(): void {
    this.saved = this.kernel.save(this.lane, this.leg.tangents);
  }

  /** Chooses the next step. At the end of a block the lane idles until the round is over. */
  propose(): void {
    const left = this.ending ? 0 : TICKS - this.now;
    const wanted = Math.max(1, Math.floor(this.step / this.tick));
    // Two even steps rather than a full one and a sliver.
    this.tried = wanted >= left ? left : Math.min(wanted, Math.ceil(left / 2));
    this.kernel.set(this.kernel.memory.step, this.lane, this.tried * this.tick);
  }

  judge(): void {
    const { kernel, leg } = this;
    const h = this.tried * this.tick;
    this.accepted = false;
    if (this.tried > 0) {
      const error = this.squaredError();
      const next = h * this.controller.factor(error);
      this.accepted = error <= 1;
      this.steps++;
      if (this.accepted) this.now += this.tried;
      else this.rejected++;
      // A step cut short by the end of the block says little about a full one.
      const wasCut = this.accepted && this.tried + 1 < this.step / this.tick;
      this.step = wasCut ? Math.min(this.step, next * (this.step / h)) : Math.min(next, leg.maxStep);
      if (!this.accepted && this.tried === 1) this.ending = 'stalled';
      else if (this.steps >= leg.maxSteps) this.ending = 'exhausted';
      this.setClocks();
    }
    kernel.set(kernel.memory.elapsed, this.lane, this.accepted ? h : 0);
  }

  observe(): void {
    if (!this.accepted) return;
    const { kernel, leg, lane } = this;
    this.recorder.noteStep(lane, this.block * leg.blockLength + this.now * this.tick, this.tried * this.tick);
    const magnitude = kernel.get(kernel.memory.readings + kernel.system.program.gauges.magnitude, lane);
    if (!(magnitude <= leg.ceiling)) this.ending = 'overflow';
  }

  /** After the tangents were orthonormalised. */
  endRound(): void {
    if (this.ending) return;
    const { recorder, lane } = this;
    recorder.noteStretches(lane, this.block, (this.now - this.roundStart) / TICKS);
    if (this.now === TICKS) {
      recorder.closeBlock(lane, this.block);
      recorder.openBlock(lane);
      this.now = 0;
      if (++this.block === BLOCKS) this.ending = 'finished';
      else this.setClocks();
    }
    this.roundStart = this.now;
  }

  record(ending: Ending): LegRecord {
    const { kernel, steps, rejected } = this;
    const vectors = kernel.read(kernel.memory.vectors, this.lane, 1 + this.leg.tangents);
    return { ending, steps, rejected, nextStep: this.step, vectors, ...this.recorder.result() };
  }

  private squaredError(): number {
    const { kernel, leg, lane } = this;
    const { errors } = kernel.memory;
    let worst = 0;
    for (let k = 1; k <= leg.tangents; k++) worst = Math.max(worst, kernel.get(errors + k, lane));
    const { tolerance, tangentTolerance } = leg;
    return Math.max(kernel.get(errors, lane) / (tolerance * tolerance), worst / (tangentTolerance * tangentTolerance));
  }

  private setClocks(): void {
    const { kernel, clockRates } = this;
    for (let j = 0; j < clockRates.length; j++) {
      const start = this.leg.clockStarts[this.block * clockRates.length + j]!;
      kernel.set(kernel.memory.clocks + j, this.lane, start + clockRates[j]! * this.now * this.tick);
    }
  }
}
