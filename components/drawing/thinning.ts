// Which samples of a line can be told apart on a screen. A value that is not finite is a gap.
import type { Bounds } from '../../src/sweep/drill-trace.ts';
import type { Numbers } from './figure.ts';

/** How many pixels a line may stray from a sample that is left out. */
export const TOLERANCE = 0.15;

/**
 * Of a line that runs from left to right: the first, lowest, highest and last sample in each of `width` columns, and the
 * gaps. It takes the data as they are, so that only what is kept need be scaled. A value up to `floor` is a gap too.
 */
export function envelope(xs: Numbers, ys: Numbers, { low, high }: Bounds, width: number, floor = -Infinity): number[] {
  const kept: number[] = [];
  const step = (high - low) / width;
  for (let i = 0; i < xs.length;) {
    const first = i;
    const column = Math.max(-1, Math.floor((xs[i]! - low) / step));
    const edge = column < width ? low + (column + 1) * step : Infinity;
    const drawn = ys[i]! > floor && ys[i]! < Infinity;
    let least = i;
    let most = i;
    for (i++; i < xs.length && xs[i]! < edge; i++) {
      const y = ys[i]!;
      if ((y > floor && y < Infinity) !== drawn) break;
      if (y < ys[least]!) least = i;
      else if (y > ys[most]!) most = i;
    }
    const earlier = Math.min(least, most);
    const later = Math.max(least, most);
    kept.push(first);
    if (earlier > first) kept.push(earlier);
    if (later > earlier) kept.push(later);
    if (i - 1 > later) kept.push(i - 1);
  }
  return kept;
}

/** Of a line in pixels: the ends of straight stretches, and the gaps. */
export function corners(xs: Float64Array, ys: Float64Array): number[] {
  const kept: number[] = [];
  for (let k = 0; k < xs.length; k = stretchEnd(xs, ys, k)) kept.push(k);
  return kept;
}

/** Narrows the fan of directions that pass near every sample, until one falls outside it or turns back. */
function stretchEnd(xs: Float64Array, ys: Float64Array, from: number): number {
  const x0 = xs[from]!;
  const y0 = ys[from]!;
  let [cos, sin, reach, least, most] = [0, 0, 0, -Infinity, Infinity];
  let k = from + 1;
  for (; k < xs.length; k++) {
    const dx = xs[k]! - x0;
    const dy = ys[k]! - y0;
    if (!Number.isFinite(dx + dy)) break;
    if (reach === 0) {
      const distance = Math.sqrt(dx * dx + dy * dy);
      if (distance <= TOLERANCE) continue;
      [cos, sin] = [dx / distance, dy / distance];
    }
    const along = dx * cos + dy * sin;
    const aside = dy * cos - dx * sin;
    if (!(along >= reach && aside >= least * along && aside <= most * along)) break;
    reach = along;
    least = Math.max(least, (aside - TOLERANCE) / along);
    most = Math.min(most, (aside + TOLERANCE) / along);
  }
  return Math.max(from + 1, k - 1);
}
