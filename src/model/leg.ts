/**
 * What an engine is asked to do, and what it reports. A run is a series of legs. A leg carries all its state
 * with it, so an engine keeps nothing between legs and any engine can take over.
 */

/** A leg is this many blocks of equal length. Measurements are kept per block. */
export const BLOCKS = 16;
/** Only the latest returns and spikes of a leg are kept. */
export const MAX_RETURNS = 128;
export const MAX_SPIKES = 256;
/** A return is its time and the three signatures. */
export const RETURN_WIDTH = 4;

export interface Leg {
  /** The program's scalars, then its profiles node after node. */
  readonly coefficients: Float64Array;
  /** Each clock's reading at the start of each block, block after block. */
  readonly clockStarts: Float64Array;
  /** The stored state, then the tangents, which are orthonormal. */
  readonly vectors: Float64Array;
  readonly tangents: number;
  readonly blockLength: number;
  readonly firstStep: number;
  readonly maxStep: number;
  /** Attempted steps after which the leg is given up. */
  readonly maxSteps: number;
  /** The local error allowed in the state, and in a tangent. */
  readonly tolerance: number;
  readonly tangentTolerance: number;
  /** The leg stops when the magnitude gauge passes this. */
  readonly ceiling: number;
  /** How far a peak must stand out: of the first signature, then of each watched signal. */
  readonly prominences: readonly number[];
}

/**
 * A stepper with steps h shifts an exponent by at most share·tolerance/h, and on a motion of angular frequency ω by
 * about factor·ω·(ωh)^order.
 */
export interface StepBias {
  readonly share: number;
  readonly factor: number;
  readonly order: number;
}

/** `overflow`: past the ceiling. `stalled`: the shortest step failed. `exhausted`: out of steps. */
export const ENDINGS = ['finished', 'overflow', 'stalled', 'exhausted'] as const;
export type Ending = (typeof ENDINGS)[number];

/** Unless the leg finished, only `ending`, the step counts and the state in `vectors` mean anything. */
export interface LegRecord {
  readonly ending: Ending;
  /** Attempted steps, and how many of them failed. */
  readonly steps: number;
  readonly rejected: number;
  readonly nextStep: number;
  readonly vectors: Float64Array;
  /** By block, then gauge: its mean over time, least and greatest. */
  readonly gauges: Float64Array;
  /** By block, then tangent: the log stretch since the block began, at its end and as a mean over time. */
  readonly stretches: Float64Array;
  /** Peaks of the first signature, oldest first. Times count from the start of the leg. */
  readonly returns: Float64Array;
  /** The times of each watched signal's peaks, oldest first. */
  readonly spikes: readonly Float64Array[];
}
