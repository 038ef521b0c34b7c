import { BLOCKS, MAX_RETURNS, MAX_SPIKES, RETURN_WIDTH, type Leg, type LegRecord } from '../../model/leg.ts';
import { hermite, hermitePeak } from '../hermite.ts';
import type { Kernel } from './kernel.ts';
import { PeakFinder } from './peaks.ts';

type Measurements = Pick<LegRecord, 'gauges' | 'stretches' | 'returns' | 'spikes'>;

/** Collects one leg's measurements from the lane that it runs in. */
export class LegRecorder {
  private readonly gauges: Float64Array;
  private readonly stretches: Float64Array;
  private readonly returns: PeakFinder;
  private readonly spikes: PeakFinder[];

  constructor(
    private readonly kernel: Kernel,
    private readonly leg: Leg,
  ) {
    const { gauges } = kernel.system.program;
    this.gauges = new Float64Array(BLOCKS * gauges.count * 3);
    this.stretches = new Float64Array(BLOCKS * leg.tangents * 2);
    this.returns = new PeakFinder(leg.prominences[0]!, RETURN_WIDTH, MAX_RETURNS);
    this.spikes = gauges.watched.map((_, w) => new PeakFinder(leg.prominences[1 + w]!, 1, MAX_SPIKES));
  }

  openBlock(lane: number): void {
    const { kernel } = this;
    const { memory } = kernel;
    for (let i = 0; i < kernel.system.program.gauges.count; i++) {
      const reading = kernel.get(memory.readings + i, lane);
      kernel.set(memory.sums + i, lane, 0);
      kernel.set(memory.least + i, lane, reading);
      kernel.set(memory.greatest + i, lane, reading);
    }
  }

  closeBlock(lane: number, block: number): void {
    const { kernel, gauges } = this;
    const { memory } = kernel;
    const { count } = kernel.system.program.gauges;
    for (let i = 0, at = block * count * 3; i < count; i++) {
      gauges[at++] = kernel.get(memory.sums + i, lane) / this.leg.blockLength;
      gauges[at++] = kernel.get(memory.least + i, lane);
      gauges[at++] = kernel.get(memory.greatest + i, lane);
    }
  }

  /** After an accepted step of length h that ended at this time. */
  noteStep(lane: number, time: number, h: number): void {
    const { kernel, returns, spikes } = this;
    const { signature, watched, count } = kernel.system.program.gauges;
    const { readings, previousReadings } = kernel.memory;
    const value = kernel.get(readings + signature[0]!, lane);
    returns.noteRise(value);
    if (kernel.get(previousReadings + count, lane) > 0 && kernel.get(readings + count, lane) <= 0) {
      this.offerReturn(lane, time, h);
    }
    returns.noteFall(value);
    for (let w = 0; w < spikes.length; w++) {
      const finder = spikes[w]!;
      const signal = kernel.get(readings + watched[w]!, lane);
      finder.noteRise(signal);
      if (finder.improves(signal)) finder.candidate[0] = time;
      finder.noteFall(signal);
    }
  }

  /** After an orthonormalisation that closed this share of the block. */
  noteStretches(lane: number, block: number, share: number): void {
    const { kernel, stretches } = this;
    const { tangents } = this.leg;
    for (let k = 0, at = block * tangents * 2; k < tangents; k++, at += 2) {
      const growth = Math.log(kernel.get(kernel.memory.norms + 1 + k, lane));
      stretches[at + 1]! += share * (stretches[at]! + growth / 2);
      stretches[at]! += growth;
    }
  }

  result(): Measurements {
    const { gauges, stretches } = this;
    return { gauges, stretches, returns: this.returns.result(), spikes: this.spikes.map((finder) => finder.result()) };
  }

  private offerReturn(lane: number, time: number, h: number): void {
    const { kernel, returns } = this;
    const { signature, count } = kernel.system.program.gauges;
    const { readings, previousReadings } = kernel.memory;
    let at = 0;
    for (let j = 0; j < signature.length; j++) {
      const a = kernel.get(previousReadings + signature[j]!, lane);
      const da = h * kernel.get(previousReadings + count + j, lane);
      const b = kernel.get(readings + signature[j]!, lane);
      const db = h * kernel.get(readings + count + j, lane);
      if (j === 0) at = hermitePeak(a, da, b, db);
      const value = hermite(a, da, b, db, at);
      if (j === 0 && !returns.improves(value)) return;
      returns.candidate[1 + j] = value;
    }
    returns.candidate[0] = time - (1 - at) * h;
  }
}
