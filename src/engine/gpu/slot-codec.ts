import { d } from 'typegpu';
import { BLOCKS, ENDINGS, MAX_RETURNS, MAX_SPIKES, RETURN_WIDTH, type Leg, type LegRecord } from '../../model/leg.ts';
import type { System } from '../../model/system.ts';
import { TICKS } from '../step-control.ts';
import { Finder, Moment, Peak, Progress, WORD, type SlotSchema } from './schemas.ts';

const LARGEST_FLOAT = 3e38;
const LARGEST_COUNT = 2 ** 32 - 1;

type Offsets<T extends d.WgslStruct> = Record<keyof T['propTypes'], number>;

/** Where each property of a struct begins, in words. */
function offsetsOf<T extends d.WgslStruct>(struct: T): Offsets<T> {
  const offset = (key: string): number =>
    d.memoryLayoutOf(struct as d.WgslStruct, (value) => (value as Record<string, number>)[key]).offset / WORD;
  return Object.fromEntries(Object.keys(struct.propTypes).map((key) => [key, offset(key)])) as Offsets<T>;
}

const PROGRESS = offsetsOf(Progress);
const FINDER = offsetsOf(Finder);
const PEAK = offsetsOf(Peak);
const MOMENT = offsetsOf(Moment);
const [FINDER_WORDS, PEAK_WORDS, MOMENT_WORDS] = [Finder, Peak, Moment].map((schema) => d.sizeOf(schema) / WORD) as [
  number,
  number,
  number,
];

/** Turns legs into the bytes of a slot, and those into records. Typed arrays are far faster here than objects. */
export class SlotCodec {
  readonly slotBytes: number;
  private readonly at: Offsets<SlotSchema>;
  private readonly settings: Offsets<SlotSchema['propTypes']['settings']>;
  private readonly head: Float32Array<ArrayBuffer>;
  private readonly headCounts: Uint32Array;
  private readonly vectors: Float32Array<ArrayBuffer>;

  constructor(
    private readonly system: System,
    Slot: SlotSchema,
  ) {
    this.slotBytes = d.sizeOf(Slot);
    this.at = offsetsOf(Slot);
    this.settings = offsetsOf(Slot.propTypes.settings);
    this.head = new Float32Array(this.at.gauges);
    this.headCounts = new Uint32Array(this.head.buffer);
    this.vectors = new Float32Array(Slot.propTypes.vectors.elementCount);
  }

  write(queue: GPUQueue, slots: GPUBuffer, slot: number, leg: Leg): void {
    const { at, settings, head, vectors } = this;
    const scalars = this.system.program.scalars.length;
    const tick = leg.blockLength / TICKS;
    const set = (name: keyof typeof settings, value: number): void => {
      head[at.settings + settings[name]] = Math.min(value, LARGEST_FLOAT);
    };
    set('tick', tick);
    set('maxStep', leg.maxStep / tick);
    set('tolerance', leg.tolerance);
    set('tangentTolerance', leg.tangentTolerance);
    set('ceiling', leg.ceiling);
    this.headCounts[at.settings + settings.maxSteps] = Math.min(leg.maxSteps, LARGEST_COUNT);
    head.set(leg.prominences, at.settings + settings.prominences);
    head.set(leg.coefficients.subarray(0, scalars), at.scalars);
    head.set(leg.coefficients.subarray(scalars), at.profiles);
    head.set(leg.clockStarts, at.clockStarts);
    head[at.progress + PROGRESS.step] = Math.min(leg.firstStep, leg.maxStep) / tick;
    head[at.progress + PROGRESS.previousError] = 1;
    vectors.set(leg.vectors);
    queue.writeBuffer(slots, slot * this.slotBytes, head);
    queue.writeBuffer(slots, slot * this.slotBytes + at.vectors * WORD, vectors, 0, leg.vectors.length);
  }

  /** Where a slot's record begins, in bytes. */
  recordStart(slot: number): number {
    return slot * this.slotBytes + this.at.progress * WORD;
  }

  recordBytes({ tangents }: Leg): number {
    return (this.at.vectors - this.at.progress + (1 + tangents) * this.system.size) * WORD;
  }

  read(bytes: ArrayBuffer, start: number, leg: Leg): LegRecord {
    const { at } = this;
    const { gauges } = this.system.program;
    const words = this.recordBytes(leg) / WORD;
    const [floats, counts] = [new Float32Array(bytes, start, words), new Uint32Array(bytes, start, words)];
    const count = (word: number): number => counts[word - at.progress]!;
    const span = (word: number, length: number): Float64Array =>
      new Float64Array(floats.subarray(word - at.progress, word - at.progress + length));
    const timeAt = (word: number): number =>
      (count(word + MOMENT.block) + count(word + MOMENT.tick) / TICKS) * leg.blockLength;
    /** The rows that a finder has kept in its circular list, oldest first. */
    const keptRows = (finder: number, capacity: number): number[] => {
      const found = count(at.finders + finder * FINDER_WORDS + FINDER.found);
      const kept = Math.min(found, capacity);
      return Array.from({ length: kept }, (_, i) => (found - kept + i) % capacity);
    };

    const rows = keptRows(0, MAX_RETURNS);
    const returns = new Float64Array(rows.length * RETURN_WIDTH);
    rows.forEach((row, i) => {
      const peak = at.returns + row * PEAK_WORDS;
      returns[i * RETURN_WIDTH] = timeAt(peak + PEAK.moment);
      for (let j = 1; j < RETURN_WIDTH; j++) {
        returns[i * RETURN_WIDTH + j] = floats[peak + PEAK.signatures + j - 1 - at.progress]!;
      }
    });
    return {
      ending: ENDINGS[counts[PROGRESS.ending]! - 1]!,
      steps: counts[PROGRESS.steps]!,
      rejected: counts[PROGRESS.rejected]!,
      nextStep: (floats[PROGRESS.step]! * leg.blockLength) / TICKS,
      vectors: span(at.vectors, leg.vectors.length),
      gauges: span(at.statistics, BLOCKS * gauges.count * 3),
      stretches: span(at.stretches, BLOCKS * leg.tangents * 2),
      returns,
      spikes: gauges.watched.map((_, w) =>
        Float64Array.from(keptRows(1 + w, MAX_SPIKES), (row) =>
          timeAt(at.spikes + (w * MAX_SPIKES + row) * MOMENT_WORDS),
        ),
      ),
    };
  }
}
