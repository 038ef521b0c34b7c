// The defining equations of a bifurcation curve: the state is an equilibrium, and one tracked eigenvalue has no real
// part. The unknowns are the two coordinates in the plane, then those of the state.
import { leastSquares } from '../linear/solve.ts';
import { difference, dot, largest, modulus, orthonormalise, type Complex } from '../linear/vectors.ts';
import { byDifferences, equilibrated, newton, type Linearised } from '../steady/newton.ts';
import type { Chart, Critical, Spot } from './sheet.ts';

/** `branch`: a zero eigenvalue without a fold or an invader, as at a pitchfork. */
export type BifurcationKind = 'hopf' | 'wave' | 'turing' | 'transcritical' | 'fold' | 'branch';

export interface LocusPoint extends Critical {
  readonly z: Float64Array;
}

/** Parts of an eigenvalue below this share of the spectrum's size count as zero at a located point. */
const ZERO = 1e-8;
const RANK_CUTOFF = 1e-5;

export function frequencyOf([, im]: Complex, spectrum: readonly Complex[]): number {
  return Math.abs(im) > 10 * ZERO * largest(spectrum.map(modulus)) ? im : 0;
}

export class Locus {
  readonly first: LocusPoint;
  private readonly chart: Chart;

  constructor(seed: Critical) {
    this.chart = seed.sheet.chart(seed.state);
    this.first = { ...seed, z: Float64Array.from([...seed.spot, ...this.chart.origin]) };
  }

  /** The point of the curve in the hyperplane through `guess` with this normal. `near` says what to track. */
  correct(near: LocusPoint, guess: Float64Array, normal: ArrayLike<number>): LocusPoint | null {
    const linearise = byDifferences((z) =>
      Float64Array.from([...this.residual(near, z), dot(difference(z, guess), normal)]),
    );
    const z = newton(linearise, guess, { iterations: 8, reach: 0.1, tolerance: 1e-7 });
    const found = z && this.evaluate(near, z);
    if (!found || !this.chart.isPhysical(found.state)) return null;
    const frequency = frequencyOf(found.tracked, found.spectrum);
    if (Math.sign(frequency) !== Math.sign(near.frequency)) return null;
    return { ...near, z, spot: [z[0]!, z[1]!], state: found.state, frequency };
  }

  /** The unit tangent that points the same way as `heading`. */
  tangent(point: LocusPoint, heading: Float64Array): Float64Array | null {
    const { jacobian, residual } = this.linearised(point, (z) => this.residual(point, z));
    const fit = leastSquares(Float64Array.from([...jacobian, ...heading]), [...residual.fill(0), 1], 1e-9);
    return fit && fit.miss < 1e-3 && orthonormalise(fit.x, [])[0]! > 0 ? fit.x : null;
  }

  kindAt(point: LocusPoint): BifurcationKind {
    const { sheet, spot, state, waves, frequency } = point;
    if (waves > 0) return frequency === 0 ? 'turing' : 'wave';
    if (frequency !== 0) return 'hopf';
    const noise = ZERO * largest(sheet.spectra(spot, state)(0)?.map(modulus) ?? []) + 1e-10;
    if (
      sheet
        .spectra(
          spot,
          state,
          true,
        )(0)
        ?.some((value) => modulus(value) < noise)
    )
      return 'transcritical';
    if (this.chart.origin.length === 0) return 'branch';
    // At a fold, moving in the plane does to the equations what no change of state can undo.
    const { jacobian, residual } = this.linearised(point, (z) => this.evaluate(point, z)?.residual ?? [NaN]);
    const byState = jacobian.filter((_, at) => at % point.z.length >= 2);
    const [whole = 0, part = 0] = [jacobian, byState].map(
      (matrix) => leastSquares(matrix, residual, RANK_CUTOFF)?.rank,
    );
    return whole > part ? 'fold' : 'branch';
  }

  private linearised({ z }: LocusPoint, f: (z: Float64Array) => number[]): Linearised {
    return equilibrated(byDifferences((at) => Float64Array.from(f(at)))(z));
  }

  private residual(near: LocusPoint, z: Float64Array): number[] {
    const found = this.evaluate(near, z);
    return found ? [...found.residual, found.tracked[0]] : [NaN];
  }

  private evaluate(
    near: LocusPoint,
    z: Float64Array,
  ): { state: Float64Array; residual: number[]; spectrum: Complex[]; tracked: Complex } | null {
    const spot: Spot = [z[0]!, z[1]!];
    const lifted = this.chart.lift(spot, z.subarray(2), near.state);
    const spectrum = lifted && near.sheet.spectra(spot, lifted.state)(near.waves);
    if (!spectrum) return null;
    const away = ([re, im]: Complex): number => re * re + (im - near.frequency) ** 2;
    const tracked = spectrum.sort((a, b) => away(a) - away(b))[near.frequency === 0 ? near.zeros : 0];
    return tracked ? { ...lifted, spectrum, tracked } : null;
  }
}

/** How many waves have a growing disturbance at a located point, counted up to `most`. */
export function growingWaves({ sheet, spot, state }: Critical, most: number): number {
  const spectra = sheet.spectra(spot, state);
  let count = 0;
  for (let waves = 0; waves <= (sheet.shortest ?? 0) && count < most; waves++) {
    const values = spectra(waves);
    if (!values || values.some(([re]) => re > 0 && re > ZERO * largest(values.map(modulus)) + 1e-10)) count++;
  }
  return count;
}
