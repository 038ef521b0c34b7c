// Eigenvalues of a real matrix: balancing, Householder reduction to Hessenberg form, and Francis's double-shift QR
// steps (Golub and Van Loan, Matrix Computations, section 7.5).
import { byRealPart, largest, type Complex, type Matrix } from './vectors.ts';

const STEPS_PER_EIGENVALUE = 300;
/** Every so many steps without a deflation the shifts are changed, which breaks the cycles of symmetric patterns. */
const STALL = 10;
const BALANCING_PASSES = 20;

/** Rightmost first. Null if an entry is not finite, or the iteration does not converge. */
export function eigenvalues(matrix: Matrix): Complex[] | null {
  const n = Math.round(Math.sqrt(matrix.length));
  const size = largest(matrix);
  if (!Number.isFinite(size)) return null;
  const unit = size > 0 ? 2 ** Math.floor(Math.log2(size)) : 1;
  const a = matrix.map((value) => value / unit);
  balance(a, n);
  const mirror = new Float64Array(n);
  for (let k = 0; k < n - 2; k++) {
    for (let i = k + 1; i < n; i++) mirror[i - k - 1] = a[i * n + k]!;
    reflect(a, n, mirror, k + 1, n - k - 1, k, 0, n - 1);
    for (let i = k + 2; i < n; i++) a[i * n + k] = 0;
  }
  const found = iterate(a, n);
  return found && found.map(([re, im]): Complex => [re * unit + 0, im * unit + 0]).sort(byRealPart);
}

/** Scales by powers of two until each row is about as large as its column. */
function balance(a: Matrix, n: number): void {
  for (let pass = 0, changed = true; changed && pass < BALANCING_PASSES; pass++) {
    changed = false;
    for (let i = 0; i < n; i++) {
      let [row, column] = [0, 0];
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        row += Math.abs(a[i * n + j]!);
        column += Math.abs(a[j * n + i]!);
      }
      if (row === 0 || column === 0 || (row < 4 * column && column < 4 * row)) continue;
      const factor = 2 ** Math.round((Math.log2(row) - Math.log2(column)) / 2);
      for (let j = 0; j < n; j++) {
        if (j === i) continue;
        a[i * n + j]! /= factor;
        a[j * n + i]! *= factor;
      }
      changed = true;
    }
  }
}

/**
 * The similarity by the reflection that turns v[0..count) onto its first axis, acting on the indices from `first`.
 * It touches columns `left` to `high`, and rows `low` to the one below the reflection.
 */
function reflect(
  a: Matrix,
  n: number,
  v: Float64Array,
  first: number,
  count: number,
  left: number,
  low: number,
  high: number,
): void {
  let [size, squares] = [0, 0];
  for (let i = 0; i < count; i++) size += Math.abs(v[i]!);
  if (size === 0) return;
  for (let i = 0; i < count; i++) squares += (v[i]! /= size) * v[i]!;
  const length = v[0]! < 0 ? -Math.sqrt(squares) : Math.sqrt(squares);
  const weight = 1 / (length * (v[0]! += length));
  const last = Math.min(high, first + count);
  if (count === 3) {
    // Nearly every reflection is of three, where loops over them would cost more than the arithmetic.
    reflectThrees(a, v, weight, first * n + left, n, 1, high - left + 1);
    return reflectThrees(a, v, weight, low * n + first, 1, n, last - low + 1);
  }
  for (let j = left; j <= high; j++) {
    let sum = 0;
    for (let i = 0, at = first * n + j; i < count; i++, at += n) sum += v[i]! * a[at]!;
    sum *= weight;
    for (let i = 0, at = first * n + j; i < count; i++, at += n) a[at]! -= sum * v[i]!;
  }
  for (let i = low; i <= last; i++) {
    const at = i * n + first;
    let sum = 0;
    for (let j = 0; j < count; j++) sum += v[j]! * a[at + j]!;
    sum *= weight;
    for (let j = 0; j < count; j++) a[at + j]! -= sum * v[j]!;
  }
}

/** Reflects `count` triples, whose entries are `gap` apart and whose starts are `stride` apart. */
function reflectThrees(
  a: Matrix,
  v: Float64Array,
  weight: number,
  start: number,
  gap: number,
  stride: number,
  count: number,
): void {
  const x = v[0]!;
  const y = v[1]!;
  const z = v[2]!;
  for (let k = 0, at = start; k < count; k++, at += stride) {
    const sum = (x * a[at]! + y * a[at + gap]! + z * a[at + 2 * gap]!) * weight;
    a[at]! -= sum * x;
    a[at + gap]! -= sum * y;
    a[at + 2 * gap]! -= sum * z;
  }
}

function iterate(a: Matrix, n: number): Complex[] | null {
  const at = (i: number, j: number): number => a[i * n + j]!;
  const size = largest(a);
  const found: Complex[] = [];
  const v = new Float64Array(3);
  for (let high = n - 1, steps = 0; high >= 0;) {
    // After a stall, what is negligible beside the whole matrix goes too.
    const floor = steps > STALL ? size : Number.EPSILON * size;
    let low = high;
    for (; low > 0; low--) {
      const beside = Math.abs(at(low - 1, low - 1)) + Math.abs(at(low, low));
      if (Math.abs(at(low, low - 1)) <= Number.EPSILON * (beside + floor)) break;
    }
    if (low > 0) a[low * n + low - 1] = 0;
    if (low >= high - 1) {
      if (low === high) found.push([at(low, low), 0]);
      else found.push(...pairOf(at(low, low), at(low, high), at(high, low), at(high, high)));
      [high, steps] = [low - 1, 0];
      continue;
    }
    if (++steps > STEPS_PER_EIGENVALUE) return null;

    // The shifts are the eigenvalues of [[p, ·], [·, q]], whose off-diagonal entries have the product `cross`.
    let [p, q, cross] = [at(high - 1, high - 1), at(high, high), at(high, high - 1) * at(high - 1, high)];
    if (steps % STALL === 0) {
      const kick = Math.abs(at(high, high - 1)) + Math.abs(at(high - 1, high - 2));
      p = q += (steps % (2 * STALL) ? 0.75 : -0.6) * kick;
      cross = -0.4375 * kick * kick;
    }
    const [dp, dq, below] = [at(low, low) - p, at(low, low) - q, at(low + 1, low)];
    v[0] = (dp * dq - cross) / below + at(low, low + 1);
    v[1] = dp + (at(low + 1, low + 1) - q);
    v[2] = at(low + 2, low + 1);
    for (let k = low; k < high; k++) {
      const count = Math.min(3, high - k + 1);
      if (k > low) for (let i = 0; i < count; i++) v[i] = at(k + i, k - 1);
      reflect(a, n, v, k, count, Math.max(low, k - 1), low, high);
      if (k > low) for (let i = 1; i < count; i++) a[(k + i) * n + k - 1] = 0;
    }
  }
  return found;
}

function pairOf(a: number, b: number, c: number, d: number): Complex[] {
  const half = (a - d) / 2;
  const discriminant = half * half + b * c;
  const root = Math.sqrt(Math.abs(discriminant));
  if (discriminant < 0) return [root, -root].map((im) => [d + half, im]);
  const far = half + (half < 0 ? -root : root);
  return [d + far, far === 0 ? d : d - (b * c) / far].map((re) => [re, 0]);
}
