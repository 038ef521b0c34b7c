import type { Complex } from '../linear/vectors.ts';

/** A place in the plane, with both coordinates from 0 to 1 over the axes. */
export type Spot = readonly [number, number];

/** The eigenvalues for a number of waves, rightmost first. */
export type Spectra = (waves: number) => Complex[] | null;

/** The equilibria with the same fields absent, over the whole plane. */
export interface Sheet {
  readonly absent: readonly number[];
  /** The most waves for which there are spectra. Null if states are not uniform, and the wave 0 holds everything. */
  readonly shortest: number | null;
  /** Each field's size. */
  readonly scales: readonly number[];
  /** Physical equilibria at a spot. `near` are tried first, and `round` chooses the other starts. */
  search(spot: Spot, near: readonly Float64Array[], round: number): Float64Array[];
  /** The physical equilibrium that Newton's method finds from a guess. */
  settle(spot: Spot, guess: Float64Array): Float64Array | null;
  /** With `rare`, of the absent fields alone. */
  spectra(spot: Spot, state: Float64Array, rare?: boolean): Spectra;
  /** Unknowns for a continuation that starts at this state. */
  chart(state: Float64Array): Chart;
}

export interface Chart {
  readonly origin: readonly number[];
  /** The state that the unknowns stand for, and what must vanish there. `near` is a state close by. */
  lift(spot: Spot, unknowns: Float64Array, near: Float64Array): { state: Float64Array; residual: number[] } | null;
  isPhysical(state: Float64Array): boolean;
}

/** An equilibrium with an eigenvalue on, or close to, the imaginary axis. */
export interface Critical {
  readonly sheet: Sheet;
  readonly spot: Spot;
  readonly state: Float64Array;
  readonly waves: number;
  /** That eigenvalue's imaginary part: exactly zero for a real one. */
  readonly frequency: number;
  /** How many eigenvalues of this wave are zero throughout, as on a family. */
  readonly zeros: number;
}

/** A density below this share of its size belongs to another sheet. */
export const PRESENT = 1e-9;

/** The largest difference between two states, as a share of their size. */
export function distance({ scales }: Sheet, a: Float64Array, b: Float64Array): number {
  return a.reduce(
    (most, u, i) => Math.max(most, Math.abs(u - b[i]!) / Math.max(Math.abs(u), scales[i % scales.length]!)),
    0,
  );
}
