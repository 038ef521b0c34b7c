import type { Attractor } from './member.ts';
import type { PackedVerdicts } from './verdict-table.ts';

/** Members to run, as they are sent to a worker. Typed arrays cross far faster than as many objects. */
export interface Tasks {
  readonly ids: Uint32Array;
  /** Member after member. */
  readonly parameters: Float64Array;
  /** The attractors to follow, packed, or null if all start cold. */
  readonly from: Float64Array | null;
}

/** Finished members, as they come back. */
export interface Results {
  readonly ids: Uint32Array;
  readonly verdicts: PackedVerdicts;
  readonly ends: Float64Array;
}

/** Each attractor as its time and then its state of `size` numbers. A time of NaN stands for null. */
export function packAttractors(attractors: readonly (Attractor | null)[], size: number): Float64Array {
  const packed = new Float64Array(attractors.length * (size + 1));
  attractors.forEach((attractor, k) => {
    packed[k * (size + 1)] = attractor?.time ?? NaN;
    if (attractor) packed.set(attractor.state, k * (size + 1) + 1);
  });
  return packed;
}

export function unpackAttractor(packed: Float64Array, index: number, size: number): Attractor | null {
  const at = index * (size + 1);
  const time = packed[at]!;
  return Number.isNaN(time) ? null : { time, state: packed.slice(at + 1, at + 1 + size) };
}
