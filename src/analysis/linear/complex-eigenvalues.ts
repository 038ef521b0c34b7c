// Eigenvalues of a small complex matrix: Givens reduction to Hessenberg form, then QR steps with Wilkinson's shift.
import { byRealPart, largest, type Complex, type Matrix } from './vectors.ts';

const STEPS_PER_EIGENVALUE = 200;
const STALL = 10;

/** Rightmost first. Null if an entry is not finite, or the iteration does not converge. */
export function complexEigenvalues(real: Matrix, imaginary: Matrix): Complex[] | null {
  const n = Math.round(Math.sqrt(real.length));
  const size = Math.max(largest(real), largest(imaginary));
  if (!Number.isFinite(size)) return null;
  const unit = size || 1;
  const [re, im] = [real.slice(), imaginary.slice()];
  for (let i = 0; i < re.length; i++) {
    re[i]! /= unit;
    im[i]! /= unit;
  }
  const annul = (k: number, column: number, low: number, high: number): void => {
    const at = k * n + column;
    rotate(re, im, n, k, low, high, re[at]!, im[at]!, re[at + n]!, im[at + n]!);
    re[at + n] = im[at + n] = 0;
  };
  for (let column = 0; column < n - 2; column++) for (let k = n - 2; k > column; k--) annul(k, column, 0, n - 1);

  const found: Complex[] = [];
  const magnitude = (at: number): number => Math.abs(re[at]!) + Math.abs(im[at]!);
  for (let high = n - 1, steps = 0; high >= 0;) {
    let low = high;
    while (low > 0 && magnitude(low * n + low - 1) > Number.EPSILON) low--;
    const [first, last] = [low * (n + 1), high * (n + 1)];
    if (low > 0) re[first - 1] = im[first - 1] = 0;
    if (low === high) {
      found.push([re[last]! * unit + 0, im[last]! * unit + 0]);
      high--;
      steps = 0;
      continue;
    }
    if (++steps > STEPS_PER_EIGENVALUE) return null;
    const [x, y] = wilkinsonShift(re, im, n, last);
    const kick = steps % STALL === 0 ? magnitude(last - 1) : 0;
    rotate(
      re,
      im,
      n,
      low,
      low,
      high,
      re[first]! - x - 0.75 * kick,
      im[first]! - y - 0.4 * kick,
      re[first + n]!,
      im[first + n]!,
    );
    for (let k = low + 1; k < high; k++) annul(k, k - 1, low, high);
  }
  return found.sort(byRealPart);
}

/** The eigenvalue of the 2 x 2 block that ends at `last` which is nearer to that entry. */
function wilkinsonShift(re: Matrix, im: Matrix, n: number, last: number): Complex {
  const [a, b, c] = [last - n - 1, last - n, last - 1];
  const [hx, hy] = [(re[a]! - re[last]!) / 2, (im[a]! - im[last]!) / 2];
  const x = hx * hx - hy * hy + re[b]! * re[c]! - im[b]! * im[c]!;
  const y = 2 * hx * hy + re[b]! * im[c]! + im[b]! * re[c]!;
  const major = Math.sqrt((Math.sqrt(x * x + y * y) + Math.abs(x)) / 2);
  const minor = major > 0 ? y / (2 * major) : 0;
  const [rx, ry] = x >= 0 ? [major, minor] : [minor, major];
  const sign = hx * rx + hy * ry > 0 ? -1 : 1;
  return [re[last]! + hx + sign * rx, im[last]! + hy + sign * ry];
}

/** The similarity, on indices k and k + 1 of the block low..high, by the rotation that turns (p, q) onto its first axis. */
function rotate(
  re: Matrix,
  im: Matrix,
  n: number,
  k: number,
  low: number,
  high: number,
  px: number,
  py: number,
  qx: number,
  qy: number,
): void {
  const length = Math.sqrt(px * px + py * py + qx * qx + qy * qy);
  if (length < 1e-150) return;
  const [cx, cy, sx, sy] = [px / length, py / length, qx / length, qy / length];
  for (let j = low; j <= high; j++) mix(re, im, k * n + j, (k + 1) * n + j, cx, -cy, sx, -sy);
  for (let i = low; i <= high; i++) mix(re, im, i * n + k, i * n + k + 1, cx, cy, sx, sy);
}

/** (u, v) becomes (cu + sv, c̄v - s̄u). */
function mix(re: Matrix, im: Matrix, u: number, v: number, cx: number, cy: number, sx: number, sy: number): void {
  const ux = re[u]!;
  const uy = im[u]!;
  const vx = re[v]!;
  const vy = im[v]!;
  re[u] = cx * ux - cy * uy + sx * vx - sy * vy;
  im[u] = cx * uy + cy * ux + sx * vy + sy * vx;
  re[v] = cx * vx + cy * vy - sx * ux - sy * uy;
  im[v] = cx * vy - cy * vx - sx * uy + sy * ux;
}
