// Newton's method for systems of any shape and rank. Where the Jacobian is singular, as along a family of solutions,
// it takes the shortest step. Known roots can be deflated (Farrell, Birkisson and Funke 2015).
import { leastSquares, solve } from '../linear/solve.ts';
import { addScaled, difference, dot, largest, type Matrix } from '../linear/vectors.ts';

/** Residuals and their Jacobian, in unknowns scaled so that 1 is a large change. */
export interface Linearised {
  readonly residual: Float64Array;
  readonly jacobian: Matrix;
}

export interface NewtonOptions {
  readonly iterations?: number;
  /** Roots to steer clear of. */
  readonly avoid?: readonly Float64Array[];
  /** The longest step, in any one unknown. */
  readonly reach?: number;
  /** A step this short is the last. */
  readonly tolerance?: number;
}

/** Rows are scaled to length one or so; a direction that they shrink to this is taken for a null direction. */
const SINGULAR = 1e-10;
const ROUNDING = 1e-15;
const UNSOLVED = 1e-9;

/** Null unless it converges to a root. */
export function newton(
  linearise: (z: Float64Array) => Linearised,
  start: Float64Array,
  { iterations = 60, avoid = [], reach = 1, tolerance = 1e-10 }: NewtonOptions = {},
): Float64Array | null {
  const z = start.slice();
  for (let iteration = 0; iteration < iterations; iteration++) {
    const { residual, jacobian } = equilibrated(linearise(z));
    if (largest(residual) < ROUNDING) return z;
    const square = residual.length === z.length;
    const step = (square && solve(jacobian, residual, 100 * SINGULAR)) || leastSquares(jacobian, residual, SINGULAR)?.x;
    if (!step) return null;
    const length = largest(step);
    if (length < tolerance) return largest(residual) < Math.max(UNSOLVED, 10 * tolerance) ? difference(z, step) : null;
    const factor = deflation(z, step, avoid);
    addScaled(z, -Math.sign(factor) * Math.min(Math.abs(factor), reach / length), step);
  }
  return null;
}

/** Scales each equation by its row of the Jacobian, in place. */
export function equilibrated(system: Linearised): Linearised {
  const { residual, jacobian } = system;
  const n = jacobian.length / residual.length;
  for (let i = 0; i < residual.length; i++) {
    let size = 0;
    for (let j = i * n; j < (i + 1) * n; j++) size = Math.max(size, Math.abs(jacobian[j]!));
    if (size === 0) continue;
    residual[i]! /= size;
    for (let j = i * n; j < (i + 1) * n; j++) jacobian[j]! /= size;
  }
  return system;
}

/** A function with its Jacobian by forward differences. The residual, and so the root, stays exact. */
export function byDifferences(f: (z: Float64Array) => Float64Array): (z: Float64Array) => Linearised {
  return (z) => {
    const residual = f(z);
    const jacobian = new Float64Array(residual.length * z.length);
    const moved = z.slice();
    for (let j = 0; j < z.length; j++) {
      const h = 1e-7 * Math.max(1, Math.abs(z[j]!));
      moved[j]! += h;
      const beside = f(moved);
      for (let i = 0; i < residual.length; i++) jacobian[i * z.length + j] = (beside[i]! - residual[i]!) / h;
      moved[j] = z[j]!;
    }
    return { residual, jacobian };
  };
}

/** Multiplying the residual by 1 + 1/|z - root|² for each root only rescales Newton's step: by this. */
function deflation(z: Float64Array, step: Float64Array, roots: readonly Float64Array[]): number {
  let slope = 0;
  for (const root of roots) {
    const away = difference(z, root);
    const squared = dot(away, away);
    slope += (2 * dot(away, step)) / (squared * (1 + squared));
  }
  return 1 / (1 - slope);
}
