import { addScaled, dot, largest, norm, orthonormalise, type Matrix } from './vectors.ts';

/** Solves Ax = b by LU with partial pivoting. Null if a pivot is not above `cutoff`, or anything is not finite. */
export function solve(matrix: Matrix, b: ArrayLike<number>, cutoff = 0): Float64Array | null {
  if (!Number.isFinite(largest(matrix))) return null;
  const n = b.length;
  const a = matrix.slice();
  const x = Float64Array.from(b);
  for (let k = 0; k < n; k++) {
    let pivot = k;
    for (let i = k + 1; i < n; i++) if (Math.abs(a[i * n + k]!) > Math.abs(a[pivot * n + k]!)) pivot = i;
    if (!(Math.abs(a[pivot * n + k]!) > cutoff)) return null;
    if (pivot !== k) {
      for (let j = k; j < n; j++) [a[k * n + j], a[pivot * n + j]] = [a[pivot * n + j]!, a[k * n + j]!];
      [x[k], x[pivot]] = [x[pivot]!, x[k]!];
    }
    for (let i = k + 1; i < n; i++) {
      const factor = a[i * n + k]! / a[k * n + k]!;
      if (factor === 0) continue;
      for (let j = k + 1; j < n; j++) a[i * n + j]! -= factor * a[k * n + j]!;
      x[i]! -= factor * x[k]!;
    }
  }
  for (let i = n - 1; i >= 0; i--) {
    for (let j = i + 1; j < n; j++) x[i]! -= a[i * n + j]! * x[j]!;
    x[i]! /= a[i * n + i]!;
  }
  return Number.isFinite(largest(x)) ? x : null;
}

export interface Fit {
  readonly x: Float64Array;
  readonly rank: number;
  /** The length of Ax - b. */
  readonly miss: number;
}

/**
 * The shortest x that minimises |Ax - b|, for A of any shape and rank: a complete orthogonal decomposition by
 * Gram-Schmidt with column pivoting. Directions that A shrinks to `cutoff` or less are left out.
 * Null if anything is not finite.
 */
export function leastSquares(matrix: Matrix, b: ArrayLike<number>, cutoff: number): Fit | null {
  if (!Number.isFinite(largest(matrix) + largest(b))) return null;
  const rest = Float64Array.from(b);
  const n = b.length === 0 ? 0 : matrix.length / b.length;
  const columns = Array.from({ length: n }, (_, j) => rest.map((_, i) => matrix[i * n + j]!));
  // Each unit q adds the equation (qᵀA)x = qᵀb. Their rows are made orthonormal too, so x lies in their span.
  const rows: Float64Array[] = [];
  const weights: number[] = [];
  const x = new Float64Array(n);
  while (rows.length < Math.min(n, b.length)) {
    const lengths = columns.map(norm);
    const longest = Math.max(...lengths);
    if (!(longest > cutoff)) break;
    const unit = columns[lengths.indexOf(longest)]!.map((value) => value / longest);
    const take = (vector: Float64Array): number => {
      const along = dot(unit, vector);
      addScaled(vector, -along, unit);
      return along;
    };
    const row = Float64Array.from(columns, take);
    const components = orthonormalise(row, rows);
    const weight = (take(rest) - dot(weights, components)) / components[rows.length]!;
    addScaled(x, weight, row);
    rows.push(row);
    weights.push(weight);
  }
  return Number.isFinite(largest(x)) ? { x, rank: rows.length, miss: norm(rest) } : null;
}
